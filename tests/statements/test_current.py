import pandas as pd

from support.builders import BASE, NOW, bare, history, panel, statement


def comparative(period_end, filed_for, **changes):
    return statement(period_end, filed_for=filed_for, source=filed_for, **changes)


def filing(period_end, **changes):
    return statement(period_end, source=period_end, **changes)


def column(figures, name="cash"):
    return figures.amounts[name].tolist()


def test_a_comparative_column_is_its_filings_base():
    result = panel(filing(BASE, cash=1), filing(NOW, cash=3), comparative(BASE, NOW, cash=2))
    assert column(result.base)[-1] == 2
    assert column(result.now) == [1, 3]


def test_a_comparative_column_fills_a_period_without_a_filing():
    result = panel(filing(NOW, cash=3), comparative(BASE, NOW, cash=2))
    assert column(result.now) == [2, 3]
    assert result.periods["comparative"].tolist() == [True, False]


def test_a_periods_own_filing_displaces_a_comparative_column_even_if_it_comes_late():
    result = panel(filing(NOW, cash=3), comparative(BASE, NOW, cash=2), filing(BASE, cash=1))
    assert column(result.now) == [1, 3]


def test_a_restated_comparative_does_not_rewrite_the_earlier_assessment():
    earlier = [filing("2022-12-31"), filing(BASE, revenue=2000)]
    later = history(*earlier, filing(NOW), comparative(BASE, NOW, equity=-50, net_profit=-300))
    pd.testing.assert_frame_equal(later.head(2), history(*earlier))


def test_a_later_filings_comparative_gives_an_earlier_filing_no_base():
    result = panel(filing(BASE), filing(NOW), comparative("2022-12-31", NOW))
    assert pd.isna(result.periods.set_index("period_end").loc[BASE, "base_period_end"])


def test_the_latest_filing_of_a_period_stands():
    assert column(panel(statement(cash=1), statement(cash=2)).now) == [2]


def test_an_original_that_arrives_after_its_correction_does_not_undo_it():
    assert column(panel(statement(cash=2, correction=1), statement(cash=1, correction=0)).now) == [2]


def test_of_equal_correction_numbers_the_later_arrival_stands():
    assert column(panel(statement(cash=1, correction=1), statement(cash=2, correction=1)).now) == [2]


def test_a_filing_without_a_correction_number_supersedes_by_arrival():
    assert column(panel(statement(cash=1, correction=3), statement(cash=2)).now) == [2]


def test_a_correction_replaces_the_whole_form():
    assert pd.isna(column(panel(statement(), statement(cash=None)).now)[0])


def test_a_corrected_filing_takes_its_comparatives_with_it():
    result = panel(filing(BASE, cash=1), filing(NOW), comparative(BASE, NOW, cash=2), statement(NOW))
    assert column(result.base)[-1] == 1


def test_the_forms_and_the_notes_may_arrive_in_separate_files():
    result = panel(bare(NOW, revenue=500), bare(NOW, cash=7), bare(NOW, headcount=12))
    assert result.now.amounts[["revenue", "cash", "headcount"]].to_numpy().tolist() == [[500, 7, 12]]


def test_a_corrected_income_statement_leaves_the_balance_sheet_standing():
    result = panel(statement(cash=7, revenue=500), bare(NOW, revenue=600))
    assert (column(result.now), column(result.now, "revenue")) == ([7], [600])
