"""Influence lines, and the worst that moving loads can do."""
