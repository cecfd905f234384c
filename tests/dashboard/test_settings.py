"""The two `.streamlit/config.toml` files, and the environment."""

import sys
import tomllib
from pathlib import Path
from unittest import mock

import pytest
import streamlit as st

from dashboard import launch

ROOT = Path(__file__).parents[2]


def names(folder):
    text = (folder / ".streamlit" / "config.toml").read_text(encoding="utf-8")
    return dict(launch._flattened(tomllib.loads(text))).keys()


def test_every_setting_is_real_written_once_and_handed_to_streamlit():
    look, private = names(ROOT), names(ROOT / "dashboard")
    assert "theme.light.primaryColor" in look
    assert "browser.gatherUsageStats" in private
    assert look.isdisjoint(private)
    assert launch.settings().keys() == look | private
    for name in look | private:
        st.get_option(name)  # Raises for an unknown one.


@pytest.mark.parametrize(
    ("flags", "expected"), [([], ("127.0.0.2", 9123)), (["--port", "9124"], ("127.0.0.2", 9124))]
)
def test_the_environment_gives_the_address_and_port_unless_a_flag_does(
    monkeypatch, flags, expected
):
    monkeypatch.setenv("STREAMLIT_SERVER_ADDRESS", "127.0.0.2")
    monkeypatch.setenv("STREAMLIT_SERVER_PORT", "9123")
    monkeypatch.setattr(sys, "argv", ["ceqarg-dashboard", *flags])
    monkeypatch.setattr(launch, "_free_port", lambda _, port: port)
    with mock.patch.object(st.App, "run") as run, pytest.raises(SystemExit):
        launch.main()
    options = run.call_args.kwargs["config"]
    assert (options["server.address"], options["server.port"]) == expected
