"""Default thresholds and the reference population, shipped as data."""
