import base64
import gzip
import html
import json
import re
import subprocess
import sys

import pytest

import ceqarg_core as cq

LOAN = cq.sample("loan")


def page(view):
    return html.unescape(re.search('srcdoc="(.*?)"', view._repr_html_(), re.DOTALL)[1])


def first_scene(view):
    packed = re.search('id="packed-scenes"[^>]*>(.*?)<', page(view))[1]
    return json.loads(gzip.decompress(base64.b64decode(packed)))["answers"][0]["graphs"][0]


def test_the_view_plays_the_given_run_and_not_the_frameworks_own():
    result = cq.ceqarg(LOAN, cq.Question("alpha", 0.3), step=0.05)
    view = cq.show(result)
    assert first_scene(view)["film"]["y"][:-1] == pytest.approx(result.trace[:-1], abs=1e-6)
    assert first_scene(view)["film"]["titles"][1] == "this result, step 1"
    assert cq.read(page(view)).qbaf.question.target == 0.3
    assert len(repr(view)) < 100


def test_a_removal_is_struck_and_an_addition_proposed():
    weak = cq.Question("alpha", problem="weak")
    removal, addition = cq.removals(LOAN, weak), cq.additions(LOAN, weak)[0]
    struck = {node["name"] for node in first_scene(cq.show(removal))["nodes"] if node["struck"]}
    assert struck == set(removal.removed) != set()
    view = cq.show(addition)
    assert [node["proposed"] for node in first_scene(view)["nodes"]] == [False] * 5 + [True]
    assert cq.read(page(view)).qbaf.base_scores == LOAN.base_scores


def test_the_loans_words_are_not_said_of_another_topic():
    scene = first_scene(cq.show(cq.cheapest(LOAN, cq.Question("gamma", 0.5))))
    assert not {"approved", "rejected"} & set(scene["film"]["outcomes"])


def test_a_question_without_an_answer_or_a_verdict_is_shown_too():
    stuck = cq.ceqarg(LOAN, cq.Question("alpha", locked=list(LOAN.base_scores)))
    assert html.escape(stuck.message) in first_scene(cq.show(stuck))["panel"]["body"]
    assert "<strong>No</strong>" in page(cq.show(cq.QBAF({"a": 0.2})))
    with pytest.raises(cq.QBAFError, match="nothing to show"):
        cq.show([])


def test_a_page_that_is_cut_off_is_refused():
    with pytest.raises(cq.FormatError, match="cut off"):
        cq.read(page(cq.show(LOAN))[:600])


def test_the_library_loads_the_dashboard_only_when_asked_and_never_streamlit():
    code = """import sys, ceqarg_core as cq
assert not [name for name in sys.modules if "dashboard" in name or name == "pyvis"]
cq.show(cq.QBAF({"a": 0.2}))
assert "streamlit" not in sys.modules"""
    subprocess.run([sys.executable, "-c", code], check=True)
