"""Which events to announce, to whom and in what words; and their delivery."""
