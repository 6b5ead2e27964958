"""Signals, stage, PAS and trend: pure functions on frames."""
