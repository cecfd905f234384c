"""From base scores to strengths."""
