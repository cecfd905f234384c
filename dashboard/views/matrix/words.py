"""Sentences on a matrix, in its points. The top, the tabs and the report share them."""

from collections.abc import Sequence
from itertools import groupby

from ceqarg_core import internal
from ceqarg_core.internal import FIRM, Description, MatrixWay, Move, Points, TippingPoint
from ceqarg_core.internal import joined as in_words

from ...state.computed.study import Study
from ...state.matrix.sheet import Sheet, sheet_of
from ..elements.markup import Markup, joined, tag
from ..words.labels import option_labels
from ..words.sentences import counted
from ..words.text import isolated
from .figures import amount_of_points, figure_text, scale_at, short, totals_text

#: Number of names that one clause lists. More are counted.
_MOST_NAMED = 3


def semantics_of_totals(study: Study) -> dict[str, Description]:
    """For a matrix: the semantics under which strengths follow its totals, in a sheet's words."""
    if (sheet := sheet_of(study)) is None:
        return {}
    own = study.question.semantics
    name = own if internal.k_of_weighted_sum(own) else sheet.weighted_sum
    advice = f"For a matrix: options rank by the sum of importance × rating ({name})."
    return {name: Description("Weighted sum", advice)}


def option(sheet: Sheet, name: str) -> str:
    return isolated(option_labels(sheet.study).get(name) or short(sheet.matrix.options[name]))


def options(sheet: Sheet, names: Sequence[str]) -> str:
    if len(names) > _MOST_NAMED:
        return counted(len(names), "option")
    return in_words([option(sheet, name) for name in names])


def criterion(sheet: Sheet, name: str) -> Markup:
    label = sheet.matrix.criteria[name]
    return tag("b", short(label), title=label)


def standing(sheet: Sheet, points: Points) -> str:
    """Such as "Alder leads" or "Alder and Birch tie"."""
    return f"{options(sheet, points.leaders)} {'leads' if len(points.leaders) == 1 else 'tie'}"


def against(points: Points) -> str:
    """The two best totals, as in "53 against 52"."""
    texts = totals_text(points)
    return " against ".join(texts[name] for name in points.ranking[:2])


def would_win(sheet: Sheet, way: MatrixWay) -> str:
    after = sheet.points.after(move.entry for move in way.moves)
    return f"{option(sheet, way.winner)} would win ({against(after)}) if"


def changes(sheet: Sheet, way: MatrixWay, element: str) -> list[Markup]:
    """A line for each move, which together complete `would_win`."""
    ends = [*[","] * len(way.moves), ", and", "."][-len(way.moves) :]
    # The winner's own come first, where "its" can mean no other option.
    moves = sorted(way.moves, key=lambda move: move.option != way.winner)
    return [
        tag(element, *_change(sheet, way.winner, move), end, " ")
        for move, end in zip(moves, ends, strict=True)
    ]


def _change(sheet: Sheet, winner: str, move: Move) -> list[object]:
    scale = scale_at(sheet.matrix, move.criterion, move.option)
    before, after = (isolated(figure_text(scale, value)) for value in (move.before, move.after))
    rising = move.after > move.before
    verb = "went" if scale.words else "rose" if rising else "fell"
    whose = "its " if move.option == winner else None
    # "Its Price rose" would say the opposite of a better rating for price.
    is_rating = move.option is not None and move.criterion not in sheet.matrix.own_scales
    return [
        tag("i", class_="cq-up" if rising else "cq-down"),
        subject(sheet, move.criterion, move.option, whose),
        f"{' rating' * is_rating} {verb} from {before} to ",
        tag("mark", after),
    ]


def subject(sheet: Sheet, name: str, of: str | None, whose: str | None = None) -> Markup:
    """A figure by its place: "Birch's Security", or "the importance of Security"."""
    whose = whose or ("the importance of " if of is None else f"{option(sheet, of)}’s ")
    return joined([whose, criterion(sheet, name)])


def no_way(sheet: Sheet) -> str:
    if sheet.is_unrated:
        return "Name the options and the criteria, and rate each option. Or paste a sheet."
    topic = sheet.study.question.topic
    whom = "another option" if sheet.points.leaders == (topic,) else option(sheet, topic)
    what = {"both": "figures", "ratings": "ratings", "importance": "importance"}
    fixed = " Blanks and locked figures are left as they are."
    return (
        f"No way was found to make {whom} win by changing the {what[sheet.layout.may_change]}."
        + (fixed if blanks(sheet) or sheet.study.question.locked else "")
    )


def compared(sheet: Sheet) -> tuple[str, str]:
    """The leader, and the option that is asked about or else the runner-up."""
    first, second, *_ = sheet.points.ranking
    topic = sheet.study.question.topic
    return first, second if topic == first else topic


