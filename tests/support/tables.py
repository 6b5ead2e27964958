"""Rows of a plain table for a fictional firm, in three states of health.

Against SOUND, STRAINED has 17 of its 20 signals fire, with strengths that add up to 81: a scale of 85%
and an intensity of 81%, so it is latent. FAILING has a loss and no equity, so it is acute,
with or without a base.
"""

import csv
import io

_LINES = [
    "non_current_assets",
    "inventories",
    "receivables",
    "cash",
    "current_assets",
    "total_assets",
    "equity",
    "non_current_liabilities",
    "short_term_borrowings",
    "payables",
    "current_liabilities",
    "revenue",
    "operating_profit",
    "net_profit",
]
SOUND = dict(
    zip(_LINES, (400, 200, 300, 100, 600, 1000, 600, 100, 100, 200, 300, 2400, 240, 180), strict=True)
)
STRAINED = dict(
    zip(_LINES, (400, 200, 300, 100, 600, 1000, 200, 250, 150, 400, 550, 1200, 30, 10), strict=True)
)
FAILING = dict(
    zip(_LINES, (400, 100, 190, 10, 300, 700, -100, 200, 200, 400, 600, 600, -250, -300), strict=True)
)


def row(year, figures=SOUND, firm="0101", **changes):
    return {"firm": firm, "name": f"Fictional {firm}", "period_end": f"{year}-12-31"} | figures | changes


def as_csv(rows):
    stream = io.StringIO()
    writer = csv.DictWriter(stream, list({key: None for each in rows for key in each}), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return stream.getvalue().encode()
