"""What a framework and a question are. Imports nothing else from the package."""
