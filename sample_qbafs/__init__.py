"""The sample frameworks, as native files. Open one with `ceqarg_core.sample`."""
