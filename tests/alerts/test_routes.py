import hashlib

import pytest

from support.servers import Webhook, plain
from support.tables import FAILING, SOUND, STRAINED, row

REGISTER = [
    {"id": "A", "parent": "North", "contacts": "Accounts <a@example.com>"},
    {"id": "B", "parent": "A", "contacts": ["b@example.com", "b2@example.com"]},
    {"id": "C", "parent": "South"},
]


@pytest.fixture
def holding(desk):
    """A is latent; B, its subsidiary, and C are acute."""
    desk.enrol(*REGISTER)
    states = {"A": STRAINED, "B": FAILING, "C": FAILING}
    desk.drop([r for firm, now in states.items() for r in (row(2023, SOUND, firm), row(2024, now, firm))])
    return desk


def run(desk, *more):
    return desk("run", "--as-of", "2025-04-10", *more)


def named(text):
    return "".join(firm for firm in "ABC" if f"Fictional {firm}" in text)


@pytest.mark.parametrize(
    ("route", "firms"),
    [
        ({}, "ABC"),
        ({"firms": "A"}, "A"),
        ({"branches": "North"}, "AB"),
        ({"branches": "A", "firms": ["C"]}, "ABC"),
        ({"least_stage": "acute"}, "BC"),
        ({"branches": "North", "least_stage": "acute"}, "B"),
        ({"events": ["held", "recovery"]}, ""),
    ],
)
def test_a_route_takes_what_meets_its_conditions_and_the_rest_is_logged(holding, webhook, route, firms):
    holding.configure(channels={"chat": webhook.url}, routes=[{"channels": "chat"} | route])
    logged = named(run(holding).out)
    assert named(str(webhook.messages)) == firms
    assert sorted(logged + firms) == list("ABC")


def test_whoever_heard_of_a_crisis_hears_of_the_recovery(desk, webhook):
    route = {"channels": "chat", "least_stage": "acute", "least_band": "high"}
    desk.configure(channels={"chat": webhook.url}, routes=[route])
    desk.send(row(2023, FAILING))
    desk.send(row(2024))
    assert "acute → potential" in webhook.messages[1]["message"]


def test_a_least_band_keeps_out_a_firm_of_low_risk(desk, webhook):
    lenient = {"diagnosis": {"latent_scale_pct": 0, "latent_intensity_pct": 0}}
    desk.configure(
        channels={"chat": webhook.url},
        routes=[{"channels": "chat", "least_band": "high"}],
        thresholds=lenient,
    )
    desk.send(row(2023, firm="A"), row(2024, firm="A", net_profit=170), row(2024, FAILING, "B"))
    assert desk.status()["A"]["stage"] == "latent"
    assert named(str(webhook.messages)) == "B"


def test_each_channel_has_its_language(holding, webhook, mail):
    holding.configure(channels={"chat": {"url": webhook.url, "language": "ru"}, "mail": mail.url})
    run(holding)
    assert "острая" in webhook.messages[0]["message"]
    assert "acute" in plain(mail.messages[0])


def test_an_accountant_gets_the_firms_own_data_problems_and_nothing_of_a_sister(desk, mail):
    desk.enrol(*REGISTER)
    route = {"channels": "mail", "events": ["held", "overdue", "review"], "to_contacts": True}
    desk.configure(channels={"mail": mail.url + "&cc=board@example.com"}, routes=[route])
    desk.drop(b"\x00\x01", "noise.bin")
    desk.drop(
        [row(2024, firm=firm, total_assets=total) for firm, total in (("A", 711), ("B", 822), ("C", 933))]
    )
    ran = run(desk, "--review")
    assert ran.code == 1, ran.err

    assert mail.recipients == ["a@example.com", "b2@example.com", "b@example.com"]
    texts = [plain(message) for message in mail.messages]
    assert [[word for word in ("711", "822", "933", "noise") if word in text] for text in texts] == [
        ["711"],
        ["822"],
        ["822"],
    ]


def test_a_branchs_review_holds_only_its_firms(holding, webhook):
    holding.configure(
        channels={"chat": webhook.url}, routes=[{"channels": "chat", "branches": "North", "events": "review"}]
    )
    run(holding, "--review")
    (message,) = webhook.messages
    assert named(message["message"]) == "AB"
    assert "acute 1, latent 1" in message["message"]


def test_a_dead_channel_neither_blocks_nor_repeats_the_others(any_desk, webhook):
    with Webhook() as other:
        any_desk.configure(channels={"a": webhook.url, "b": other.url})
        webhook.status = 503
        assert (any_desk.send(row(2024, FAILING)).code, any_desk("alerts", "retry").code) == (1, 1)
        (alert,) = any_desk("alerts", "list", "--undelivered", "--format", "json").json
        assert (alert["delivered_to"], alert["waiting_for"], alert["attempts"]) == (["b"], ["a"], 2)

        webhook.status = 200
        assert (any_desk("alerts", "retry").code, any_desk("run").code) == (0, 0)
        assert (len(webhook.messages), len(other.messages)) == (1, 1)


