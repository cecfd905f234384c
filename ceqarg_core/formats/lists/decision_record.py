"""Architecture decision records, as rival options with their reasons.

    # Where to keep the photos
    ## Context
    ## Pros and Cons of the Options
    ### Shared drive
    * Good, because everyone has an account
    * Bad, because space is limited

Status, context, drivers and the outcome are no arguments. A record that weighs no options has its
title as the decision, and its good and bad consequences as the reasons.
"""

import re
from dataclasses import replace

from ...model.errors import FormatError
from ..common.plan import Plan
from ..common.words import ATTACK, SUPPORT, Heading, heading, is_mark
from .lines import Line

_SECTIONS = re.compile(
    r"(?im)^(?:#{1,4} *+|\*\*)(?:[\d.]++ )?(status|context|decision|consequences|"
    r"(?:considered )?(?:options|alternatives)|pros and cons of|"
    r"(?:positive|negative) consequences)\b"
)
_OUTCOME = re.compile(
    r"(?i)(?:[\d.]++ )?(?:decision(?: outcome)?|outcome|consequences|rationale)\W*+$"
)
#: These sections weigh nothing, even if a line in them begins with a word such as 'Support:'.
_BACKGROUND = re.compile(
    r"(?i)(?:[\d.]++ )?(?:status|(?:decision )?drivers|requirements|links|references|"
    r"more information)\W*+$"
)
_OTHER_REASON = re.compile(r"(?i)\w++ (?:good|bad), because")
_CONSEQUENCES = re.compile(
    r"(?i)(positive|negative|good|bad)(?: consequences| outcomes|,? because)?\W*+$"
)


def is_record(text: str) -> bool:
    """It has three of the usual sections, or the one for weighing options and another."""
    sections = {name.lower() for name in _SECTIONS.findall(text)}
    return len(sections) > (1 if "pros and cons of" in sections else 2)


def weighed(roots: list[Line], draft: Plan) -> tuple[str, list[Line]]:
    """The title, and the options or the one decision, each with nothing but reasons under it."""
    titled = next((line for line in roots if line.level), None)
    title = titled.text if titled and not _SECTIONS.match(f"# {titled.text}") else ""
    options, consequences = [], []
    pending = [(line, False) for line in reversed(roots)]
    while pending:
        line, in_outcome = pending.pop()
        in_outcome = in_outcome or bool(_OUTCOME.match(line.text))
        if _BACKGROUND.match(line.text):
            continue
        reasons = _reasons_under(line)
        if reasons and (in_outcome or (line is titled and title)):
            consequences += reasons
        elif reasons:
            options.append(replace(line, children=reasons, sign="", word="", heading=None))
        rest = [child for child in line.children if not _is_reason(child)]
        pending += [(child, in_outcome) for child in reversed(rest) if child.children]
    if not options and not consequences:
        raise FormatError(
            "This is a decision record, but it marks no pros or cons. Begin each reason with "
            "'Good, because' or 'Bad, because', or list them under Pros and Cons."
        )
    draft.notes.append("Of this decision record, only the pros and cons were read.")
    if len(options) > 1 or not consequences:
        return title, options
    name = title or "The decision"
    own = [reason for option in options for reason in option.children]
    return title, [Line(titled.number if titled else 1, text=name, children=own + consequences)]


def _side_heading(line: Line) -> Heading | None:
    if line.children and (named := _CONSEQUENCES.match(line.text)):
        return Heading(SUPPORT if named[1].lower() in ("positive", "good") else ATTACK)
    found = line.heading or (heading(line.text) if line.children and line.is_item else None)
    return found and Heading(found.side)


def _is_reason(line: Line) -> bool:
    marked = bool(line.sign and not line.has_dash) or line.undecided
    return bool(marked or _side_heading(line) or (line.is_item and line.word_side))


def _is_discussion(line: Line) -> bool:
    """A section such as 'Risks' that holds paragraphs, and no list of reasons."""
    listed = any(child.is_item or child.bold or child.children for child in line.children)
    return bool(line.level) and not listed and not is_mark(line.name)


def _reasons_under(line: Line) -> list[Line]:
    """Those right under a heading or an item, also after a sentence that describes the option."""
    if not (line.level or line.is_item or line.bold):
        return []
    found = []
    for child in line.children:
        prose = not (child.level or child.is_item or child.bold or _is_reason(child))
        found += child.children if prose else [child]
    signed = any(child.sign == "+" and not child.dashed for child in found)
    # One such as 'Very bad, because' is kept too, so that its side is asked about.
    reasons = [
        child
        for child in found
        if _is_reason(child) or (signed and child.has_dash) or _OTHER_REASON.match(child.text)
    ]
    reasons = [reason for reason in reasons if not _is_discussion(reason)]
    for reason in reasons:
        reason.heading = _side_heading(reason)
    return reasons
