"""Sending what waits in the outbox. An alert stays there until its channel has taken it."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from crisismon.alerts import sending
from crisismon.alerts.routing import CONSOLE, Router
from crisismon.settings.workspace import Workspace
from crisismon.store import outbox
from crisismon.store.database import Connection, Database
from crisismon.store.outbox import Alert, Destination, Waiting


@dataclass(frozen=True)
class Message:
    """The alerts that one reader has not had yet. ``to`` is an email address; other services have none."""

    destination: Destination
    to: str | None
    language: str
    alerts: list[Alert]


Carrier = Callable[[Message], bool]


def deliver(database: Database, workspace: Workspace, carry: Carrier) -> tuple[list[str], list[str]]:
    """One digest for each channel. Returns the channels that took theirs, and those that did not."""
    with database.writing() as connection:
        waiting = _reachable(connection, Router(workspace))
    outcomes: dict[str, bool] = {}
    for destination in dict.fromkeys(each.destination for each in waiting):
        here = [each for each in waiting if each.destination == destination]
        failed: set[int] = set()
        for message in _messages(destination, here, workspace):
            ids = [alert.id for alert in message.alerts]
            if not carry(message):
                failed.update(ids)
            elif message.to:
                with database.writing() as connection:
                    outbox.record_reached(connection, destination, ids, _mark(message.to))
        with database.writing() as connection:
            outbox.record_attempt(connection, destination, failed, done=False)
            outbox.record_attempt(
                connection, destination, {each.alert.id for each in here} - failed, done=True
            )
        outcomes[destination.channel] = outcomes.get(destination.channel, True) and not failed
    return [name for name, done in outcomes.items() if done], [
        name for name, done in outcomes.items() if not done
    ]


def _reachable(connection: Connection, router: Router) -> list[Waiting]:
    """What waited for a channel that is gone, or may no longer see the firm, follows today's routes."""
    waiting = outbox.undelivered(connection)
    stranded = [each for each in waiting if not router.may_see(each.destination, each.alert)]
    for each in stranded:
        outbox.reroute(connection, each, _heirs(connection, router, each.alert))
    return outbox.undelivered(connection) if stranded else waiting


def _heirs(connection: Connection, router: Router, alert: Alert) -> list[Destination]:
    """A review goes to the channels that may see all its firms, and have none for that quarter."""
    if alert.event != "review":
        return router.destinations(alert)
    firms, served = set(alert.details["firms"]), outbox.reviewed_by(connection, alert.period_end)
    scopes = router.review_scopes(firms)
    return [Destination(name) for name in scopes if scopes[name] == firms and name not in served] or [CONSOLE]


def _messages(
    destination: Destination, waiting: Sequence[Waiting], workspace: Workspace
) -> Iterator[Message]:
    config = workspace.config
    channel = config.channels.get(destination.channel)
    language = (channel and channel.language) or config.language
    own = sending.addresses(channel.url.get_secret_value()) if channel else []
    if not own:
        yield Message(destination, None, language, [each.alert for each in waiting])
        return
    by_address: dict[str, list[Alert]] = {}
    for each in waiting:
        for address in set(workspace.register.contacts(each.alert.firm) if destination.to_contacts else own):
            if _mark(address) not in each.reached:
                by_address.setdefault(address, []).append(each.alert)
    for address, alerts in sorted(by_address.items()):
        yield Message(destination, address, language, alerts)


def _mark(address: str) -> str:
    """The address is part of the channel's URL, which is not stored."""
    return hashlib.sha256(address.casefold().encode()).hexdigest()[:12]
