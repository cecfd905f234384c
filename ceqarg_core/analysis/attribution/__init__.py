"""How much of the topic's strength each argument accounts for: `contributions`."""
