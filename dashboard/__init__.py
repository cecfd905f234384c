"""The ceqarg dashboard. Start it with `ceqarg-dashboard`; it has no Python interface."""
