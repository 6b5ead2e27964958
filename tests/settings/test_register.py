from datetime import date, datetime

import openpyxl
import pytest

from crisismon import CrisismonError
from crisismon.i18n import say
from crisismon.settings.workspace import load_workspace


def test_yaml_csv_and_excel_give_the_same_register(tmp_path):
    def loaded(name, write):
        (tmp_path / name).mkdir()
        write(tmp_path / name / name)
        return load_workspace(tmp_path / name).register.firms

    def excel(path):
        book = openpyxl.Workbook()
        book.active.append(["Fictional Holding"])
        book.active.append(["ID", "Parent", "Currency", "Cadence", "Active from", "Contacts"])
        book.active.append(
            ["0101", "North", "RUB", "Half-yearly", datetime(2024, 5, 1), "a@example.com, b@example.com"]
        )
        book.save(path)

    yaml = (
        "firms:\n- {id: 0101, parent: North, currency: rub, cadence: half_yearly, active_from: 2024-05-01,\n"
    )
    yaml += "   contacts: [a@example.com, b@example.com]}"
    csv = "ИНН;Головная компания;Валюта;Периодичность;Действует с;Контакты\n"
    csv += '0101;North;RUB;раз в полгода;01.05.2024;"a@example.com; b@example.com"\n'
    firms = loaded("register.yaml", lambda path: path.write_text(yaml))
    assert (
        firms
        == loaded("register.csv", lambda path: path.write_text(csv, "cp1251"))
        == loaded("register.xlsx", excel)
    )
    assert (firms["0101"].active_from, firms["0101"].cadence) == (date(2024, 5, 1), "half_yearly")


@pytest.mark.parametrize(
    ("name", "text", "problem"),
    [
        ("register.yaml", "firms:\n- id: a\n- id: a", "line 3: firms.1.id: this firm is listed twice"),
        ("register.yaml", "firms:\n- id: a\n  parent: b\n- id: b\n  parent: a", "line 3: .* its own parent"),
        ("register.yaml", "firms:\n- id: a\n  parnt: b", "line 3: .* Did you mean parent"),
        ("register.csv", "id,cadence\na,annual\n\nb,weekly", "cell B4: write one of"),
        ("register.csv", "id,contacts\na,the accountant", "cell B2: write email addresses"),
        ("register.csv", "id,name\n,Fictional", "cell A2: this key is needed"),
        ("register.csv", "id,industy\na,trade", "cell B1: .* Did you mean industry"),
        ("register.csv", "id,active_from,active_to\na,2024-01-01,2023-01-01", "cell C2: this is before"),
        ("register.csv", "id\n7.7E+09", "cell A2: the spreadsheet has lost"),
        ("register.csv", "name\nFictional", "no column headed id"),
    ],
)
def test_a_mistake_names_its_place(tmp_path, name, text, problem):
    (tmp_path / name).write_text(text)
    with pytest.raises(CrisismonError, match=problem) as raised:
        load_workspace(tmp_path)
    assert name in say(raised.value.text)


def test_the_register_gives_a_firm_its_industrys_settings(desk):
    desk.configure(industries={"trade": {"policy": "textbook"}}, firms={"B": {"industry": "mining"}})
    desk.enrol({"id": "A", "industry": "Trade"}, {"id": "B", "industry": "trade"})
    rulebook = load_workspace(desk.root).rulebook
    assert [rulebook.profile(firm).policy for firm in "AB"] == ["textbook", "standard"]