def test_one_refused_address_does_not_repeat_the_mail_for_the_others(any_desk, mail):
    any_desk.configure(channels={"mail": mail.url + ",gone@example.com"})
    mail.refused.add("gone@example.com")
    assert (any_desk.send(row(2024, FAILING)).code, any_desk("run").code) == (1, 1)
    mail.refused.clear()
    assert any_desk("run").code == 0
    assert mail.recipients == ["director@example.com", "gone@example.com"]


def test_alerts_that_waited_for_a_renamed_channel_follow_it(any_desk, webhook):
    any_desk.configure(channels={"old": webhook.url})
    webhook.status = 500
    any_desk.send(row(2024, FAILING))
    webhook.status = 200
    any_desk.configure(channels={"new": webhook.url})
    assert (any_desk("run").code, any_desk("run").code, len(webhook.messages)) == (0, 0, 1)


@pytest.mark.parametrize(
    ("route", "problem"),
    [
        ({"channels": "bord"}, "routes.0.channels: “bord” is not one of: board"),
        ({"channels": "board", "branches": "Nort"}, "is not one of: A, North, South"),
        ({"channels": "board", "events": "worse"}, "write one of: worse_stage"),
        ({"channel": "board"}, "Did you mean channels?"),
        ({"channels": "board", "to_contacts": True}, "board is not a mailto URL"),
    ],
)
def test_a_mistaken_route_is_an_error_on_loading(holding, webhook, route, problem):
    holding.configure(channels={"board": webhook.url}, routes=[route])
    ran = run(holding)
    assert ran.code == 2
    assert problem in ran.err
    assert "crisismon.yaml, line " in ran.err


def test_alerts_test_tries_each_channel_and_shows_who_gets_what(holding, webhook, mail):
    holding.configure(
        channels={"chat": webhook.url, "mail": mail.url}, routes=[{"channels": "chat", "branches": "North"}]
    )
    webhook.status = 404
    ran = holding("alerts", "test", "--format", "json")

    assert [(r["channel"], r["delivered"], r["firms"]) for r in ran.json] == [
        ("chat", False, ["B"]),
        ("mail", True, []),
    ]
    assert (ran.code, len(mail.messages)) == (1, 1)
    assert "No channel would hear of a worse stage at: C." in ran.err
    assert "every event" in holding("alerts", "test", "--no-send").out
    assert len(mail.messages) == 1


def test_a_dry_run_shows_the_messages_and_changes_nothing(any_desk, webhook):
    def state():
        files = {
            p: hashlib.sha256(p.read_bytes()).digest()
            for p in any_desk.root.rglob("*")
            if p.is_file() and p.suffix != ".lock"
        }
        return files, [any_desk.sql(f"SELECT * FROM {table}") for table in ("runs", "statements", "alerts")]

    any_desk.configure(channels={"chat": webhook.url})
    any_desk.send(row(2023))
    any_desk.drop([row(2024, FAILING)])
    before = state()
    previewed = any_desk("run", "--dry-run").out
    assert (state(), webhook.messages) == (before, [])

    any_desk("run")
    assert previewed == f"To chat\n{webhook.messages[0]['title']}\n\n{webhook.messages[0]['message']}\n\n"


def test_a_dry_run_makes_no_database(desk):
    desk.drop([row(2024, FAILING)])
    assert "acute" in desk("run", "--dry-run").out
    assert sorted(path.name for path in desk.root.rglob("*")) == ["crisismon.yaml", "inbox", "statements.csv"]


def test_the_review_email_carries_a_report_of_its_own_firms(holding, mail):
    holding.configure(channels={"mail": mail.url}, routes=[{"channels": "mail", "branches": "North"}])
    run(holding, "--review")
    (report,) = (part for part in mail.messages[0].walk() if part.get_content_disposition() == "attachment")
    assert report.get_filename().endswith(".html")
    assert named(report.get_payload(decode=True).decode()) == "AB"


def test_what_waited_is_not_sent_to_a_channel_that_has_since_been_narrowed(holding, webhook):
    holding.configure(channels={"chat": webhook.url})
    webhook.status = 500
    run(holding, "--review")
    webhook.status = 200
    holding.configure(channels={"chat": webhook.url}, routes=[{"channels": "chat", "branches": "South"}])
    assert named(run(holding).out) == "ABC"
    assert [named(message["message"]) for message in webhook.messages] == ["C"]


def test_a_review_follows_its_renamed_channel_and_no_other(holding, webhook):
    def configure(name):
        routes = [{"channels": name, "branches": "North"}, {"channels": "board"}]
        holding.configure(channels={name: webhook.url, "board": board.url}, routes=routes)

    with Webhook() as board:
        configure("old")
        webhook.status = 500
        run(holding, "--review")
        configure("new")
        webhook.status = 200
        run(holding)
    (message,) = (each["message"] for each in webhook.messages)
    assert ("Review of the quarter" in message, named(message), len(board.messages)) == (True, "AB", 1)
