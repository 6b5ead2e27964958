"""Statements laid out as forms: a title block, then a line to a row and a period to a column."""
