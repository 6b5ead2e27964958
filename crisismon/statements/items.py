"""The one vocabulary of statement items, with their Russian line codes (2011 and 2025 forms).

Amounts are in thousands of the firm's currency. Expenses are magnitudes; results and income tax are signed.
"""

from __future__ import annotations

from dataclasses import dataclass

from crisismon.text import Text


@dataclass(frozen=True)
class Item:
    name: str
    code: str | None
    label: Text


_BALANCE = (
    Item("goodwill", "1105", Text("Goodwill")),
    Item("intangible_assets", "1110", Text("Intangible assets")),
    Item("research_results", "1120", Text("Research and development results")),
    Item("intangible_exploration_assets", "1130", Text("Intangible exploration assets")),
    Item("tangible_exploration_assets", "1140", Text("Tangible exploration assets")),
    Item("fixed_assets", "1150", Text("Fixed assets")),
    Item("investment_property", "1160", Text("Investment property")),
    Item("long_term_investments", "1170", Text("Long-term investments")),
    Item("deferred_tax_assets", "1180", Text("Deferred tax assets")),
    Item("other_non_current_assets", "1190", Text("Other non-current assets")),
    Item("non_current_assets", "1100", Text("Non-current assets")),
    Item("inventories", "1210", Text("Inventories")),
    Item("assets_held_for_sale", "1215", Text("Assets held for sale")),
    Item("vat_on_purchases", "1220", Text("VAT on purchases")),
    Item("receivables", "1230", Text("Receivables")),
    Item("short_term_investments", "1240", Text("Short-term investments")),
    Item("cash", "1250", Text("Cash")),
    Item("other_current_assets", "1260", Text("Other current assets")),
    Item("current_assets", "1200", Text("Current assets")),
    Item("total_assets", "1600", Text("Total assets")),
    Item("charter_capital", "1310", Text("Charter capital")),
    Item("treasury_shares", "1320", Text("Treasury shares")),
    Item("target_funds", "1330", Text("Target funds")),
    Item("revaluation_reserve", "1340", Text("Revaluation reserve")),
    Item("additional_capital", "1350", Text("Additional capital")),
    Item("reserve_capital", "1360", Text("Reserve capital")),
    Item("retained_earnings", "1370", Text("Retained earnings")),
    Item("equity", "1300", Text("Equity")),
    Item("long_term_borrowings", "1410", Text("Long-term borrowings")),
    Item("deferred_tax_liabilities", "1420", Text("Deferred tax liabilities")),
    Item("long_term_provisions", "1430", Text("Long-term provisions")),
    Item("other_non_current_liabilities", "1450", Text("Other non-current liabilities")),
    Item("non_current_liabilities", "1400", Text("Non-current liabilities")),
    Item("short_term_borrowings", "1510", Text("Short-term borrowings")),
    Item("payables", "1520", Text("Payables")),
    Item("deferred_income", "1530", Text("Deferred income")),
    Item("short_term_provisions", "1540", Text("Short-term provisions")),
    Item("other_current_liabilities", "1550", Text("Other current liabilities")),
    Item("current_liabilities", "1500", Text("Current liabilities")),
    Item("total_equity_and_liabilities", "1700", Text("Total equity and liabilities")),
)
_INCOME = (
    Item("revenue", "2110", Text("Revenue")),
    Item("cost_of_sales", "2120", Text("Cost of sales")),
    Item("gross_profit", "2100", Text("Gross profit")),
    Item("selling_expenses", "2210", Text("Selling expenses")),
    Item("administrative_expenses", "2220", Text("Administrative expenses")),
    Item("operating_profit", "2200", Text("Operating profit")),
    Item("participation_income", "2310", Text("Income from participation")),
    Item("interest_income", "2320", Text("Interest income")),
    Item("interest_expense", "2330", Text("Interest expense")),
    Item("other_income", "2340", Text("Other income")),
    Item("other_expenses", "2350", Text("Other expenses")),
    Item("profit_before_tax", "2300", Text("Profit before tax")),
    Item("income_tax", "2410", Text("Income tax")),
    Item("current_tax", "2411", Text("Current tax")),
    Item("deferred_tax", "2412", Text("Deferred tax")),
    Item("discontinued_operations", "2420", Text("Result of discontinued operations")),
    Item("deferred_tax_liabilities_change", "2430", Text("Change in deferred tax liabilities")),
    Item("deferred_tax_assets_change", "2450", Text("Change in deferred tax assets")),
    Item("other_profit_items", "2460", Text("Other items of net profit")),
    Item("net_profit", "2400", Text("Net profit")),
)
_NOTE_STOCKS = (
    Item("trade_payables", None, Text("Trade payables")),
    Item("tax_payables", None, Text("Tax payables")),
    Item("staff_payables", None, Text("Payables to staff")),
    Item("dividends_payable", None, Text("Dividends payable")),
    Item("overdue_liabilities", None, Text("Overdue liabilities")),
    Item("goods_shipped", None, Text("Goods shipped")),
    Item("construction_in_progress", None, Text("Construction in progress")),
    Item("market_value_of_equity", None, Text("Market value of equity")),
    Item("headcount", None, Text("Headcount")),
)
_NOTE_FLOWS = (
    Item("depreciation", None, Text("Depreciation")),
    Item("material_costs", None, Text("Material costs")),
    Item("staff_costs", None, Text("Staff costs")),
    Item("operating_cash_flow", None, Text("Operating cash flow")),
)

