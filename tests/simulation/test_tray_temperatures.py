import numpy as np
import pytest

from douglas_kit.simulation.tray_temperatures import BinaryColumn

COLUMN = BinaryColumn(stages=24, feed_stage=12, alpha=2.5, light_boils_k=353, heavy_boils_k=384)


def test_every_stage_balances():
    reflux, boilup = COLUMN.flows_for(feed=0.4, top=0.99, bottom=0.02)
    hot = COLUMN.temperatures_k(feed=0.4, reflux=reflux, boilup=boilup)
    x = (2.5 ** ((1 / hot - 1 / 384) / (1 / 353 - 1 / 384)) - 1) / 1.5
    y = 2.5 * x / (1 + 1.5 * x)
    assert (y[0], x[-1]) == pytest.approx((0.99, 0.02))
    liquid = np.array([reflux] * 11 + [reflux + 1] * 12 + [reflux + 1 - boilup])
    entering = np.append(reflux * y[0], (liquid * x)[:-1]) + boilup * np.append(y[1:], 0) + 0.4 * (np.arange(24) == 11)
    assert entering == pytest.approx(liquid * x + boilup * y)


def test_impossible_columns():
    with pytest.raises(ValueError, match="more stages"):
        COLUMN.flows_for(feed=0.5, top=1 - 1e-6, bottom=1e-6)
    with pytest.raises(ValueError, match="distillate"):
        COLUMN.temperatures_k(feed=0.5, reflux=1, boilup=2.1)
    with pytest.raises(ValueError, match="above the reboiler"):
        BinaryColumn(10, 10, 2.5, 353, 384)
