"""From the tree of a list's lines to a framework."""

import re
from dataclasses import dataclass, replace

from ...model.errors import quote
from ...model.question import Question
from ..common.account import ARGUMENTS, SCORES, SIDES, Leftover, is_remarks
from ..common.draft import Draft
from ..common.omissions import omissions
from ..common.results import Imported
from ..common.source import Format, Source
from ..common.words import (
    ATTACK,
    DASHES,
    NEITHER,
    OPTION,
    SIGNS,
    SUPPORT,
    heading,
    is_mark,
    is_reply,
    relation,
    squeeze,
    words,
)
from .lines import Line, parse_line
from .nesting import nest
from .writing import write

_MARK_IT = "Put + or Pro: before each pro, and - or Con: before each con."
_NAMES_DECISION = frozenset(
    words("decision question topic claim thesis entscheidung frage décision decisión pregunta")
)
_BUT = re.compile(r"(?i)(?:but|however|aber|jedoch|mais|pero|maar|ale|но|однако)\b|但|でも|しかし")
_SEPARATOR = re.compile(r"\S\t++\S|[,;|]")


def recognises(source: Source) -> bool:
    """Whether enough lines are marked as those of a list. Tables with a known header come first."""
    raw = [line for line in source.head.split("\n", 200)[:200] if line.strip()]
    lines = [parse_line(0, line[:2000]) for line in raw]
    marked = [line.is_item or bool(line.word_side) for line in lines]
    widths = {len(_SEPARATOR.findall(line[:2000])) for line in raw}
    if len(widths) == 1 and widths != {0} and (not all(marked[1:]) or "\t" in raw[0].strip()):
        return False
    cells = [_SEPARATOR.search(line[:2000]) is not None for line in raw]
    headed = any(heading(line.text) and not cut for line, cut in zip(lines, cells, strict=True))
    indented = sum(line.indent > 0 for line in lines)
    enough = 3 * max(sum(marked), indented) >= len(lines)
    prose_around = sum(marked) > 1 and source.suffix not in (".csv", ".tsv")
    return len(lines) > 1 and (headed or enough or prose_around)


def read(source: Source) -> Imported:
    return _Reader(Draft(source)).read()


