from unittest import mock

from dashboard.widgets import visitors


def test_only_a_session_that_has_been_gone_long_enough_is_closed(monkeypatch):
    runtime = mock.Mock(is_active_session=lambda name: name == "here")
    monkeypatch.setattr(visitors.Runtime, "instance", lambda: runtime)
    monkeypatch.setattr(visitors, "time", mock.Mock(monotonic=lambda: 200))
    monkeypatch.setattr(visitors, "_last_seen", {"here": 0, "just left": 150, "gone": 0})
    assert visitors._close_sessions(absent_for=96)
    runtime.close_session.assert_called_once_with("gone")
    assert visitors._last_seen == {"here": 200, "just left": 150}
