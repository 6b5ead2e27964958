"""Default settings and the workspace configuration."""
