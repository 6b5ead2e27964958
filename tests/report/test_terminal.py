import re

import pytest

from crisismon.cli import session
from support.tables import STRAINED, row


def test_sparklines_have_a_bar_a_period_in_the_colour_of_its_stage(desk, monkeypatch):
    desk.send(row(2022), row(2023), row(2024, STRAINED))
    # No figure, 0%, and 81%, which is in the seventh eighth.
    assert "·▁▇" in desk("status").out
    assert re.search(r"^Intensity +·▁▇$", desk("history").out, re.MULTILINE)
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    assert "\x1b[33m▇" in desk("status").out


@pytest.mark.parametrize(
    ("language", "figures"),
    [("en", r"30 Sep 2026 +acute +79\.2% +60\.8% "), ("ru", r"30\.09\.2026 +острая +79,2% +60,8% ")],
)
def test_at_eighty_columns_no_figure_is_cut_or_folded(demo, monkeypatch, language, figures):
    wide = demo("--language", language, "history", "0102").out
    monkeypatch.setattr(session, "_PIPE_WIDTH", 80)
    whole_line = re.search(rf"{figures} *\S+ +\S+ +\S+", wide)[0].split()
    for command in (["status"], ["history", "0102"]):
        lines = demo("--language", language, *command).out.splitlines()
        assert max(map(len, lines)) <= 80
        assert whole_line in [line.split()[: len(whole_line)] for line in lines]
