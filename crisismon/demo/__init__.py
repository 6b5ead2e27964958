"""The demo: a fictional holding, and the files that it sends."""
