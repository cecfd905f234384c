"""What all steps share: a visit, the browser's storage, and the truth by the reference."""

import html
import re
from functools import lru_cache
from typing import NamedTuple

from hypothesis import reject
from hypothesis import strategies as some
from hypothesis.stateful import RuleBasedStateMachine, initialize

import ceqarg_core as cq
from dashboard.state.browser import events
from dashboard.state.editing.history import History, Version
from dashboard.state.visit import Visit, sample_version
from dashboard.views.scene.stored_work import stored_work
from dashboard.views.tabs import TABS
from dashboard.views.tabs.tab import Tab
from tests import reference

#: An index into the things on the screen, taken modulo their number.
PLACES = some.integers(0, 23)
SCORES = some.integers(0, 20).map(lambda twentieths: twentieths / 20)
#: Strengths that differ by less than this are equal.
SLACK = 1e-9
#: The decision where the topic would lead, but for a rule.
RULED_OUT = "ruled out"

#: Two options with reasons of the same names, scored by a committee.
COMMITTEE = cq.QBAF(
    {"north": 0.5, "south": 0.5, "a3": 0.5, "a4": 0.3, "a5": 0.6, "a6": 0.35},
    [("a4", "north"), ("a6", "south")],
    [("a3", "north"), ("a5", "south")],
    {
        "north": "North",
        "south": "South",
        "a3": "Access",
        "a4": "Cost",
        "a5": "Access",
        "a6": "Cost",
    },
    question=cq.Question("north", beats=["south"]),
    scenarios={"Ann": {"a3": 0.9, "a4": 0.1, "a6": 0.2}, "Bob": {"a3": 0.1, "a4": 0.5, "a6": 0.5}},
)
#: What a visit may begin with.
STARTS = {name: cq.sample(name) for name in ("loan", "suppliers", "loan_policy")}
STARTS["committee"] = COMMITTEE


class Truth(NamedTuple):
    """The verdict by `tests/reference.py`."""

    strengths: dict
    #: Whether the topic is above its target, or with rivals the options that lead.
    decision: object
    #: How far the topic is from its target, or the leader from the next option.
    spare: float
    #: The topic's strength, or those of the two strongest options.
    figures: list
    unmet: list


@lru_cache(maxsize=64)  # The reference is slow on cycles, and several invariants ask the same.
def truth(qbaf, question=None):
    question = question or qbaf.question
    found = reference.strengths(qbaf, question.semantics, patient=True)
    if found is None:
        reject()  # Strengths that never settle give no verdict to compare with.
    unmet = [goal for goal in question.also if min(leads(goal, found)) < -1e-12]
    broken = any(goal.required for goal in unmet)
    if not question.beats:
        own = found[question.topic]
        above = question.toward == "below" if broken else bool(own >= question.target - 1e-12)
        return Truth(found, above, abs(own - question.target), [own], unmet)
    options = question.topic, *question.beats
    first, second = sorted((found[name] for name in options), reverse=True)[:2]
    leaders = {name for name in options if found[name] >= first - 1e-12}
    if broken and question.topic in leaders:
        leaders = RULED_OUT
    return Truth(found, leaders, first - second, [first, second], unmet)


def leads(goal, strengths):
    """By how much each part of a goal holds. A part that fails has less than 0."""
    own = strengths[goal.argument]
    floors = goal.at_least, *(strengths[rival] for rival in goal.beats)
    found = [own - floor for floor in floors if floor is not None]
    return found if goal.at_most is None else [*found, goal.at_most - own]


def words(markup):
    """Markup as it reads on the screen."""
    text = html.unescape(re.sub("<[^>]*>", " ", str(markup)))
    return " ".join(re.sub("[\u2066-\u2069]", "", text).split())


