"""A compound question's goals, and how they stand, in the framework's labels."""

from collections.abc import Sequence

from ..model.arrays import Array
from ..model.errors import joined, quote
from ..model.figures import SLACK, figure, side
from ..model.goals import Condition
from .task import Task

#: A sentence speaks of at most so many goals.
_MOST_GOALS = 4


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
            clauses[f">{ahead}"] = f"{_label(task, ahead)} {verb} {_label(task, behind)}, {figures}"
        elif name := ahead or behind:
            shown = figure(strength[name], aim.gap if ahead else -aim.gap)
            clauses[f"={name}"] = f"{_label(task, name)} has {shown}"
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
                rivals.setdefault(ahead, []).append(_label(task, behind))
        elif ahead:
            limits.append(f"{_label(task, ahead)} above {gap:g}")
        elif behind:
            limits.append(f"{_label(task, behind)} below {0.0 - gap:g}")
    leads = [f"{_label(task, n)} ahead of {_listed(behind)}" for n, behind in rivals.items()]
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


def _label(task: Task, name: str) -> str:
    return quote(task.qbaf.label(name))


def _listed(parts: list[str], separator: str | None = None) -> str:
    if len(parts) > _MOST_GOALS:
        parts = [*parts[: _MOST_GOALS - 1], f"{len(parts) - _MOST_GOALS + 1:,} more"]
    return separator.join(parts) if separator else joined(parts)
