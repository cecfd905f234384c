"""Opening the workbook of a matrix again, with what was changed in the spreadsheet."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, count, takewhile
from typing import Any, NamedTuple

from ...model.errors import FormatError, quote
from ...model.matrices import scales
from ...model.matrices.building import with_matrix
from ...model.matrices.editing import Entry, entered, figure_at
from ...model.matrices.matrix import Figures, Matrix, mean_of
from ...model.matrices.reading import matrix_of
from ...model.matrices.scales import Scale, tidy
from ...model.quantities import readings
from .. import native
from ..common.plan import Plan
from ..common.source import Format, Source
from ..links import from_link
from ..parsing.grid import FAULT, Sheet
from ..workbooks.reading import is_workbook, sheets_of
from .names import FRAMEWORK_SHEET, MATRIX_SHEET, TOTAL, member_sheets

_WITHOUT = f"To open it as any other workbook, delete its sheet {quote(FRAMEWORK_SHEET)}."


class _Grid(NamedTuple):
    """A sheet down to its totals."""

    name: str
    options: list[str]
    #: Each with its number. It has a cell for the criterion, its importance, and each option.
    rows: list[tuple[int, list[str]]]


def _recognises(source: Source) -> bool:
    if not is_workbook(source):
        return False
    # A workbook that cannot be read is refused here, just as by the reader that would come next.
    return {MATRIX_SHEET, FRAMEWORK_SHEET} <= {sheet.name for sheet in sheets_of(source)[1]}


def _read(source: Source) -> Plan:
    sheets = {sheet.name or "": sheet for sheet in sheets_of(source)[1]}
    try:
        qbaf = from_link("".join(cells[0] for _, cells in sheets.pop(FRAMEWORK_SHEET).rows[1:]))
    except FormatError as error:
        raise FormatError(f"The framework in this workbook is damaged. {_WITHOUT}") from error
    if (saved := matrix_of(qbaf)) is None:
        raise FormatError(f"The framework in this workbook is no matrix. {_WITHOUT}")
    notes = source.notes
    edited = with_matrix(qbaf, _edited(saved, sheets, qbaf.base_scores, notes))
    # Writing even the same matrix back may renew labels, which is no change in the spreadsheet.
    if edited != with_matrix(qbaf, saved):
        qbaf = edited
        notes.append("Took over what was changed in the spreadsheet since it was saved.")
    return native.read(Source(native.write(qbaf), notes=notes))


def _edited(
    saved: Matrix, sheets: dict[str, Sheet], taken: Collection[str], notes: list[str]
) -> Matrix:
    grid, ids = _grid(sheets.pop(MATRIX_SHEET)), {*taken, *saved.criteria}
    options = _lines(grid.options, saved.options, ids)
    criteria = _lines([cells[0] for _, cells in grid.rows], saved.criteria, ids)
    if not (options and criteria):
        raise FormatError(f"Sheet {quote(MATRIX_SHEET)} has no options or criteria. {_WITHOUT}")
    own = {name: scale for name, scale in saved.own_scales.items() if name in criteria}
    matrix, members = replace(saved, options=options, criteria=criteria, own_scales=own), {}
    for member, name in member_sheets(saved.members).items():
        if name in sheets:
            members[member] = entered(
                Figures(), _member_entries(_grid(sheets.pop(name)), matrix, saved)
            )
        else:
            notes.append(f"Left out the member {quote(member)}, whose sheet is gone.")
    notes += [f"Left out the sheet {quote(name)}." for name, sheet in sheets.items() if sheet.rows]
    mean = mean_of(members.values())
    figures = entered(mean, _entries(grid, list(criteria), list(options), matrix, mean))
    return _on_fitting_scales(replace(matrix, figures=figures, members=members), saved)


def _grid(sheet: Sheet) -> _Grid:
    def above_totals(row: tuple[int, list[str]]) -> bool:
        return not row[1][0].startswith(TOTAL) or any(row[1][1:2])

    (_, header), *rows = sheet.rows or [(1, [])]
    if header[1:2] != ["Importance"]:
        raise FormatError(
            f"Sheet {quote(sheet.name)} has no column B headed Importance. {_WITHOUT}"
        )
    padded = (
        (n, [*cells, *[""] * (len(header) - len(cells))])
        for n, cells in takewhile(above_totals, rows)
    )
    return _Grid(sheet.name or "", header[2:], list(padded))


def _matched(labels: Sequence[str], known: Mapping[str, str]) -> list[str | None]:
    """The id of each label. One that is unknown has that of its place, if no line was added."""
    free = {name: " ".join(label.split()) for name, label in known.items()}
    found: list[str | None] = []
    for label in labels:
        found.append(next((n for n, text in free.items() if text == " ".join(label.split())), None))
        free.pop(found[-1] or "", None)
    if len(labels) != len(known):
        return found
    return [
        own if name is None and own in free else name
        for name, own in zip(found, known, strict=True)
    ]


def _lines(labels: Sequence[str], known: Mapping[str, str], taken: set[str]) -> dict[str, str]:
    """The options or the criteria, by id. New ids are added to `taken`."""
    lines = {}
    for name, label in zip(_matched(labels, known), labels, strict=True):
        if name is None:
            ids = chain([label or "Unnamed"], (f"{label} ({number})" for number in count(2)))
            taken.add(new := next(each for each in ids if each not in taken))
            lines[new] = label or new
        else:
            # A spreadsheet trims a name, and a very long one was cut.
            same = known[name].split() == label.split() or len(label) > 1000 or not label
            lines[name] = known[name] if same else label
    return lines


def _member_entries(grid: _Grid, matrix: Matrix, saved: Matrix) -> Iterator[Entry]:
    """A line may have been renamed, added or removed in the first sheet alone."""

    def ids(labels: list[str], now: Mapping[str, str], then: Mapping[str, str]) -> list[str | None]:
        pairs = zip(_matched(labels, now), _matched(labels, then), strict=True)
        return [new or (old if old in now else None) for new, old in pairs]

    criteria = ids([cells[0] for _, cells in grid.rows], matrix.criteria, saved.criteria)
    options = ids(grid.options, matrix.options, saved.options)
    return _entries(grid, criteria, options, matrix, Figures())


def _entries(
    grid: _Grid,
    criteria: Sequence[str | None],
    options: Sequence[str | None],
    matrix: Matrix,
    mean: Figures,
) -> Iterator[Entry]:
    """Blanks have none, and neither has a formula for the `mean` that was not worked out."""
    for criterion, (number, cells) in zip(criteria, grid.rows, strict=True):
        for column, (option, text) in enumerate(zip(("", *options), cells[1:], strict=False)):
            if criterion is None or option is None or not text:
                continue
            place = criterion, option if column else None
            if text == FAULT and figure_at(mean, *place) is not None:
                continue
            scale = matrix.scale_of(criterion) if column else matrix.importance_scale
            if (value := _figure(text, scale)) is None or (value < 0 and not column):
                heading = grid.options[column - 1] if column else "Importance"
                raise FormatError(
                    f"Sheet {quote(grid.name)}, row {number}: {quote(text)} under {quote(heading)} "
                    "is not a figure that it can hold. Correct it, or leave the cell empty."
                )
            yield Entry(*place, value)


def _figure(text: Any, scale: Scale) -> float | None:
    if text in scale.words:
        return scale.words[text]
    value = getattr(text, "value", text)
    if isinstance(value, str):
        values, unit = readings(value)
        if unit and len(set(values.values())) == 1:  # Typed as text, such as '40%' or '900 €'.
            return next(iter(values.values()))
        value = None if unit else values.get(".")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    return (
        tidy(value / scale.factor, abs(value) / scale.factor / 100) if scale.factor != 1 else value
    )


def _on_fitting_scales(matrix: Matrix, saved: Matrix) -> Matrix:
    """A spreadsheet refuses no figure, so a scale grows to hold what was typed."""
    everyone = matrix.figures, *matrix.members.values()
    weights = [value for figures in everyone for value in figures.importance.values()]
    ratings = [v for f in everyone for (c, _), v in f.ratings.items() if c not in matrix.own_scales]
    weighing, rating = matrix.importance_scale, matrix.rating_scale
    if max(weights, default=0) > weighing.full:
        weighing = scales.importance_scale(weights, unit=weighing.unit)
    if ratings and (max(map(abs, ratings)) > rating.full or min(ratings) < 0 <= rating.low):
        rating = scales.rating_scale(
            ratings, less_is_better=rating.less_is_better, unit=rating.unit
        )
    # A blank importance counts for nothing in the spreadsheet's totals.
    importance = dict.fromkeys(matrix.criteria, 0.0) | dict(matrix.figures.importance)
    figures = replace(matrix.figures, importance=importance)
    changed = (name for name in matrix.own_scales if not _same_figures(matrix, saved, name))
    fitted = replace(matrix, figures=figures, importance_scale=weighing, rating_scale=rating)
    return fitted.rescaled(changed)


def _same_figures(matrix: Matrix, saved: Matrix, criterion: str) -> bool:
    now, then = (
        [
            v
            for f in (m.figures, *m.members.values())
            for (c, _), v in sorted(f.ratings.items())
            if c == criterion
        ]
        for m in (matrix, saved)
    )
    return len(now) == len(then) and all(map(math.isclose, now, then))


MATRIX_WORKBOOK = Format(name="", title="a ceqarg workbook", recognises=_recognises, read=_read)
