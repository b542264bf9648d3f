"""Ōkōdo's h₀/f and s/a nomogram for the hingeless filled arch."""
