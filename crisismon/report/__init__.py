"""The dashboard for the board, and the workbook for analysts."""
