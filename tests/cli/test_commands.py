import csv
import io
import subprocess
import sys

import pytest

from support.tables import FAILING, SOUND, STRAINED, as_csv, row


def test_status_lists_each_firms_latest_period_worst_first(any_desk):
    latest = {"A": SOUND, "B": STRAINED, "C": FAILING}
    any_desk.send(
        *(r for f, figures in latest.items() for r in (row(2023, SOUND, f), row(2024, figures, f))),
        row(2024, firm="D"),
    )
    rows = any_desk("status", "--format", "json").json
    assert [(r["firm"], r["stage"]) for r in rows] == [
        ("C", "acute"),
        ("B", "latent"),
        ("D", "unknown"),
        ("A", "potential"),
    ]
    assert {r["period_end"] for r in rows} == {"2024-12-31"}
    assert "latent (progressing)" in any_desk("status").out


def test_csv_leaves_unknown_empty_and_keeps_decimals(desk):
    desk.send(row(2024))
    (line,) = csv.DictReader(io.StringIO(desk("history", "--format", "csv").out))
    z = 0.717 * 0.3 + 0.847 * 0.6 + 3.107 * 0.24 + 0.420 * 1.5 + 0.998 * 2.4
    assert (line["firm"], line["scale_pct"], line["latent_phase"], line["signals_assessed"]) == (
        "0101",
        "",
        "",
        "0",
    )
    assert float(line["z_score"]) == pytest.approx(z, abs=1e-8)


def test_a_name_stays_text_in_csv_and_in_the_terminal(desk):
    desk.send(row(2024, name="=1+1 [red]x\x1b[2J"))
    assert ",'=1+1" in desk("status", "--format", "csv").out
    assert "[red]x" in desk("status").out
    assert "\x1b" not in desk("history").out


def test_a_firm_is_found_by_id_or_an_unambiguous_part_of_its_name(desk):
    desk.send(row(2024, name="ООО Север"), row(2024, firm="0202", name="ООО Юг"))
    assert [r["firm"] for r in desk.history("север")] == ["0101"]
    for wanted, expected in (("ооо", "fits 2 firms"), ("%", "No firm")):
        ran = desk("history", wanted)
        assert (ran.code, expected in ran.err) == (2, True)


def test_explain_traces_twelve_months_to_their_cells(desk):
    halves = [
        row(2023, period_end="2023-06-30", revenue=1000),
        row(2023),
        row(2024, period_end="2024-06-30", revenue=1500),
    ]
    desk.send(*halves, row(2022), row(2022, period_end="2022-06-30", revenue=900))
    explained = desk("explain", "0101", "--format", "json").json

    (revenue,) = (f for f in explained["figures"] if (f["item"], f["side"]) == ("revenue", "now"))
    assert revenue["amount"] == 1500 + 2400 - 1000
    assert [(s["sign"], s["file"], s["cell"]) for s in revenue["sources"]] == [
        (1, "statements.csv", "O4"),
        (1, "statements.csv", "O3"),
        (-1, "statements.csv", "O2"),
    ]
    assert explained["signals"][6]["now"] == pytest.approx(300 / (2900 / 12))
    assert "Tax payables" in explained["signals"][4]["note"]


def test_explain_shows_the_rule_and_every_formula(desk):
    desk.send(row(2022), row(2023, FAILING), row(2024))
    shown = desk("explain", "0101", "--period", "2023-12-31").out
    assert "A net loss of 300 over twelve months, and equity is -100" in shown
    assert "2400 / (1300 + 1400)" in shown
    assert "2024-12-31" in desk("explain", "0101", "--period", "2019").err


def test_check_gives_the_verdict_and_stores_nothing(desk, tmp_path):
    path = tmp_path / "mine.csv"
    path.write_bytes(as_csv([row(2023, unit="millions"), row(2024, equity=1)]))
    desk.root = tmp_path / "nowhere"
    ran = desk("check", path, "--format", "json")

    good, bad = ran.json
    assert (ran.code, good["accepted"], good["comparative"], good["months"], good["findings"]) == (
        1,
        True,
        False,
        12,
        [],
    )
    assert good["items"] == {name: amount * 1000 for name, amount in SOUND.items()}
    assert (bad["accepted"], bad["findings"][0]["rule"]) == (False, "funding_identity")
    assert "1300 + 1400 + 1500 is 401" in desk("check", path).out
    assert "funding" not in desk("check", path, "--format", "csv").err
    assert not desk.root.exists()


@pytest.mark.parametrize("language", ["en", "ru"])
def test_init_makes_a_workspace_that_runs_and_overwrites_nothing(desk, tmp_path, language):
    desk.root = tmp_path / "new"
    assert desk("init", "--language", language).code == 0
    assert desk("run").code == 0
    (desk.root / "crisismon.yaml").write_text("policy: textbook\n")
    desk("init")
    assert (desk.root / "crisismon.yaml").read_text() == "policy: textbook\n"


@pytest.mark.parametrize(
    "command", [["status"], ["run"], ["run", "no-such-file.csv"], ["run", ".", "--as-of", "soon"]]
)
def test_a_wrong_folder_path_or_date_cannot_run(desk, tmp_path, command):
    desk.root = tmp_path / "elsewhere"
    ran = desk(*command)
    assert (ran.code, ran.out, "Error:" in ran.err) == (2, "", True)


@pytest.mark.parametrize("command", ["status", "run"])
def test_an_idle_command_imports_neither_great_expectations_nor_prefect(desk, command):
    desk.send(row(2024))
    ran = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "crisismon", command, "-w", desk.root],
        capture_output=True,
        text=True,
        check=True,
    )
    imported = {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}
    assert imported & {"pandas", "great_expectations", "prefect", "alembic"} == {"pandas"}