def tells(text, qbaf, found):
    """Whether a text gives the verdict that was `found`, with its strengths."""
    if isinstance(found.decision, bool):
        owner = qbaf.outcomes.get("topic", qbaf.question.topic)
        outcomes = qbaf.outcomes if owner == qbaf.question.topic else {}
        side, plain = ("above", "yes") if found.decision else ("below", "no")
        word = re.escape(outcomes.get(side, plain))
    elif found.decision == RULED_OUT:
        word = "ruled out"
    elif len(found.decision) > 1:
        word = "a tie"
    else:
        (leader,) = found.decision
        word = re.escape(qbaf.label(leader)[:12]) + r".{0,40}? (leads|would win|would still win)"
    shown = [float(figure) for figure in re.findall(r"\d\.\d{3,}", text)]
    return bool(re.search(rf"(?<!\w){word}(?!\w)", text, re.IGNORECASE)) and all(
        any(abs(figure - strength) < 6e-4 for figure in shown) for strength in found.figures
    )


def send(visit, **event):
    """As the browser would. Returns why it was refused, if it was."""
    before = visit.qbaf
    events.handle(visit, [{"number": visit.handled + 1, **event}])
    refusal = visit.refusals.get(visit.handled)
    assert refusal is None or visit.qbaf == before
    return refusal


def tab_text(visit, name):
    tab = Tab()
    TABS[name][1](tab, visit, visit.study())
    return words(" ".join(tab.body))


class Visitor(RuleBasedStateMachine):
    #: Whether steps and invariants may look for advice, which takes most of the time.
    searching = True
    #: Whether this is a long run. Only that has time for many cycles, and many fits of weights.
    patient = False

    def __init__(self):
        super().__init__()
        self.visit = None
        #: The copies that were kept in the browser, by the ids of their entries.
        self.copies = {}
        #: By piece of work: the framework as it was first opened, and every id that it has had.
        self.first, self.ids = {}, {}
        self._labels = 0
        self._seen = {}

    @initialize(place=PLACES)
    def begin(self, place):
        self.visit = Visit(History(Version(one_of(STARTS.values(), place))))
        self.note_work()

    @property
    def qbaf(self):
        return self.visit.qbaf

    @property
    def question(self):
        return self.visit.qbaf.question

    def argument(self, place):
        return one_of(self.qbaf.base_scores, place)

    def reason(self, place):
        """An argument that is no option, if there is one."""
        options = self.question.topic, *self.question.beats
        reasons = [name for name in self.qbaf.base_scores if name not in options]
        return one_of(reasons or options, place)

    def new_label(self):
        self._labels += 1
        return f"Point {self._labels} here"

    def send(self, **event):
        refusal = send(self.visit, **event)
        self.note_work()
        return refusal

    def attempt(self, action):
        """What a control of the page does: a refusal is only shown."""
        try:
            action()
        except cq.QBAFError:
            return False
        finally:
            self.note_work()
        return True

    def edit(self, change):
        return self.attempt(lambda: self.visit.edit("a step", change))

    def adding(self, action):
        """Takes a step that may add arguments, none of which may get an id that was in use."""
        before, used = set(self.qbaf.base_scores), set(self.ids[self.visit.history.present.work])
        action()
        added = [name for name in self.qbaf.base_scores if name not in before]
        assert used.isdisjoint(added), "An id is used again."
        self.note_work()
        return added

    def note_work(self):
        work = self.visit.history.present.work
        self.first.setdefault(work, self.qbaf)
        self.ids.setdefault(work, set()).update(self.qbaf.base_scores)

    def stored(self):
        """What the browser is given to store."""
        return stored_work(self.visit.history.present.public)

    def reload(self):
        stored = self.stored()
        self.visit = Visit(History(sample_version("loan")))
        events.handle(self.visit, [{"op": "hello", "own": True, **stored}])

    def trial(self):
        """A second visit on the same work, in which to try something out."""
        trial = Visit(History(self.visit.history.present), move_topic=self.visit.move_topic)
        trial.comparing, trial._studies = self.visit.comparing, [self.visit.study()]
        return trial

    def unchanged_for(self, check, *state):
        """Whether a slow check has just seen this very state."""
        state, last = (self.qbaf, *state), self._seen.get(check)
        self._seen[check] = state
        return state == last


def one_of(things, place):
    things = list(things)
    return things[place % len(things)]
