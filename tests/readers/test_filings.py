"""The tax service's XML and the register's JSON."""

import math
from datetime import date

import pytest

from support.filings import (
    BEFORE,
    INN,
    NAME,
    NOW,
    cell_of,
    figures,
    periods,
    read,
    register_filing,
    register_json,
    tax_xml,
    told,
)

SMALL = (
    '<Баланс><Актив СумОтч="100"><МатВнеАкт СумОтч="30"/><ФинВлож СумОтч="60"/>'
    '<ВписПоказ1240 СумОтч="10"/></Актив>'
    '<Пассив СумОтч="100"><КапРез СумОтч="45"/><КредитЗадолж СумОтч="55"/></Пассив></Баланс>'
    '<ФинРез><Выруч СумОтч="90"/><РасхОбДеят СумОтч="70"/><НалПрибДох СумОтч="{tax}"/>'
    '<ЧистПрибУб СумОтч="{net}"/>'
    "</ФинРез>"
)


@pytest.mark.parametrize(
    "data",
    [
        tax_xml(),
        tax_xml().decode("cp1251").encode("utf-8-sig"),
        tax_xml().decode("cp1251").encode("utf-16"),
        tax_xml(version="5.10").replace("КапРез".encode("cp1251"), "Капитал".encode("cp1251")),
        register_json(register_filing()),
        register_json(register_filing(NOW | {2120: -13000.0}), shape="typeCorrections"),
    ],
    ids=range(6),
)
def test_a_filing_gives_its_year_and_its_comparative(data):
    reading = read(data)
    assert (figures(reading), figures(reading, 1), reading.findings) == (NOW, BEFORE, [])
    assert periods(reading) == [("2024-12-31", 12), ("2023-12-31", 12)]
    assert set(reading.statements["filed_for"].dt.year) == {2024}
    assert reading.statements[["firm", "name", "goodwill"]].iloc[0].tolist() == [INN, NAME, 0]


def test_an_interim_balance_compares_with_the_year_end_and_its_income_with_the_same_months():
    reading = read(tax_xml(version="5.09", period=93, unit=385, correction=2))
    assert periods(reading) == [("2024-09-30", 9), ("2023-12-31", 12), ("2023-09-30", 9)]
    assert figures(reading, 1) == {code: 1000 * amount for code, amount in BEFORE.items() if code < 2000}
    assert figures(reading, 2) == {code: 1000 * amount for code, amount in BEFORE.items() if code > 2000}
    assert set(reading.statements["correction"]) == {2}
    assert cell_of(reading, "long_term_borrowings", 1) == "Баланс/Пассив/ДолгосрОбяз/ЗаемСредств/@СумПрдщ"


@pytest.mark.parametrize(("tax", "net", "signed"), [(4, 16, -4), (-4, 16, -4), (4, 24, 4), (4, 99, -4)])
def test_a_simplified_form_has_its_totals_added_up_and_its_merged_lines_unknown(tax, net, signed):
    reading = read(tax_xml(SMALL.format(tax=tax, net=net), "5.04", "0710096", year=2025))
    assert figures(reading) == {
        **{1150: 30, 1100: 30, 1230: 70, 1200: 70, 1600: 100, 1300: 45, 1520: 55, 1500: 55, 1700: 100},
        **{2110: 90, 2120: 70, 2200: 20, 2300: 20, 2410: signed, 2400: net},
    }
    assert (
        reading.statements[["retained_earnings", "gross_profit", "short_term_investments"]]
        .isna()
        .all(axis=None)
    )
    assert (
        cell_of(reading, "receivables") == "Баланс/Актив/ФинВлож/@СумОтч + Баланс/Актив/ВписПоказ1240/@СумОтч"
    )


def test_before_2020_the_current_tax_is_the_income_tax_and_a_breakdown_is_not_added():
    body = (
        '<ПрибУб><Выруч СумОтч="100"><ДопПокОП СумОтч="60"/></Выруч><ТекНалПриб СумОтч="20"/>'
        '<ИзмНалОбяз СумОтч="5"/><ЧистПрибУб СумОтч="75"/></ПрибУб>'
    )
    statement = figures(read(tax_xml(body, "5.07")))
    assert [statement[code] for code in (2110, 2410, 2430, 2400)] == [100, -20, -5, 75]


@pytest.mark.parametrize(
    "data",
    [
        tax_xml(
            '<Баланс><Пассив><ЦелевФин СумОтч="60"><ЦелевКапитал СумОтч="10"/><ЦелевСредства СумОтч="20"/>'
            '<РезервИнЦФ СумОтч="30"/></ЦелевФин></Пассив></Баланс>'
        ),
        register_json(register_filing({13001: 60, 13201: 10, 13501: 20, 13701: 30}, {})),
    ],
    ids=["xml", "json"],
)
def test_a_non_profits_funds_are_neither_treasury_shares_nor_retained_earnings(data):
    reading = read(data)
    assert figures(reading) == {1330: 60, 1300: 60, 1700: 60}
    assert math.isnan(reading.statements["retained_earnings"][0])


@pytest.mark.parametrize(("year", "item"), [(2024, "short_term_investments"), (2025, "receivables")])
def test_simplified_line_1240_is_receivables_from_2025(year, item):
    reading = read(register_json(register_filing({1240: 9}, {1240: 8}, knd="0710096"), year=year))
    assert reading.statements[item].tolist() == [9, 8]


def test_the_highest_correction_stands():
    filings = [register_filing({1600: 10 + number}, {}, correctionVersion=number) for number in (1, 2, 0)]
    statements = read(register_json(*filings)).statements
    assert statements[["correction", "total_assets"]].to_numpy().tolist() == [[2, 12]]


def test_final_statements_need_their_date():
    assert "--period" in told(read(tax_xml(period=90)))
    assert periods(read(tax_xml(period=90), period_end=date(2024, 5, 31)))[0] == ("2024-05-31", 5)


def test_an_unknown_version_and_element_are_reported():
    warnings = told(
        read(tax_xml('<ФинРез><Выруч СумОтч="1"/><Новое СумОтч="2"/></ФинРез>', "5.99")), "warning"
    )
    assert "5.99" in warnings
    assert "ФинРез/Новое" in warnings


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (tax_xml()[:-30], "cut short at line 1"),
        (tax_xml(knd="1151006"), "0710099"),
        (tax_xml(unit=""), "--unit"),
        (tax_xml('<ФинРез><Выруч СумОтч="много"/></ФинРез>'), "ФинРез/Выруч/@СумОтч"),
        (tax_xml('<ФинРез><Выруч СумОтч="1"/><Выруч СумОтч="2"/></ФинРез>'), "twice"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "document type declaration"),
        (register_json(register_filing())[:-9], "cut short"),
        (register_json(), "no statement for 2024"),
        ('{"a": 1}', "ГИР БО"),
    ],
    ids=range(9),
)
def test_what_cannot_be_read_says_why(data, cause):
    assert cause in told(read(data))
