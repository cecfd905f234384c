import socket
import subprocess
import sys
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

import ceqarg_core as cq
import dashboard

APP = str(Path(dashboard.__file__).with_name("app.py"))


def shown(app):
    assert not app.exception
    return " ".join(element.proto.body for element in app.get("html"))


@pytest.mark.parametrize("name", cq.SAMPLES)
def test_each_sample_is_answered_under_each_semantics(name):
    app = AppTest.from_file(APP, default_timeout=60).run()
    app.sidebar.selectbox[0].set_value(name).run()
    for semantics in cq.SEMANTICS:
        app.sidebar.selectbox[2].set_value(semantics).run()
        assert 'class="cq-advice"' in shown(app)
        assert 'role="alert"' not in shown(app)


def test_a_fault_of_ours_shows_no_traceback(monkeypatch):
    monkeypatch.setattr(cq, "ceqarg", lambda *_, **__: 1 / 0)
    page = shown(AppTest.from_file(APP, default_timeout=60).run())
    assert "Something went wrong" in page
    assert "ZeroDivision" not in page


def test_the_command_refuses_a_bad_file_and_a_taken_port():
    command = [sys.executable, "-c", "from dashboard.launch import main; main()", "--no-browser"]
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        for more, cause in ((["missing.bag"], "missing.bag"), (["--port", port], port)):
            ended = subprocess.run([*command, *more], capture_output=True, text=True, timeout=60)
            assert ended.returncode == 2
            assert cause in ended.stderr
            assert "Traceback" not in ended.stderr
