"""Measuring the warnings against known failures, and fitting the risk score and the outlook to them."""
