"""`explain --all-records`: an answer for each record of an ArgLLM file."""

import json
from collections.abc import Callable
from typing import Any

import ceqarg_core as cq

from ..evaluation.clock import Progress
from ..formats.argllm import each_record
from ..formats.common.source import Source
from ..formats.reading import read_source
from .output import flush, print_table, progress_line, show, warn

Answer = cq.Counterfactual | list[cq.Counterfactual]

_HEADERS = ("Record", "Claim", "Status", "Before", "After", "Changes", "L1")


def explain_each(
    source: Source | cq.QBAF, answer: Callable[[cq.QBAF, Progress], Answer], as_json: bool
) -> int:
    """Print one table, or a line of JSON for each record. Gives the worst exit status."""
    if isinstance(source, cq.QBAF) or source.record is not None:
        raise cq.QuestionError("--all-records needs a file of ArgLLM results, and no --record.")
    parts, rows, status = each_record(source), [], 0
    noted: set[str] = set()
    with progress_line("Answering") as progress:
        for number, part in enumerate(parts, 1):
            line: dict[str, Any] = {"record": number}
            try:
                imported = read_source(part)
                found = answer(imported.qbaf, _share(progress, number, len(parts)))
            except cq.QBAFError as error:
                warn(f"Error in record {number}: {error}")
                line |= {"status": "error", "valid": False, "error": str(error)}
                rows.append([str(number), "", "error", "", "", "", ""])
                status = 2
            else:
                for note in imported.notes:
                    if note not in noted:
                        warn(f"Note (first in record {number}): {note}")
                        noted.add(note)
                result = next(iter(found), None) if isinstance(found, list) else found
                line["claim"] = imported.qbaf.title
                line |= result.to_dict() if result else {"status": "not_found", "valid": False}
                rows.append([str(number), line["claim"], str(line["status"]), *_figures(result)])
                status = max(status, int(not line["valid"]))
            if as_json:
                show(json.dumps(line))
                flush()
            progress(number / len(parts))
    if not as_json:
        print_table(_HEADERS, rows, 3)
    return status


def _share(progress: Progress, number: int, total: int) -> Progress:
    return lambda done: progress((number - 1 + done) / total)


def _figures(result: cq.Counterfactual | None) -> list[str]:
    if result is None:
        return [""] * 4
    before = cq.figure(result.trace[0])
    if not result.valid:
        return [before, "", "", ""]
    changes = len(result.changes) + len(result.weight_changes) + len(result.removed)
    changes += result.added is not None
    return [before, cq.figure(result.strength), str(changes), f"{result.l1:.4g}"]
