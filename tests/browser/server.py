"""The dashboard's server and Chromium, for tests and benchmarks. All of it stays on loopback."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


class Server:
    def __init__(self, *arguments, command=None):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        command = command or [
            sys.executable,
            "-c",
            "from ceqarg_dashboard.launch import main; main()",
        ]
        options = ["--no-browser", "--host", "127.0.0.1", "--port", str(self.port)]
        self.command = [*command, *arguments, *options]

    def __enter__(self):
        self._folder = tempfile.TemporaryDirectory()
        self._log = Path(self._folder.name) / "server.log"
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        self._folder.cleanup()

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8")

    def start(self):
        with self._log.open("a") as log:
            self.process = subprocess.Popen(
                self.command, cwd=self._folder.name, stdout=log, stderr=log
            )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(300):
            try:
                direct.open(f"{self.url}/_stcore/health", timeout=2).close()
                return
            except OSError:
                if self.process.poll() is not None:
                    break
                time.sleep(0.2)
        self.stop()
        raise RuntimeError(f"The server did not start:\n{self.log}")

    def stop(self):
        self.process.kill()
        self.process.wait()


def chromium_path(playwright):
    """$CHROMIUM, or one on the PATH, or Playwright's own; None if there is none."""
    names = "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"
    places = (
        os.environ.get("CHROMIUM"),
        *map(shutil.which, names),
        playwright.chromium.executable_path,
    )
    return next((place for place in places if place and Path(place).exists()), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=chromium_path(playwright), args=_QUIET)
