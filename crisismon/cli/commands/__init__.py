"""A module per command, or group of commands. Each has ``register(app)``, and imports its work late."""
