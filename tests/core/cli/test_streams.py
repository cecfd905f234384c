"""The command in a pipeline, and when its output has nowhere to go."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs Linux's devices")


def run(line, before="", **streams):
    command = [sys.executable, "-c", f"{before}\nfrom ceqarg_core.cli import main; main()"]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return subprocess.run([*command, *line.split()], text=True, check=False, **streams)


@pytest.mark.parametrize("line", ["explain loan", "--help"])
def test_a_closed_pipe_ends_quietly(line):
    reading, writing = os.pipe()
    os.close(reading)
    ended = run(line, stdout=writing)
    os.close(writing)
    assert (ended.returncode, ended.stderr) == (141, "")


def test_a_full_disk_is_one_line():
    with open("/dev/full", "w") as full:
        ended = run("explain loan", stdout=full)
    assert ended.returncode == 2
    assert ended.stderr == "Error: Cannot write the output: No space left on device.\n"


def test_a_file_that_finds_no_room_stays_whole(tmp_path):
    (old := tmp_path / "old.json").write_text("old")
    no_room = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"
    ended = run(f"convert loan {old}", f"import sys; sys.dont_write_bytecode = True; {no_room}")
    assert (ended.returncode, ended.stderr.count("\n"), old.read_text()) == (2, 1, "old")


@pytest.mark.parametrize("gone", ["from the start", "later"])
def test_notes_without_a_stderr_neither_crash_nor_reach_the_results(gone):
    closing = {"preexec_fn": lambda: os.close(2)} if gone == "from the start" else {}
    before = "" if closing else "import os; os.close(2)"
    ended = run("strengths - --json", before, input="arg(a).", **closing)
    assert (ended.returncode, ended.stdout.split()) == (0, ["{", '"a":', "0.5", "}"])
