"""A workspace: the folder with the configuration, inbox, database, archive and reports."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from crisismon.diagnosis.settings import Rulebook
from crisismon.settings.defaults import BadSetting
from crisismon.settings.model import Config
from crisismon.settings.rulebook import build_rulebook
from crisismon.settings.yaml_file import YamlFile

CONFIG_NAME = "crisismon.yaml"
DATABASE_NAME = "crisismon.db"


@dataclass(frozen=True)
class Workspace:
    root: Path
    config: Config
    rulebook: Rulebook

    @property
    def inbox(self) -> Path:
        return self.root / "inbox"

    @property
    def archive(self) -> Path:
        return self.root / "archive"

    @property
    def reports(self) -> Path:
        return self.root / "reports"

    @property
    def log(self) -> Path:
        return self.root / "crisismon.log"

    @property
    def state(self) -> Path:
        """Working files that can be deleted whenever nothing is running."""
        return self.root / ".crisismon"

    @property
    def exists(self) -> bool:
        return any(path.exists() for path in (self.root / CONFIG_NAME, self.root / DATABASE_NAME))


def load_workspace(root: Path) -> Workspace:
    """Reads the configuration, if there is one, and creates nothing."""
    root = root.expanduser().resolve()
    if not (root / CONFIG_NAME).exists():
        return Workspace(root, Config(), build_rulebook(Config(), root))
    file = YamlFile(root / CONFIG_NAME)
    config = file.parse(Config)
    try:
        return Workspace(root, config, build_rulebook(config, root))
    except BadSetting as bad:
        raise file.located(bad) from None
