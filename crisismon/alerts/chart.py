"""The small chart of scale and intensity that an email shows for a firm."""

from __future__ import annotations

import io
from collections.abc import Mapping
from typing import Any

from crisismon.i18n import say
from crisismon.text import Text

_MOST_LABELS = 4


def trend_chart(details: Mapping[str, Any], language: str) -> bytes | None:
    """A PNG, sized to be read on a phone. None if fewer than two periods have a scale."""
    days, _, *series = zip(*details["path"], strict=True)
    if sum(point.value == point.value for point in series[0]) < 2:
        return None
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4.4, 1.75), dpi=220, layout="constrained")
    axes = figure.subplots()
    looks = [(Text("Scale"), "#7a8699", "s"), (Text("Intensity"), "#1d3f72", "o")]
    for points, (label, colour, marker) in zip(series, looks, strict=True):
        values = [point.value for point in points]
        axes.plot(
            values, color=colour, marker=marker, markersize=3.5, label=say(label, language), clip_on=False
        )
    for position, level in enumerate(set(details["latent_above_pct"])):
        label_once = None if position else say(Text("Latent above"), language)
        axes.axhline(level, color="#b45309", linewidth=0.9, linestyle="--", label=label_once)
    ticks = range(len(days) - 1, -1, -1 - (len(days) - 1) // _MOST_LABELS)
    axes.set_xticks(list(ticks), [f"{days[tick]:%m.%Y}" for tick in ticks])
    axes.set_yticks([0, 50, 100], ["0%", "50%", "100%"])
    axes.set_ylim(0, 100)
    axes.tick_params(labelsize=9, colors="#444c59", length=2)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(
        loc="outside upper left", ncols=3, frameon=False, fontsize=9, columnspacing=1, handlelength=1.5
    )
    image = io.BytesIO()
    figure.savefig(image, format="png")
    return image.getvalue()
