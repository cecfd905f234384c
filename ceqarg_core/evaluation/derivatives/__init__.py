"""Gradients of the topic's strength: `gradients`, by the chain rule in `backward`."""
