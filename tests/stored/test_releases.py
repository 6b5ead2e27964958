"""What each release stored opens whole. ``make.py`` tells what the workspace holds."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from support.desk import Desk

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/workspace.zip"))


def row_counts(database):
    with closing(sqlite3.connect(database)) as connection:
        tables = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {name: connection.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for (name,) in tables}


def test_the_first_release_is_kept():
    assert RELEASES[0].name == "0.1.0"


@pytest.mark.parametrize("way", ["in place", "restored", "restored to PostgreSQL"])
@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_a_stored_workspace_opens_whole_and_carries_on(
    release, way, tmp_path, capsys, webhook, monkeypatch, request
):
    monkeypatch.setenv("CHAT_URL", webhook.url)
    shutil.unpack_archive(release / "workspace.zip", tmp_path / "original")
    stored = row_counts(tmp_path / "original" / "crisismon.db")
    desk = Desk(tmp_path / "workspace", capsys)
    shutil.rmtree(desk.root)
    if way == "in place":
        shutil.copytree(tmp_path / "original", desk.root)
    else:
        database = ["--database", request.getfixturevalue("postgres_url")] if "PostgreSQL" in way else []
        assert desk("restore", release / "backup.zip", desk.root, *database).code == 0

    assert min(stored.values()) > 0, "every table should have something to lose"
    assert {table: desk.sql(f"SELECT count(*) FROM {table}")[0][0] for table in stored} == stored
    assert desk.stages("0101") == ["unknown", "latent", "acute"]
    explained = desk("explain", "0101", "--period", "2023-12-31", "--format", "json").json
    assert (explained["scale_pct"], explained["intensity_pct"]) == (85, 81)
    (source,) = next(f for f in explained["figures"] if (f["item"], f["side"]) == ("equity", "now"))[
        "sources"
    ]
    assert (source["file"], source["amount"]) == ("corrected.csv", 200)
    assert (desk.root / "archive" / source["archived_as"]).exists()
    assert [case["reason"] for case in desk("held", "--all", "--format", "json").json] == ["Rounding", None]
    assert [alert["comment"] for alert in desk.alerts() if alert["comment"]] == ["Seen"]
    assert desk.status("2025-03-02")["0202"]["silenced_until"] == "2025-05-29"
    opinions = {each["method"]: each for each in desk("opinions", "0101", "--format", "json").json}
    assert opinions["argenti"]["score"] == 30

    assert desk("run", "--as-of", "2025-03-02").code == desk("report").code == 0
    (message,) = webhook.messages
    assert "latent → acute" in message["message"]
    assert "Вымысел (0202), 31 Dec 2024: the statement is held" in message["message"]
