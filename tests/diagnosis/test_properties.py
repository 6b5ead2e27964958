"""What must not matter to a diagnosis, tried on arbitrary figures."""

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

from crisismon.statements.blanks import settle
from support.builders import BALANCE, INCOME, NOTES, bare, history, quarter_ends

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=15)
SIGNED = {"equity", "retained_earnings", "operating_profit", "profit_before_tax", "net_profit"}
NAMES = [*BALANCE, *INCOME, *NOTES]


@st.composite
def portfolios(draw):
    """Two firms' single quarters from a January on. Small numbers make zeros and band edges common."""
    chance = draw(st.randoms(use_true_random=True))
    top = draw(st.sampled_from([4, 20, 100_000]))
    return [
        bare(end, 3, firm, **{name: chance.randint(-top if name in SIGNED else 0, top) for name in NAMES})
        for firm in "AB"
        for end in quarter_ends("2022-03-31", draw(st.integers(5, 11)))
    ]


@seeded
@given(portfolios(), st.data())
def test_the_order_of_rows_changes_nothing(rows, data):
    pd.testing.assert_frame_equal(history(*data.draw(st.permutations(rows))), history(*rows))


@seeded
@given(portfolios(), st.sampled_from([0.001, 1000]))
def test_the_unit_changes_nothing(rows, unit):
    amounts = settle(pd.DataFrame(rows)[NAMES], unit).to_dict("records")
    rescaled = [row | new for row, new in zip(rows, amounts, strict=True)]
    pd.testing.assert_frame_equal(history(*rescaled), history(*rows))


@seeded
@given(portfolios())
def test_single_quarters_rewritten_as_year_to_date_change_nothing(rows):
    table, flows = pd.DataFrame(rows), ["months", *INCOME]
    table[flows] = table.groupby([table["firm"], table["period_end"].str[:4]])[flows].cumsum()
    pd.testing.assert_frame_equal(history(*table.to_dict("records")), history(*rows))


@seeded
@given(
    portfolios(),
    st.sampled_from(quarter_ends("2023-03-31", 6)),
    st.sampled_from(["year_ago", "previous_period"]),
)
def test_removing_later_periods_changes_no_earlier_row(rows, cut, base):
    whole = history(*rows, base=base)
    earlier = history(*(row for row in rows if row["period_end"] <= cut), base=base)
    pd.testing.assert_frame_equal(
        earlier, whole[whole["period_end"] <= cut].reset_index(drop=True), check_dtype=False
    )
