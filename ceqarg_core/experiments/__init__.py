"""The paper's experiments, and the random frameworks that they run on."""

from .run import EXPERIMENTS, experiment

__all__ = ["EXPERIMENTS", "experiment"]