ITEMS = {item.name: item for item in (*_BALANCE, *_INCOME, *_NOTE_STOCKS, *_NOTE_FLOWS)}
BY_CODE = {item.code: item.name for item in ITEMS.values() if item.code}
_OTHER_FORMS = {"4100": "operating_cash_flow"}

BALANCE = [item.name for item in _BALANCE]
INCOME = [item.name for item in _INCOME]
NOTE_STOCKS = [item.name for item in _NOTE_STOCKS]
NOTE_FLOWS = [item.name for item in _NOTE_FLOWS]
NOTES = NOTE_STOCKS + NOTE_FLOWS
STOCKS = BALANCE + NOTE_STOCKS
FLOWS = INCOME + NOTE_FLOWS
NAMES = list(ITEMS)
# The balance sheet's sections but equity. None of them can be negative.
UNSIGNED_SECTIONS = ("non_current_assets", "current_assets", "non_current_liabilities", "current_liabilities")

# Filers write these with either sign.
MAGNITUDES = [BY_CODE[code] for code in ("1320", "2120", "2210", "2220", "2330", "2350", "2411")]


def _parts(codes: str) -> dict[str, int]:
    return {BY_CODE[code.lstrip("-")]: -1 if code.startswith("-") else 1 for code in codes.split()}


# Each total with the signs of its parts. A total comes after the totals that it is made of.
TOTALS = {
    "non_current_assets": _parts("1105 1110 1120 1130 1140 1150 1160 1170 1180 1190"),
    "current_assets": _parts("1210 1215 1220 1230 1240 1250 1260"),
    "equity": _parts("1310 -1320 1330 1340 1350 1360 1370"),
    "non_current_liabilities": _parts("1410 1420 1430 1450"),
    "current_liabilities": _parts("1510 1520 1530 1540 1550"),
    "total_assets": _parts("1100 1200"),
    "total_equity_and_liabilities": _parts("1300 1400 1500"),
    "gross_profit": _parts("2110 -2120"),
    "operating_profit": _parts("2100 -2210 -2220"),
    "profit_before_tax": _parts("2200 2310 2320 -2330 2340 -2350"),
    "net_profit": _parts("2300 2410 2420 2430 2450 2460"),
}


def item_named(key: str) -> str | None:
    """The item meant by ``revenue``, ``2110`` or ``line_2110``."""
    key = "_".join(key.lower().split())
    code = key.removeprefix("line").lstrip("_")
    return key if key in ITEMS else BY_CODE.get(code) or _OTHER_FORMS.get(code)


def titled(name: str) -> Text:
    """An item's label with its line code, for messages."""
    item = ITEMS[name]
    return Text("{label} ({code})", label=item.label, code=item.code) if item.code else item.label
