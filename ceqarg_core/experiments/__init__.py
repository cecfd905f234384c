"""The paper's experiments, and the random frameworks that they run on."""
