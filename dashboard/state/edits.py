"""Edits of a framework. Each returns a new one, or raises a `QBAFError` that explains why not."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

import ceqarg_core as cq


def asked(qbaf: cq.QBAF) -> cq.QBAF:
    """The framework with a question, which it has on screen as soon as it has an argument."""
    if qbaf.question is not None or not qbaf.base_scores:
        return qbaf
    return qbaf.replace(question=cq.Question(cq.likely_topic(qbaf)))


def question_of(qbaf: cq.QBAF) -> cq.Question:
    if qbaf.question is None:
        raise cq.QuestionError("The framework has no arguments yet. Add one first.")
    return qbaf.question


def parse_number(typed: str, what: str) -> float:
    """A number as people type it: 0.3, 0,3 or 30%."""
    text = typed.strip().replace(",", ".").replace("−", "-")
    try:
        return round(float(text[:-1]) / 100, 15) if text.endswith("%") else float(text)
    except ValueError:
        shown = f"'{typed}', which is not a number" if text else "empty"
        raise cq.QBAFError(f"{what} is {shown}. Type a number such as 0.5.") from None


def find(qbaf: cq.QBAF, typed: str) -> str:
    """The argument with this id, or the only one with this label."""
    if typed in qbaf.base_scores:
        return typed
    typed = typed.strip()
    matches = [name for name in qbaf.base_scores if typed in (name, qbaf.label(name))]
    if len(matches) == 1:
        return matches[0]
    cause = "Several arguments are" if matches else "No argument is"
    raise cq.FrameworkError(f"{cause} called '{typed}'. Choose an id from the list.")


def ask(qbaf: cq.QBAF, **changes: Any) -> cq.QBAF:
    return qbaf.replace(question=replace(question_of(qbaf), **changes))


def outcomes_of(qbaf: cq.QBAF) -> dict[str, str]:
    """The words for the decision, unless they were written for another topic."""
    words = dict(qbaf.outcomes)
    owner = words.pop("topic", None)
    return words if owner is None or owner == question_of(qbaf).topic else {}


def set_topic(qbaf: cq.QBAF, topic: str) -> cq.QBAF:
    """The outcomes stay with their own topic: a poor credit score is not "approved"."""
    words = dict(qbaf.outcomes)
    owner = words.pop("topic", question_of(qbaf).topic)
    if words and owner != topic:
        words["topic"] = owner
    question = question_of(qbaf)
    # Among options, the new topic and the old one change places.
    rivals = [question.topic if rival == topic else rival for rival in question.beats]
    asking = ask(qbaf, topic=topic, beats=rivals if topic in question.options else ())
    return switch_off(asking, topic, False).replace(outcomes=words)


def tune(qbaf: cq.QBAF, **changes: Any) -> cq.QBAF:
    return qbaf.replace(settings=replace(qbaf.settings, **changes))


def free_number(qbaf: cq.QBAF) -> int:
    """No id "a<number>" from this number on is taken."""
    taken = (int(name[1:]) for name in qbaf.base_scores if re.fullmatch("a[0-9]{1,9}", name))
    return max(len(qbaf.base_scores), *taken, 0) + 1


def free_ids(qbaf: cq.QBAF) -> Iterator[str]:
    return (f"a{number}" for number in count(free_number(qbaf)))


def add(qbaf: cq.QBAF, name: str, label: str, score: str) -> cq.QBAF:
    value = parse_number(score.strip() or "0.5", "The base score")
    scores = [*qbaf.base_scores.items(), (name, value)]
    return asked(qbaf.replace(base_scores=scores, labels={**qbaf.labels, name: label.strip()}))


def relabel(qbaf: cq.QBAF, name: str, label: str) -> cq.QBAF:
    return qbaf.replace(labels={**qbaf.labels, name: label.strip()})


def set_score(qbaf: cq.QBAF, name: str, typed: str) -> cq.QBAF:
    score = parse_number(typed, f"The base score of '{qbaf.label(name)}'")
    return _within_bounds(qbaf.with_base_scores({name: score}), name)


def is_locked(question: cq.Question, name: str) -> bool:
    """Whether the user locked this argument: by name, or with the topic's switch."""
    return name in question.locked or (question.topic_locked and name in question.options)


