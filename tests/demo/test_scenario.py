from datetime import date

import pytest

from crisismon.demo.scenario import Scenario
from crisismon.errors import CrisismonError


def test_a_register_that_the_user_has_changed_is_left_alone(tmp_path):
    scenario = Scenario(tmp_path, date(2026, 11, 2), "en")
    scenario.prepare()
    (tmp_path / "register.csv").write_text("id\n7701\n")
    with pytest.raises(CrisismonError, match="not the demo's"):
        scenario.prepare()
    assert (tmp_path / "register.csv").read_text() == "id\n7701\n"
