"""A nomogram for any equation: parse it, find its form, graduate its scales, and read it."""
