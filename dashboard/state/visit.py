"""One visitor's state."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field

import ceqarg_core as cq

from . import answers
from .edits import free_ids
from .focus import Focus
from .history import History, Version
from .options import add_option
from .outline import Folds
from .study import ADVICE, CEQARG, Study

DEFAULT_WAY = CEQARG
MAIN = "main"
_MOST_STUDIES = 6
_MOST_ARGUMENTS = 200_000  # In the studies other than the newest.


@dataclass(frozen=True)
class Notice:
    text: str
    kind: str = "info"  # Or "problem".
    details: tuple[str, ...] = ()


@dataclass
class Visit:
    history: History
    #: Lets the browser tell a restarted server from a rerun.
    token: str = field(default_factory=lambda: secrets.token_hex(6))
    #: Whether the browser has said what it stored, and whether that may replace the first screen.
    greeted: bool = False
    opened_by: str = "default"  # Or "command" or "link".
    #: The number of the last browser event handled, and why recent ones were refused.
    handled: int = 0
    refusals: dict[int, str] = field(default_factory=dict)
    notice: Notice | None = None
    #: "graph" or "outline"; empty until the framework's size has settled it.
    view: str = ""
    folds: Folds = field(default_factory=Folds)
    #: Whether the goal is set to beating others, even while no rival is chosen.
    comparing: bool = False
    #: An argument that was just added for the visitor, whose label the page offers for typing.
    naming: str = ""
    #: The open tab of the panel, and what is picked in Ways, What if and Why.
    tab: str = "steps"
    way: str = ADVICE
    move_topic: bool = False
    moved: str = ""
    method: str = "shapley"
    #: The arguments of the latest advice. They stay in sight while the next is being sought.
    advised: tuple[str, ...] = ()
    #: Whether the latest verdict had a caveat, whose line is then kept free for the next.
    cautioned: bool = False
    presenting: bool = False
    #: The parameters of an address that is on its way to the browser; see `widgets/address.py`.
    new_address: dict[str, str] | None = None
    #: Who is at which exercise of a homework, as the browser last said; see `homework/sitting.py`.
    sitting: str = ""
    focuses: dict[str, Focus] = field(default_factory=dict)
    #: The filter and page of each table in Build.
    listings: dict[str, tuple[str, int]] = field(default_factory=dict)
    _studies: list[Study] = field(default_factory=list)

    @property
    def qbaf(self) -> cq.QBAF:
        return self.history.present.qbaf

    def focus(self, stage: str = MAIN) -> Focus:
        return self.focuses.setdefault(stage, Focus())

    def study(self, qbaf: cq.QBAF | None = None) -> Study:
        """The study of `qbaf`, or of the framework on the main page."""
        qbaf = self.qbaf if qbaf is None else qbaf
        study = next((old for old in self._studies if old.fits(qbaf)), None) or Study(qbaf)
        study.qbaf = qbaf
        others = [old for old in self._studies if old is not study][-_MOST_STUDIES:]
        while sum(len(old.qbaf.base_scores) for old in others) > _MOST_ARGUMENTS:
            del others[0]
        for old in self._studies:
            if old is not study:
                old.drop_jobs()
        self._studies = [*others, study]
        return study

    def open(self, version: Version, notice: Notice | None = None) -> None:
        self.history.open(version)
        self.notice = notice
        self._look_afresh()

    def _look_afresh(self) -> None:
        self.view, self.folds, self.tab, self.way = "", Folds(), "steps", ADVICE
        self.moved, self.advised, self.cautioned = "", (), False
        self.comparing, self.naming = False, ""
        self.focuses.pop(MAIN, None)
        self.listings.clear()

    def edit(self, action: str, change: Callable[[cq.QBAF], cq.QBAF]) -> None:
        """Make an undoable change. If it raises, nothing has changed."""
        self.history.edit(change(self.qbaf), action)
        self.notice, self.naming = None, ""

    def apply(self, result: cq.Counterfactual) -> None:
        new = answers.added(self.qbaf, result)
        self.edit("applying the answer", lambda qbaf: answers.applied(qbaf, result))
        # The next advice would take it all back, so it is not put on the graph unasked.
        self.tab, self.way = "why", ADVICE
        self.notice = Notice("Applied. Undo takes it back.")
        for name in new:
            self._open_for_naming(name)

    def add_option(self) -> None:
        name = next(free_ids(self.qbaf))
        self.edit("adding an option", lambda qbaf: add_option(qbaf, name))
        self._open_for_naming(name)

    def _open_for_naming(self, name: str) -> None:
        self.naming = name
        self.focus().select(self.study(), name, ())
        self.folds.reveal(self.study(), name)

    def dismiss(self) -> None:
        self.notice = None

    def undo(self) -> None:
        self._travel(self.history.undo)

    def redo(self) -> None:
        self._travel(self.history.redo)

    def _travel(self, step: Callable[[], None]) -> None:
        work, self.notice, self.naming = self.history.present.work, None, ""
        self.comparing = False
        step()
        if self.history.present.work != work:
            self._look_afresh()


def sample_version(name: str) -> Version:
    return Version(cq.sample(name), "opening a sample", sample=name)
