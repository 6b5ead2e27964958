"""Sending what waits in the outbox. An alert stays there until its channel has taken it."""

from __future__ import annotations

from collections.abc import Callable, Collection

from crisismon.alerts.digest import Digest, compose
from crisismon.settings.model import Config
from crisismon.settings.services import service_for
from crisismon.store import outbox
from crisismon.store.database import Database

# Stands in for a channel when none is configured.
CONSOLE = "(console)"


def channel_names(config: Config) -> list[str]:
    return list(config.channels) or [CONSOLE]


def deliver(
    database: Database, config: Config, show: Callable[[Digest], None]
) -> tuple[list[str], list[str]]:
    """One digest for each channel. Returns the channels that took theirs, and those that did not."""
    with database.reading() as connection:
        waiting = outbox.undelivered(connection)
    reached: list[str] = []
    failed: list[str] = []
    for channel, alerts in waiting.items():
        if channel in config.channels:
            delivered = _send(config.channels[channel].get_secret_value(), alerts.values(), config.language)
        else:
            show(compose(alerts.values(), config.language))
            delivered = True
        with database.writing() as connection:
            outbox.record_attempt(connection, channel, alerts.keys(), delivered)
        (reached if delivered else failed).append(channel)
    return reached, failed


def _send(url: str, alerts: Collection[outbox.Alert], language: str) -> bool:
    import apprise

    service = service_for(url)
    if service is None:
        return False
    # With optional=yes, Apprise would report a failure as a success.
    service.optional = False
    title_room = 0 if service.title_maxlen else len(compose(alerts, language, 0).title) + 2
    digest = compose(alerts, language, service.body_maxlen - title_room)
    return bool(apprise.Apprise(service).notify(title=digest.title, body=digest.body, body_format="text"))
