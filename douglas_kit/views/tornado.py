"""The tornado chart of a sensitivity study."""

from collections.abc import Mapping

import numpy as np

from douglas_kit.views.style import BLUE, ORANGE, Picture, figure

__all__ = ["tornado"]


def tornado(swings: Mapping[str, tuple[float, float]], *, base: float, label: str) -> Picture:
    """Bars from ``base`` to the result at each input's lowest and highest, as ``uncertainty.sensitivity`` gives them.

    >>> tornado({"price": (2, 8), "feed_cost": (7, 5)}, base=6, label="Profit, $/yr").alt
    'Tornado chart of Profit, $/yr. From the top: price, 2 to 8; feed cost, 7 to 5.'
    """
    names = [name.replace("_", " ") for name in swings]
    bars = (f"{name}, {low:.3g} to {high:.3g}" for name, (low, high) in zip(names, swings.values(), strict=True))
    picture, ax = figure(
        alt=f"Tornado chart of {label}. From the top: {'; '.join(bars)}.", size=(6.8, 1.2 + 0.4 * len(names))
    )
    rows, (lows, highs) = np.arange(len(names)), np.transpose(list(swings.values()))
    # Two thin bars, because both ends of a range can move the result the same way.
    ax.barh(rows - 0.17, lows - base, 0.34, left=base, color=ORANGE, label="input at its lowest")
    ax.barh(rows + 0.17, highs - base, 0.34, left=base, color=BLUE, label="input at its highest")
    ax.axvline(base, color="black", linewidth=1)
    ax.use_sticky_edges = False
    ax.set_yticks(rows, names)
    ax.set(xlabel=label, ylim=(len(names) - 0.4, -0.6))
    ax.grid(axis="y", visible=False)
    picture.legend(loc="outside upper center", ncols=2)
    return picture
