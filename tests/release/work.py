"""The framework in the release's files. It uses every field that the release can store."""

from pathlib import Path

import ceqarg_core as cq

WRITTEN = Path(__file__).with_name("written")

WORK = cq.QBAF(
    {"go": 0.5, "rain, maybe": 0.25, "007": 0.75, "=wind": 0.1, "café; thé": 1.0},
    attacks=[("rain, maybe", "go"), ("=wind", "rain, maybe")],
    supports=[("007", "go"), ("café; thé", "007"), ("=wind", "007")],
    labels={"go": "Have a picnic", "rain, maybe": 'It may "pour"\nall day', "007": " 晴れ "},
    title="Picnic on Sunday",
    description="Kept since the first release.",
    question=cq.Question(
        "go",
        0.8,
        "qe",
        "weak",
        0.05,
        locked=["=wind"],
        bounds={"007": (0.5, 0.9)},
        costs={"rain, maybe": 2.0},
        topic_locked=True,
        leaves_only=True,
        margin=0.02,
    ),
    outcomes={"above": "Go out", "below": "Stay in", "topic": "go"},
    positions={"go": (0.0, -80.0), "007": (120.5, 40.0)},
    settings=cq.Settings(
        step=0.05, self_priority=3.0, h=0.001, polarity=False, priority=False, time_limit=12.0
    ),
)
