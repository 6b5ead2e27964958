"""Prefect flows and the local server: thin wrappers around ``crisismon.pipeline``."""
