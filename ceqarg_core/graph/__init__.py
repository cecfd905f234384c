"""What follows from the edges alone."""