@dataclass(frozen=True)
class _Place:
    """Where a line stands: under which argument, and under a heading for which side."""

    parent: str | None = None
    side: str | None = None


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.roots, self.scale = nest(draft.source.text, draft)
        self.lines = list(self.roots)
        for line in self.lines:
            self.lines += line.children
        self.title = ""
        self.topics: list[str] = []
        self.subjects: dict[str, str] = {}
        self.references: list[tuple[str, str, str, int]] = []
        self.signed = any(
            line.sign and not line.has_dash and not line.dashed for line in self.lines
        )
        self.dash_is_con = self.signed and not any(map(self._shows_dash_as_bullet, self.lines))
        self.grouped = {
            child
            for line in self.lines
            if line.level > 1 and not line.heading
            for child in line.children
        }
        self.dashes = {line.sign for line in self.lines if line.has_dash}
        numbers = [line.numbering for line in self.lines if line.numbering]
        self.numbered = len(set(numbers)) == len(numbers) and any("." in n for n in numbers)

    def read(self) -> Imported:
        for line in self.lines:
            if line.level and not line.heading and not is_remarks(line.text):
                self._skip_subtitle(line)
        pending = self._decisions(self.roots)[::-1]
        while pending:  # Not by recursion: a chain of replies may be very long.
            pending += self._take(*pending.pop())[::-1]
        for side, name, parent, number in self.references:
            self.draft.edge(side, name, parent, number)
        if len(self.topics) > 1:
            self.draft.notes.append(f"Read {len(self.topics):,} separate options or decisions.")
        question = Question(self.topics[0]) if len(self.topics) == 1 else None
        qbaf = self.draft.finish(title=self.title, question=question)
        return Imported(qbaf, topics=tuple(self.topics))

    def _shows_dash_as_bullet(self, line: Line) -> bool:
        if line.heading and line.heading.side == SUPPORT:
            return any(child.has_dash for child in line.children)
        return line.dashed or (line.has_dash and is_mark(line.word) and line.word_side == SUPPORT)

    def _decisions(self, lines: list[Line]) -> list[tuple[Line, _Place]]:
        """Add the decisions among the outermost lines, and give the lines that argue about them."""
        self._bring_question_forward(lines)
        lines = _with_headings_adopted(lines)
        groups = [line for line in lines if line.children and not self._is_reason(line)]
        loose = [line for line in lines if self._is_reason(line)]
        if len(groups) == 1 and not loose and self._is_title(groups[0]):
            self.title = self.title or groups[0].text
            for line in lines:
                if line is not groups[0]:
                    self._leave(line)
            return self._decisions(groups[0].children)
        found: list[tuple[Line, _Place]] = []
        unclear = self._unclear_headings(groups, bool(loose))
        for line in lines:
            if self._is_reason(line):
                continue
            if line in unclear:
                self._ask_heading(line, unclear[line])
            elif self._is_aside(line) or not (line.children or self._stands_alone(line)):
                self._leave(line)
            elif self._is_title(line) and not any(map(self._is_reason, line.children)):
                found += self._decisions(line.children)
            else:
                self.topics.append(self._claim(line, self._decision_text(line)))
                found += self._sections(line.children, self.topics[-1])
        return found + self._sections(loose, None)

    def _skip_subtitle(self, title: Line) -> None:
        """A line between a heading and its reasons is a remark, unless it states the decision."""
        groups = [line for line in title.children if line.children and not self._is_aside(line)]
        if len(groups) != 1 or (line := groups[0]).is_item or line.level or self._is_reason(line):
            return
        asks = line.text.endswith(("?", "？")) and not title.text.endswith(("?", "？"))
        named = squeeze(line.word) in _NAMES_DECISION
        if not (asks or named or line.score) and any(map(self._argues, line.children)):
            title.children += line.children
            line.children = []

    def _bring_question_forward(self, lines: list[Line]) -> None:
        """In 'Move?', a remark and then the reasons, these belong to the question."""
        plain = [line for line in lines[:10] if not line.is_item and not line.heading]
        owner = next((line for line in plain if line.children), None)
        if owner is None or owner is plain[0] or owner.score or owner.level:
            return
        above = plain[: plain.index(owner)]
        asked = [line for line in above if line.text.endswith(("?", "？"))]
        is_remark = owner.text.endswith((".", ":")) or bool(self.scale)
        single = sum(bool(line.children) and not self._is_aside(line) for line in lines) == 1
        if single and not owner.text.endswith(("?", "？")) and (asked or is_remark):
            first = (asked or above)[0]
            first.children, owner.children = owner.children, []

    def _is_reason(self, line: Line) -> bool:
        """Whether a line says by itself that it is a pro or a con, or heads some."""
        if line.heading or line.word_side or line.undecided:
            return True
        if self.draft.told_side(line.word or "\n"):
            return True
        if line.has_dash:
            first_of_all = line is self.roots[0] and bool(line.children)
            return not first_of_all and (self.dash_is_con or not line.children)
        return bool(line.sign)

    def _is_title(self, line: Line) -> bool:
        """Whether a line only stands above decisions or options."""
        groups = [child for child in line.children if child.children]
        groups = [group for group in groups if not self._is_aside(group)]
        if line.score or not groups or any(map(self._is_reason, line.children)):
            return False
        argued = all(any(map(self._argues, group.children)) for group in groups)
        return argued and (len(groups) > 1 or bool(line.level or line.bold))

    def _argues(self, line: Line) -> bool:
        sure = self._is_reason(line) and (self.dash_is_con or not line.has_dash)
        return sure or bool(line.heading or line.word_side or (line.level and line.children))

    def _is_aside(self, line: Line) -> bool:
        """Whether this is a section of notes or sources."""
        if line.is_item or line.score or line is self.roots[0] or not is_remarks(line.text):
            return False
        return not any(
            child.heading or child.word_side or child.score or (child.sign and not child.has_dash)
            for child in line.children
        )

    def _stands_alone(self, line: Line) -> bool:
        return bool(line.score or line.is_item or self.draft.source.format)

    def _unclear_headings(self, groups: list[Line], beside_reasons: bool) -> dict[Line, str]:
        """Lines that may head the pros or the cons in words that we do not know, with a guess."""
        groups = [g for g in groups if not (self.draft.told_side(_name(g)) or self._is_aside(g))]
        groups = [group for group in groups if group.score is None]
        bare = [group for group in groups if not any(map(self._argues, group.children))]
        if len(groups) == 2 and not bare:
            signs = [{SIGNS.get(child.sign) for child in group.children} for group in groups]
            if signs == [{SUPPORT}, {ATTACK}] and not self.draft.source.format:
                return dict(zip(groups, (SUPPORT, ATTACK), strict=True))
        return dict.fromkeys(bare, "") if len(groups) > 1 or beside_reasons else {}

    def _ask_heading(self, line: Line, guess: str) -> None:
        problem = f"it is unclear whether {quote(_name(line))} heads pros, cons or an option."
        self.draft.account.unknown_side(_name(line), line.number, f"{problem} {_MARK_IT}", guess)

    def _decision_text(self, line: Line) -> str:
        named = line.word and squeeze(line.word) in _NAMES_DECISION
        text = line.after_word if named else line.text
        return text if line.exact else text.rstrip(":： ") or text

    def _sections(self, lines: list[Line], parent: str | None) -> list[tuple[Line, _Place]]:
        """Each line with its place. 'Pros of A' and 'Pros of B' make A and B options."""
        headings = [line.heading for line in lines if line.heading]
        self._ask_about_replies(lines)
        subjects = {squeeze(found.subject) for found in headings} - {""}
        several = len(subjects) > 1 and (parent is None or parent in self.topics[-1:])
        if several and parent is not None and all(line.heading for line in lines if line.is_item):
            self.title = self.title or parent
            del self.draft.scores[self.topics.pop()]
            parent = None
        found = []
        for line in lines:
            subject = line.heading.subject if line.heading else ""
            if subject and (several or (parent is None and not self.title)):
                if squeeze(subject) not in self.subjects:
                    self.topics.append(self.draft.claim(subject, None, line.number))
                    self.subjects[squeeze(subject)] = self.topics[-1]
                parent = self.subjects[squeeze(subject)]
            elif parent is None:
                parent = self.draft.decision(self.title, line.number)
                self.topics.append(parent)
            found.append((line, _Place(parent)))
        return found

    def _ask_about_replies(self, lines: list[Line]) -> None:
        """After the cons, 'Counterarguments' may be more of them, or may answer them."""
        cons = [line for line in lines if line.heading and line.heading.side == ATTACK]
        for line in cons[1:] if cons and not is_reply(cons[0].text) else ():
            if is_reply(line.text) and not self.draft.told_side(_name(line)):
                problem = (
                    f"{quote(_name(line))} may head more cons, or replies to the cons. Indent a "
                    "reply under the reason that it answers."
                )
                self.draft.account.unknown_side(_name(line), line.number, problem, NEITHER)

    def _take(self, line: Line, place: _Place) -> list[tuple[Line, _Place]]:
        """Add one line, and give those under it."""
        assert place.parent is not None
        if line.heading and line.heading.side != NEITHER:
            inside = replace(place, side=line.heading.side)
            bulleted = any(child.is_item for child in line.children)
            found = []
            for child in line.children:
                marked = child.is_item or child.word_side or child.level or child.bold
                if not marked and (bulleted or _is_afterword(child, line.children)):
                    self._leave(child, children=False)  # A sentence before or after the items.
                    found += [(item, inside) for item in child.children]
                else:
                    found.append((child, inside))
            return found
        if not place.side and not line.is_item and not self._is_reason(line):
            prose = not line.children and not line.score and not line.indent
            if prose or self._is_aside(line):
                self._leave(line)
                return []
            if line.children and self.draft.told_side(_name(line)) == OPTION:
                self.topics.append(self._claim(line, _name(line)))
                return self._sections(line.children, self.topics[-1])
            if line.children and not line.score and not self.draft.told_side(""):
                self._ask_heading(line, "")
                return []
        side, text = (NEITHER, "") if line.heading or line.undecided else self._side(line, place)
        if side in (NEITHER, OPTION):
            self.draft.notes.append(f"Left out {quote(line.text)}, which is neither pro nor con.")
            return []
        if line.refers:
            name = text
            self.references += [(side, name, place.parent, line.number)] if side else []
        else:
            name = self._claim(line, text)
            if side:
                self.draft.edge(side, name, place.parent, line.number)
        return self._sections(line.children, name)

    def _side(self, line: Line, place: _Place) -> tuple[str | None, str]:
        """The side of a reason, or None if the user must be asked; and its text."""
        if len(line.sign) > 1 and (line.sign[0] == "+" or len(self.dashes) > 1):
            raise self.draft.error(
                line.number,
                f"{quote(line.sign)} could mean a strong reason, or a reply to the one above. Use "
                "one sign, indent a reply, and put a score in brackets, such as (0.9).",
            )
        told = self.draft.told_side(line.word) if line.word else None
        if told or (line.word_side and (is_mark(line.word) or line.word in SIGNS)):
            return told or line.word_side, line.after_word
        sign = SIGNS.get(line.sign[:1]) if self.dash_is_con or not line.has_dash else None
        if place.side and sign and sign != place.side:
            raise self.draft.error(
                line.number,
                f"this {sign} stands under a heading for the other side. Indent it under the "
                "reason that it answers, or move it.",
            )
        if side := place.side or sign:
            return side, line.after_word if line.word_side == side and not sign else line.text
        if line.word_side:
            return line.word_side, line.after_word
        if line.score and line.score[0] in f"+{DASHES}":
            return SIGNS[line.score[0]], line.text
        return self._unmarked(line), line.after_word if _BUT.fullmatch(line.word) else line.text

    def _unmarked(self, line: Line) -> str | None:
        word = "-" if line.has_dash else ""
        if side := self.draft.told_side(word):
            return side
        if line.indent and _BUT.match(line.text):
            self.draft.notes.append("Read each reply that begins with 'but' as a con.")
            return ATTACK
        if line.word and " " not in line.word:
            word, problem = line.word, f"it is unclear whether {quote(line.word)} means pro or con."
        elif word:
            problem = f"the dash before {quote(line.text)} could mark a con, or be a mere bullet."
        else:
            problem = f"{quote(line.text)} is marked neither as a pro nor as a con."
        # Under '### Money', the dashes are bullets, and say more about it.
        guess = {"-": SUPPORT if line in self.grouped else ATTACK, "": SUPPORT}.get(word, "")
        self.draft.account.unknown_side(word, line.number, f"{problem} {_MARK_IT}", guess)
        return None

    def _claim(self, line: Line, text: str) -> str:
        typed = line.score and line.score.lstrip(f"+{DASHES}")
        scale = (0.0, self.scale[1]) if self.scale and self.scale[0] < 0 else self.scale
        score = self.draft.score(typed, text, line.number, scale)
        if self.numbered and line.numbering:
            self.draft.argument(line.numbering, score, line.number, text)
            return line.numbering
        return self.draft.claim(text, score, line.number)

    def _leave(self, line: Line, children: bool = True) -> None:
        """Hand a line to the account. It matters if it begins with a side or ends in a score."""
        values = [line.score or line.word or line.text]
        matters = {SCORES} if line.score else {SIDES} if line.word else {ARGUMENTS}
        if relation((line.text.split(None, 2)[1:2] or [""])[0]) is None and ARGUMENTS in matters:
            matters.clear()  # A title may well repeat the decision; 'B attacks A' says more.
        noun = "section" if children and line.children else "line"
        self.draft.account.leave(Leftover(noun, line.text, values, line.number, matters, _MARK_IT))


def _with_headings_adopted(lines: list[Line]) -> list[Line]:
    """'## Pros' belongs to a lone line above it, even to a heading of its own level."""
    kept: list[Line] = []
    owner = None
    for line in lines:
        if line.heading and owner:
            owner.children.append(line)
            continue
        lone = not (line.children or line.is_item or line.heading or line.word_side)
        if lone and (line.level or not kept or (owner is None and line.text.endswith("?"))):
            owner = line
        elif not lone:
            owner = None
        kept.append(line)
    return kept


def _is_afterword(line: Line, section: list[Line]) -> bool:
    """Whether a line such as 'Verdict: no' stands apart, below reasons that have no bullets."""
    if line is not section[-1] or line is section[0] or not line.after_gap or line.score:
        return False
    others, stops = section[:-1], (".", "!", "?")
    lone_sentence = line.text.endswith(stops) and not any(o.after_gap for o in others)
    return is_remarks(line.word) or lone_sentence


def _name(line: Line) -> str:
    return line.text.rstrip(":： ")


OUTLINE = Format(
    name="outline",
    title="a list",
    recognises=recognises,
    read=read,
    write=write,
    losses=lambda qbaf: omissions(qbaf, "An outline", ids=False, weights=False),
)
