"""What the formats share: decoding, limits, and the draft that a reader fills."""
