"""Tables with a row per statement or per figure, parsed by column."""