def set_lock(qbaf: cq.QBAF, name: str, locked: bool) -> cq.QBAF:
    question = question_of(qbaf)
    others = [other for other in question.locked if other != name]
    if locked:
        return ask(qbaf, locked=[*others, name])
    return ask(
        qbaf, locked=others, topic_locked=question.topic_locked and name not in question.options
    )


def set_topic_lock(qbaf: cq.QBAF, locked: bool) -> cq.QBAF:
    """Unlike a lock by name, this one moves on with the topic."""
    return (
        ask(qbaf, topic_locked=True) if locked else set_lock(qbaf, question_of(qbaf).topic, False)
    )


def set_bound(qbaf: cq.QBAF, name: str, end: int, typed: str) -> cq.QBAF:
    """`end` is 0 for the lower bound and 1 for the upper, which are also their defaults."""
    bounds = dict(question_of(qbaf).bounds)
    ends = list(bounds.pop(name, (0.0, 1.0)))
    ends[end] = parse_number(typed.strip() or str(end), f"The bound of '{qbaf.label(name)}'")
    if ends != [0, 1]:
        bounds[name] = ends[0], ends[1]
    return _within_bounds(ask(qbaf, bounds=bounds), name)


def set_cost(qbaf: cq.QBAF, name: str, typed: str) -> cq.QBAF:
    cost = parse_number(typed.strip() or "1", f"The cost of '{qbaf.label(name)}'")
    costs = {**question_of(qbaf).costs, name: cost}
    return ask(qbaf, costs={other: value for other, value in costs.items() if value != 1})


def _within_bounds(qbaf: cq.QBAF, name: str) -> cq.QBAF:
    low, high = question_of(qbaf).bounds.get(name, (0, 1))
    if not low <= qbaf.base_scores[name] <= high:
        raise cq.QuestionError(
            f"The base score of '{qbaf.label(name)}', {qbaf.base_scores[name]:g}, would lie "
            f"outside its bounds, {low:g} to {high:g}. Change the one that is in the way first."
        )
    return qbaf


def rename(qbaf: cq.QBAF, name: str, new: str) -> cq.QBAF:
    """Carry everything that mentions the argument over to its new id."""
    return qbaf.renamed({name: new.strip()})


def delete(qbaf: cq.QBAF, *names: str) -> cq.QBAF:
    """If the topic goes, the rest of the question passes to the likeliest new one."""
    question, rest = question_of(qbaf), qbaf.without(arguments=names)
    if question.topic not in names or not rest.base_scores:
        return rest
    rivals = [rival for rival in question.beats if rival not in names]
    topic = rivals[0] if rivals else cq.likely_topic(rest)
    passed = replace(question, topic=topic, beats=rivals[1:], also=())
    on = [name for name in rest.switched_off if name != topic]
    return rest.replace(question=passed.renamed(dict.fromkeys(names)), switched_off=on)


def switch_off(qbaf: cq.QBAF, name: str, off: bool) -> cq.QBAF:
    question = question_of(qbaf)
    if off and name in (*question.options, *(goal.argument for goal in question.also)):
        raise cq.QuestionError(f"The question is about '{qbaf.label(name)}'. Change that first.")
    others = [other for other in qbaf.switched_off if other != name]
    return qbaf.replace(switched_off=others + [name] * off)


def set_weight(qbaf: cq.QBAF, source: str, target: str, typed: str) -> cq.QBAF:
    what = f"The weight of the edge from '{qbaf.label(source)}' to '{qbaf.label(target)}'"
    if not 0 <= (weight := parse_number(typed.strip() or "1", what)) <= 1:
        raise cq.FrameworkError(f"{what} is {weight:g}. Give a number from 0 to 1.")
    return qbaf.replace(weights={**qbaf.weights, (source, target): weight})


def set_edge(qbaf: cq.QBAF, source: str, target: str, relation: str | None) -> cq.QBAF:
    """Make the edge an "attack" or a "support", or remove it."""
    edge = find(qbaf, source), find(qbaf, target)
    attacks, supports = (
        [other for other in edges if other != edge] + [edge] * (relation == kind)
        for kind, edges in (("attack", qbaf.attacks), ("support", qbaf.supports))
    )
    return qbaf.replace(attacks=attacks, supports=supports)


def place(qbaf: cq.QBAF, positions: Mapping[str, tuple[float, float]]) -> cq.QBAF:
    return qbaf.replace(positions={**qbaf.positions, **positions})
