"""Nomograms."""
