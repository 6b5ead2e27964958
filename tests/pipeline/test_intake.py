import hashlib
import itertools
import random

import pytest

from support.desk import Desk
from support.tables import FAILING, SOUND, STRAINED, as_csv, row

TABLES = ("receipts", "statements", "findings", "assessments", "alerts", "deliveries", "firms")


def test_a_held_statement_gives_its_reason_and_the_rest_go_on(any_desk):
    ran = any_desk.send(row(2023), row(2024, current_assets=60), row(2024, firm="0202"))

    assert ran.code == 1
    assert "statements.csv, row 3, firm 0101" in ran.err
    assert "Total assets (1600) is 1,000, but 1100 + 1200 is 460" in ran.err
    assert [(r["firm"], r["period_end"]) for r in any_desk.history()] == [
        ("0101", "2023-12-31"),
        ("0202", "2024-12-31"),
    ]


def test_status_shows_a_held_statement_until_it_is_corrected(any_desk):
    any_desk.send(row(2023), row(2024, current_assets=60), row(2024, firm="0202", total_assets=0))
    assert [r["held_period"] for r in any_desk("status", "--format", "json").json] == ["2024-12-31"] * 2

    any_desk.send(row(2024))
    held = {r["firm"]: r["held_period"] for r in any_desk("status", "--format", "json").json}
    assert held == {"0101": None, "0202": "2024-12-31"}


def test_a_file_is_archived_untouched_under_its_hash_and_leaves_the_inbox(desk):
    data = b"\xef\xbb\xbf" + as_csv([row(2024)])
    desk.drop(data)
    desk("run")

    (kept,) = desk.root.glob("archive/*/*")
    assert (kept.name, kept.read_bytes()) == (hashlib.sha256(data).hexdigest() + ".csv", data)
    assert list(desk.inbox.iterdir()) == []


def test_files_given_by_path_stay_in_place(desk, tmp_path):
    (tmp_path / "given").mkdir()
    (tmp_path / "given" / "a.csv").write_bytes(as_csv([row(2024)]))
    assert desk("run", tmp_path / "given").code == 0
    assert (tmp_path / "given" / "a.csv").exists()
    assert len(desk.history()) == 1


def test_the_same_file_twice_changes_nothing(any_desk):
    rows = row(2022), row(2023, FAILING), row(2024, total_assets=5)
    any_desk.send(*rows)
    before = [any_desk.sql(f"SELECT * FROM {table}") for table in TABLES]
    any_desk.send(*rows, name="renamed.csv")
    assert [any_desk.sql(f"SELECT * FROM {table}") for table in TABLES] == before


def test_a_correction_supersedes_keeps_the_original_and_reaches_later_periods(any_desk):
    any_desk.send(row(2022), row(2023, STRAINED))
    assert any_desk.stages() == ["unknown", "latent"]

    any_desk.send(row(2022, STRAINED))
    assert any_desk.stages() == ["unknown", "potential"]
    assert any_desk.sql("SELECT count(*) FROM statements") == [(3,)]

    any_desk.send(row(2022), row(2023, STRAINED))
    assert any_desk.stages() == ["unknown", "potential"], (
        "the first file, sent again, must not undo its correction"
    )


def test_a_held_correction_leaves_the_accepted_statement_standing(desk):
    desk.send(row(2022), row(2023, STRAINED))
    desk.send(row(2023, total_assets=7))
    assert desk.stages() == ["unknown", "latent"]


def test_a_table_sent_again_with_one_more_row_reassesses_one_firm(any_desk):
    any_desk.send(row(2023), row(2023, firm="0202"))
    ran = any_desk.send(row(2023), row(2023, firm="0202"), row(2024))
    assert "accepted: 1, unchanged: 2, held: 0. Firms assessed: 1." in ran.err


def test_an_unreadable_file_is_kept_and_stops_no_other(any_desk):
    any_desk.drop(b"\x00\x01\x02", "noise.bin")
    ran = any_desk.send(row(2024))
    assert (ran.code, len(any_desk.history())) == (1, 1)
    assert "noise.bin" in ran.err
    assert len(list(any_desk.root.glob("archive/*/*"))) == 2


def test_a_file_that_lacked_its_firm_can_be_sent_again_with_one(desk):
    path = desk.drop([{"period_end": "2024-12-31"} | SOUND])
    assert desk("run", path).code == 1
    assert desk("run", path, "--firm", "007").code == 0
    assert [r["firm"] for r in desk.history()] == ["007"]


def test_changed_settings_take_effect_on_the_next_run_and_are_recorded(any_desk):
    any_desk.send(*(r for firm in "ABC" for r in (row(2022, SOUND, firm), row(2023, STRAINED, firm))))
    lenient, strict = ({"thresholds": {"diagnosis": {"latent_intensity_pct": pct}}} for pct in (90, 80))
    any_desk.configure(
        industries={"trade": lenient}, firms={"A": {"industry": "trade"}, "B": {"industry": "trade"} | strict}
    )
    assert any_desk("explain", "A", "--format", "json").json["stage_rule"] == "broad_and_deep"

    assert "Firms assessed: 2." in any_desk("run").err
    assert [any_desk.stages(firm)[-1] for firm in "ABC"] == ["potential", "latent", "latent"]
    recorded = any_desk("explain", "A", "--format", "json").json["settings"]
    assert recorded["thresholds"]["diagnosis"]["latent_intensity_pct"] == 90


def test_a_sisters_filing_moves_portfolio_pas(desk):
    desk.configure(pas={"population": "portfolio"})
    desk.send(row(2024))
    desk.send(row(2024, FAILING, "0202"))
    assert [r["pas"] for r in desk.history()] == [75, 25]


@pytest.mark.parametrize("seed", range(3))
def test_row_order_the_unit_and_loading_file_by_file_change_nothing(any_desk, tmp_path, capsys, seed):
    draw = random.Random(seed)
    rows = [
        row(year, draw.choice([SOUND, STRAINED, FAILING]), firm, net_profit=draw.randint(-300, 300))
        for firm, year in itertools.product(("01", "02"), range(2020, 2025))
        if draw.random() < 0.85
    ]
    at_once = Desk(tmp_path / "at-once", capsys)
    at_once.send(*rows)

    draw.shuffle(rows)
    for start, (unit, factor) in enumerate([("units", 1000), ("millions", 0.001), ("thousands", 1)]):
        any_desk.send(
            *(
                r | {name: round(r[name] * factor, 6) for name in SOUND} | {"unit": unit}
                for r in rows[start::3]
            )
        )
    assert any_desk.history() == at_once.history() != []
