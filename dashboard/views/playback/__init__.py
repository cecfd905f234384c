"""What the browser plays: the frames (`films`), packed with the graph (`scene`)."""
