"""Keeps each fact and its argument's base score in agreement."""

from collections.abc import Mapping
from typing import Any

from . import checks
from .errors import FrameworkError, listing, quote
from .figures import SLACK
from .frozen import FrozenDict
from .measures import Fact, Measure, plain_word


def settled_facts(
    given: object, measures: Mapping[str, Measure], base_scores: Mapping[str, float]
) -> tuple[Mapping[str, Fact], Mapping[str, float]]:
    """The facts by their measures' names, and the base scores that agree with them.

    A fact that is given sets its argument's base score. Any other follows from the base score,
    and is left out if no fact gives that score.
    """
    stated = facts_by_argument(given, measures)
    facts, moved = {}, {}
    for name, measure in measures.items():
        fact = stated[name] if name in stated else measure.fact(base_scores[name])
        if fact is not None:
            facts[measure.name] = fact
            if abs(measure.score(fact) - base_scores[name]) > SLACK:
                moved[name] = measure.score(fact)
    return FrozenDict(facts), FrozenDict({**base_scores, **moved}) if moved else base_scores


def facts_by_argument(given: object, measures: Mapping[str, Measure]) -> dict[str, Fact]:
    """Checked facts by the id of their argument, from facts by their measures' names."""
    owners: dict[str, str] = {}
    for name, measure in measures.items():
        if owners.setdefault(plain_word(measure.name), name) != name:
            raise FrameworkError(
                f"Two measures are called {quote(measure.name)}. A fact feeds one argument, so "
                "give each measure its own name."
            )
    facts = {}
    for key, fact in checks.mapping(given, "The facts", FrameworkError).items():
        owner = owners.get(plain_word(key)) if isinstance(key, str) else None
        if owner is None:
            known = listing([measure.name for measure in measures.values()])
            hint = f"The measures are {known}." if measures else "There are none yet."
            raise FrameworkError(f"No measure is called {quote(key)}. {hint}")
        facts[owner] = measures[owner].read(fact)
    return facts


def carried_facts(old: Any, new: Any) -> dict[str, Fact]:
    """The facts that pass from a QBAF to a changed copy of it, which was made without them.

    Where the copy has another base score, the fact moves to the nearest that gives it. Where only
    the measure changed, the fact stays, if the new measure can still read it.
    """
    facts = {}
    for name, measure in new.measures.items():
        if name not in old.measures or old.measures[name].name not in old.facts:
            continue
        fact = old.facts[old.measures[name].name]
        if isinstance(fact, str) != measure.in_words:
            continue
        try:
            fact = measure.read(fact)
        except FrameworkError:
            continue  # The word is no longer on the list.
        if new.base_scores[name] != old.base_scores[name]:
            fact = measure.fact(new.base_scores[name], near=fact)
        if fact is not None:
            facts[measure.name] = fact
    return facts
