"""The keys of ``crisismon.yaml``."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, SecretStr

from crisismon.diagnosis.settings import Policy
from crisismon.errors import CrisismonError
from crisismon.statements.panel import Base
from crisismon.text import Text

Language = Literal["en", "ru"]


class Invalid(CrisismonError, ValueError):
    """Raised by a validator, to say in any language what is wrong with a value."""


class Keys(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, hide_input_in_errors=True)


def _apprise_url(url: SecretStr) -> SecretStr:
    from crisismon.settings.services import service_for

    if service_for(url.get_secret_value()) is None:
        raise Invalid(Text("this is not a URL that Apprise can send to. Check its scheme, host and token."))
    return url


def _database_url(url: SecretStr) -> SecretStr:
    if not url.get_secret_value().startswith(
        ("sqlite:///", "postgresql://", "postgresql+psycopg://", "postgres://")
    ):
        raise Invalid(Text("write a postgresql:// or sqlite:/// URL."))
    return url


class Scope(Keys):
    """What can be set for all firms, an industry or one firm. The narrowest scope wins."""

    policy: Policy | None = None
    base: Base | None = None
    thresholds: dict[str, dict[str, Any]] = {}


class FirmScope(Scope):
    industry: str | None = None


class Pas(Keys):
    population: Literal["reference", "portfolio"] = "reference"
    # A file made by `crisismon reference`, relative to the workspace.
    reference: str | None = None


class Prefect(Keys):
    api_url: str | None = None


class Config(Scope):
    language: Language = "en"
    database: Annotated[SecretStr, AfterValidator(_database_url)] | None = None
    channels: dict[str, Annotated[SecretStr, AfterValidator(_apprise_url)]] = {}
    industries: dict[str, Scope] = {}
    firms: dict[str, FirmScope] = {}
    pas: Pas = Pas()
    prefect: Prefect = Prefect()
