"""Arguments, goals and how they stand, in the framework's labels."""

from collections.abc import Sequence

from ..model.arrays import Array
from ..model.errors import joined, quote
from ..model.figures import SLACK, figure, side
from ..model.goals import Condition
from .task import Task

#: A sentence speaks of at most so many goals.
_MOST_GOALS = 4
#: A label is cut to this width, and this much of it should differ from any other.
_WIDTH, _TELLING = 60, 6


def standing(task: Task, values: Array, *, unmet: bool = False) -> str:
    """Where these strengths leave each goal, or only the `unmet` ones, as a clause."""
    leads = task.leads(values[task.named])
    strength = {task.graph.names[row]: float(values[row]) for row in task.named}
    aims = [aim for aim, lead in zip(task.aims, leads, strict=True) if not unmet or lead < -SLACK]
    clauses: dict[str, str] = {}
    # Of each argument's rivals only the strongest matters, so that one is worded last.
    for aim in sorted(aims, key=lambda a: (a.behind is not None, strength.get(a.behind or "", 0))):
        ahead, behind = aim.ahead, aim.behind
        if ahead and behind:
            one, other = strength[ahead], strength[behind]
            verb = ("is level with", "leads", "trails")[side(one, other)]
            figures = " against ".join(_apart(one, other))
            clauses[f">{ahead}"] = f"{label(task, ahead)} {verb} {label(task, behind)}, {figures}"
        elif name := ahead or behind:
            shown = figure(strength[name], aim.gap if ahead else -aim.gap)
            clauses[f"={name}"] = f"{label(task, name)} has {shown}"
    order = {
        key: at for at, a in enumerate(aims) for key in (f">{a.ahead}", f"={a.ahead or a.behind}")
    }
    return _listed([clauses[key] for key in sorted(clauses, key=order.__getitem__)], "; ")


def wanted(task: Task, conditions: Sequence[Condition]) -> str:
    """What the conditions ask, to follow a verb such as "take"."""
    rivals: dict[str, list[str]] = {}
    beaten = {c.ahead: _beaten(c.ahead, conditions) for c in conditions}
    limits = []
    for ahead, behind, gap in conditions:
        if ahead and behind:
            # In a ranking, being ahead of the next implies being ahead of the rest.
            if not any(behind in beaten.get(other, ()) for other in beaten[ahead]):
                rivals.setdefault(ahead, []).append(label(task, behind))
        elif ahead:
            limits.append(f"{label(task, ahead)} above {gap:g}")
        elif behind:
            limits.append(f"{label(task, behind)} below {0.0 - gap:g}")
    leads = [f"{label(task, n)} ahead of {_listed(behind)}" for n, behind in rivals.items()]
    return _listed(leads + limits)


def _beaten(name: str | None, conditions: Sequence[Condition]) -> list[str | None]:
    """All that an argument has to be ahead of, directly or through others."""
    found = [name]
    for one in found:
        found += [c.behind for c in conditions if c.ahead == one and c.behind not in (None, *found)]
    return found[1:]


def _apart(one: float, other: float) -> tuple[str, str]:
    """Figures for two strengths that read as equal only if they are."""
    middle = [(one + other) / 2] if figure(one) == figure(other) and side(one, other) else []
    return figure(one, *middle), figure(other, *middle)


def label(task: Task, name: str) -> str:
    """An argument's label in quotes. A long one is cut so that what sets it apart stays."""
    text = task.qbaf.label(name)
    start = text[: _WIDTH - _TELLING]
    if len(text) > _WIDTH:
        alike = [other for other in task.qbaf.labels.values() if other.startswith(start)]
        if shared := max((_same_start(text, o) for o in alike if o != text), default=0):
            word = max(text.rfind(" ", 0, shared) + 1, shared - _WIDTH // 3)
            text = f"{text[: _WIDTH // 4].rstrip()}… {text[word:]}"
    return quote(text, _WIDTH)


def _same_start(one: str, other: str) -> int:
    differing = (at for at, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1])
    return next(differing, min(len(one), len(other)))


def _listed(parts: list[str], separator: str | None = None) -> str:
    if len(parts) > _MOST_GOALS:
        parts = [*parts[: _MOST_GOALS - 1], f"{len(parts) - _MOST_GOALS + 1:,} more"]
    return separator.join(parts) if separator else joined(parts)