def lead(sheet: Sheet, rival: str) -> Markup:
    """By how much the leader is ahead of a rival, and where it wins and loses most."""
    leader = sheet.points.ranking[0]
    gaps = sheet.points.gaps(leader, rival)
    one, other = option(sheet, leader), option(sheet, rival)
    opening = f"{one} leads {other} by {amount_of_points(sum(gaps.values()))}. It"
    if rival in sheet.points.leaders:
        opening = f"{one} and {other} tie. {one}"
    best, worst = max(gaps.values()), min(gaps.values())
    if not best:
        return joined([f"{one} and {other} tie on every criterion."])
    words: list[object] = [opening, " wins most on ", _those_with(sheet, gaps, best)]
    if worst < 0:
        return joined([*words, ", and loses most on ", _those_with(sheet, gaps, worst), "."])
    return joined([*words, ", and loses on none."])


def _those_with(sheet: Sheet, gaps: dict[str, float], gap: float) -> Markup:
    names = [name for name, own in gaps.items() if abs(own - gap) <= sheet.points.slack]
    if len(names) > 2:
        return joined([criterion(sheet, names[0]), f" and {len(names) - 1} others alike"])
    first, *other = (criterion(sheet, name) for name in names)
    return joined([first, *([" and ", *other] if other else [])])


def is_close(sheet: Sheet) -> bool:
    return len(sheet.points.leaders) == 1 and sheet.firmness() < FIRM


def firmness(sheet: Sheet) -> str:
    points, matrix = sheet.points, sheet.matrix
    if len(points.leaders) > 1:
        return ""
    weighing, rating = (f"{spread:.2g}" for spread in internal.spreads(points))
    varied = f"each importance is off by up to {weighing}{matrix.importance_scale.unit}"
    if matrix.own_scales.keys() != matrix.criteria.keys():
        varied += f", and each rating by up to {rating}{matrix.rating_scale.unit}"
    if sheet.study.qbaf.intervals:
        varied += ", or lies within its interval"
    share = sheet.firmness()
    often = "all" if share == 1 else f"{min(share, 0.99):.0%} of"
    opening = "A close call: " if is_close(sheet) else ""
    leader = option(sheet, points.leaders[0])
    return f"{opening}{leader} stays ahead in {often} trials in which {varied}."


def blanks(sheet: Sheet) -> str:
    matrix = sheet.matrix
    cells = [(name, option) for name in matrix.criteria for option in sheet.points.options]
    missing = sum(cell not in matrix.figures.ratings for cell in cells)
    if sheet.is_unrated or not missing:
        return ""
    return f"{counted(missing, 'blank cell')} give{'s' * (missing == 1)} no points."


def tipping(sheet: Sheet, name: str, tips: Sequence[TippingPoint]) -> str:
    """Each turn is told as one meets it, on the way from the importance as it is."""
    matrix, sentences = sheet.matrix, []
    now = matrix.figures.importance[name]
    for tip in sorted(tips, key=lambda tip: abs(tip.importance - now))[:_MOST_NAMED]:
        at = figure_text(matrix.importance_scale, tip.importance)
        level = abs(tip.importance - now) < 1e-9
        sides = [("Below", tip.below), ("Above", tip.above)]
        for side, leaders in sides if level else [sides[tip.importance > now]]:
            verb = "wins" if len(leaders) == 1 else "tie"
            sentences.append(f"{side} {at}, {options(sheet, leaders)} {verb}.")
    if sentences:
        return " ".join(sentences)
    top = figure_text(matrix.importance_scale, matrix.importance_scale.full)
    between = sheet.points.trying(internal.Entry(name, None, matrix.importance_scale.full / 2))
    return f"{standing(sheet, between)} at any importance between 0 and {top}."


def tally(sheet: Sheet) -> str:
    """Such as "Old Mill wins for 3 of 5 members, and Harbour and Station Road for 1 each"."""
    found, total = internal.tally(sheet.points), len(sheet.matrix.members)
    sizes = [(leaders[0], len(members)) for leaders, members in found.items() if len(leaders) == 1]
    clauses: list[str] = []
    for size, group in groupby(sizes, key=lambda pair: pair[1]):
        names = [name for name, _ in group]
        whom, each = options(sheet, names), " each" * (len(names) > 1)
        if clauses:
            clauses.append(f"{whom} for {size}{each}")
        else:
            share = f"all {total}" if size == total > 1 else f"{size} of {total}"
            clauses.append(f"{whom} {'win' if each else 'wins'} for {share} members{each}")
    if tied := total - sum(size for _, size in sizes):
        clauses.append(f"{counted(tied, 'member')} {'has' if tied == 1 else 'have'} a tie")
    return f"{'; '.join(clauses)}."


def deciding(sheet: Sheet) -> Markup:
    """The disagreement that decides."""
    points = sheet.points
    if (found := internal.deciding(points)) is None:
        if not internal.disagreements(points):
            return joined(["The members do not disagree on any figure."])
        return joined(
            ["No single disagreement decides: no one figure of a member would let another win."]
        )
    name, of, figures, _ = found.disagreement
    scale = scale_at(sheet.matrix, name, of)
    shared = figure_text(scale, internal.figure_at(sheet.matrix.figures, name, of))
    return joined(
        [
            "The disagreement that decides is on ",
            subject(sheet, name, of),
            f": with {short(found.member, 24)}’s ",
            tag("mark", figure_text(scale, figures[found.member])),
            f" in place of {shared}, {option(sheet, found.then.leaders[0])} would win "
            f"({against(found.then)}).",
        ]
    )
