"""Set 05, continued: three decisions that the economic potential can settle."""

from typing import Any

from douglas_kit.homework import Choice, Design, Draw, Number, Problem
from douglas_kit.shortcuts import gas_loop

_HOURS = 8150


def purer_hydrogen(draw: Draw) -> Problem:
    """What is purer hydrogen worth?"""
    product = draw("product", 60, 200, step=10, unit="lbmol/h")
    purity = draw("purity", 0.80, 0.88, step=0.01)
    y = draw("y", 0.5, 0.7, step=0.05)
    price = draw("price", 1.0, 1.3, step=0.02, unit="$/lbmol")
    offer = draw("offer", 1.3, 2.3, step=0.02, unit="$/lbmol")
    burnt = draw.given("burnt", 0.49, "$/lbmol")
    old, new = (
        gas_loop.purge(used_lbmol_h=3 * product, made_lbmol_h=0, feed_fraction=feed, purge_fraction=y)
        for feed in (purity, 0.99)
    )
    bill = _HOURS * (price * old.makeup_lbmol_h - burnt * y * old.purge_lbmol_h)
    worth = (bill / _HOURS + burnt * y * new.purge_lbmol_h) / new.makeup_lbmol_h
    draw.apart(worth, offer, price * 0.99 / purity, by=0.04)
    draw.require(abs(offer / worth - 1) < 0.2)
    return Problem(
        r"""A plant makes {product} of aniline, and uses 3 moles of hydrogen for each. The reaction makes no gas. The
        makeup gas costs {price} of mixture; its hydrogen mole fraction is {purity}, and the rest is nitrogen. The purge
        is held at a hydrogen mole fraction of {y}. It is burnt, which earns {burnt} of *hydrogen* in it.

        Another supplier offers gas of 99 mol % hydrogen, also with nitrogen, at {offer} of mixture. The purge would
        keep its composition. A year is 8150 h.""",
        makeup=Number(
            "Makeup gas now", old.makeup_lbmol_h, "lbmol/h", sensible=(200, 2000),
            mistakes={"Hydrogen must also be bought for the purge.": 3 * product / purity},
        ),
        bill=Number(
            "Present cost of gas, less the credit for the purge", bill, "$/yr", sensible=(1e6, 2e7),
            follows="8150 * (price * makeup - burnt * y * (makeup - 3 * product))",
            mistakes={"Take off the purge's value as fuel.": _HOURS * price * old.makeup_lbmol_h},
        ),
        worth=Number(
            "Price of the purer gas at which the two are equal", worth, "$/lbmol", sensible=(1.1, 3),
            follows="(bill / 8150 + burnt * y * new_purge) / new_makeup",
            mistakes={"Purer gas also loses less hydrogen in the purge.": price * 0.99 / purity},
        ),
        switch=Choice(
            "Change supplier?", ["Yes", "No"], "Yes" if offer < worth else "No", shuffle=False,
            follows={"Yes": "offer", "No": "worth"},
        ),
        values={"new_makeup": new.makeup_lbmol_h, "new_purge": new.purge_lbmol_h, "old_purge": old.purge_lbmol_h},
        hints=[
            "With no gas made, $F_G = c (1 - y)/(y_F - y)$.",
            "Find the flows with the purer gas, and then the price that gives the old net cost.",
        ],
        steps=[
            r"With $c = 3 \times {product}$, the makeup is {makeup} and the purge {old_purge} lbmol/h.",
            r"The net cost is $8150 ({price} \times {makeup} - {burnt} \times {y} \times {old_purge})$ = {bill}.",
            "The purer gas needs {new_makeup} lbmol/h, and purges {new_purge}.",
            "Its net cost is the same at {worth}. The offer is {offer}.",
        ],
    )  # fmt: skip


def cumene(draw: Draw) -> Problem:
    """Burn the by-product, or win it back?"""
    product = draw("product", 200, 400, step=10, unit="lbmol/h")
    selectivity = draw("selectivity", 0.80, 0.90, step=0.01)
    purity = draw("purity", 0.88, 0.95, step=0.01)
    benzene_price = draw("benzene_price", 8.5, 9.5, step=0.1, unit="$/lbmol")
    feed_price = draw("feed_price", 6.0, 7.0, step=0.1, unit="$/lbmol")
    price = draw("price", 20.0, 23.0, step=0.2, unit="$/lbmol")
    propane, heavy_price = draw.given("propane", 3.8, "$/lbmol"), draw.given("heavy_price", 12.0, "$/lbmol")
    charge = draw("charge", 800_000, 3_600_000, step=50_000, unit="$/yr")
    heavy = product * (1 / selectivity - 1) / 2
    feed = product / selectivity / purity
    credit = _HOURS * propane * (1 - purity) * feed
    potential = credit + _HOURS * (
        price * product + heavy_price * heavy - benzene_price * (product + heavy) - feed_price * feed
    )
    net = (feed_price - propane * (1 - purity)) / purity
    gain = _HOURS * heavy * (benzene_price + 2 * net - heavy_price)
    draw.apart(gain, charge, by=0.08)
    draw.require(0.6 < charge / gain < 1.6 and 0.07 * potential < credit)
    return Problem(
        r"""A plant is to make {product} of cumene, worth {price}. Some goes on to diisopropylbenzene (DIPB):

        $$\text{benzene} + \text{propylene} \to \text{cumene}, \qquad \text{cumene} + \text{propylene} \to \text{DIPB}$$

        All the propylene reacts, and the selectivity, as cumene made per *propylene* converted, is {selectivity}.
        Benzene is pure, costs {benzene_price}, and is fully recycled. The propylene feed costs {feed_price} of mixture.
        Its mole fraction of propylene is {purity}, and the rest is inert propane. As fuel, propane earns {propane} and
        DIPB {heavy_price}. A year is 8150 h.

        A second reactor could turn all the DIPB back into cumene: DIPB + benzene → 2 cumene. With its recycle it would
        cost {charge}. The output of cumene would stay the same.""",
        heavy=Number(
            "DIPB made, without the second reactor", heavy, "lbmol/h", absolute=0.3, sensible=(10, 55),
            mistakes={"Each DIPB holds two propylenes.": 2 * heavy},
        ),
        potential=Number(
            "Its economic potential", potential, "$/yr", tolerance=0.02, sensible=(2e6, 3e7),
            follows="8150 * (price * product + heavy_price * heavy - benzene_price * (product + heavy)"
                    " - net * (product + 2 * heavy))",
            mistakes={
                "The propane earns its value as fuel.": potential - credit,
                "The DIPB holds benzene too.": potential + _HOURS * benzene_price * heavy,
            },
        ),
        gain=Number(
            "Rise in that potential with the second reactor, before paying for it", gain, "$/yr",
            tolerance=0.03, absolute=120_000,  # it may be found as the difference of two rounded potentials
            follows="8150 * heavy * (benzene_price + 2 * net - heavy_price)", sensible=(5e5, 6e6),
            mistakes={"The DIPB's value as fuel is given up.": gain + _HOURS * heavy * heavy_price},
        ),
        build=Choice(
            "Build the second reactor?", ["Yes", "No"], "Yes" if gain > charge else "No", shuffle=False,
            follows={"Yes": "charge", "No": "gain"},
        ),
        values={"net": net, "feed": feed},
        hints=[
            r"Cumene made is $\xi_1 - \xi_2$, and propylene converted is $\xi_1 + \xi_2$.",
            "With the second reactor, the plant as a whole has a selectivity of 1.",
        ],
        steps=[
            r"The propylene converted is $P/S = P + 2\xi_2$, so $\xi_2$ = {heavy}.",
            r"The plant buys $P + \xi_2$ of benzene and {feed} lbmol/h of propylene feed. $EP_2$ = {potential}.",
            r"After the propane's credit, propylene costs {net} \$/lbmol. Each DIPB avoided saves one benzene and two "
            "propylenes, and loses its fuel value. That is {gain}, against a cost of {charge}.",
        ],
    )  # fmt: skip


def gas_supply(draw: Draw) -> Problem:
    """Buy the gas for an HDA plant."""
    product = draw("product", 220, 320, step=5, unit="lbmol/h")
    lean = draw("lean", 0.66, 0.74, step=0.01)
    lean_price = draw("lean_price", 0.88, 0.98, step=0.01, unit="$/lbmol")
    rich_price = draw("rich_price", 1.4, 1.7, step=0.02, unit="$/lbmol")
    least = draw("least", 0.30, 0.40, step=0.01)
    most = draw("most", 420, 760, step=10, unit="lbmol/h")
    for name, value in [("benzene_price", 9.04), ("toluene_price", 6.4), ("hydrogen", 0.492), ("methane", 1.532)]:
        draw.given(name, value, "$/lbmol")

    def plant(cheap: float, pure: float) -> tuple[float, float]:
        """The hydrogen in the purge, and the potential. The purge is as large as the two feeds."""
        spare = lean * cheap + 0.99 * pure - product
        fuel = 0.492 * spare + 1.532 * (cheap + pure - spare)
        return spare, _HOURS * ((9.04 - 6.4) * product + fuel - lean_price * cheap - rich_price * pure)

    # The lean gas is the cheaper source of spare hydrogen, so the best plant fills the header at the leanest purge.
    pure = (product + (least - lean) * most) / (0.99 - lean)
    all_pure = product / (0.99 - least)
    best = plant(most - pure, pure)[1]
    draw.require(0.2 * most < pure and plant(0, all_pure)[1] < best - 300_000)
    goal = draw.given("goal", int((best - 60_000) // 10_000) * 10_000, "$/yr")

    def rule(design: dict[str, Any]) -> tuple[bool, str]:
        total = design["refinery"] + design["pure"]
        if min(design.values()) < 0 or total <= 0:
            raise ValueError("a flow cannot be negative, and some gas must be bought")
        spare, potential = plant(design["refinery"], design["pure"])
        if spare < 0:
            return False, "That is less hydrogen than the reaction uses."
        report = (
            f"The purge has a hydrogen fraction of {spare / total:.3f} and fills {total / most:.1%} of the header. "
            f"The potential is {potential / 1e6:.3f} million dollars a year."
        )
        return spare / total >= least - 0.002 and total <= 1.005 * most and potential >= goal - 5000, report

    return Problem(
        """An HDA plant makes {product} of benzene. Its diphenyl is recycled, so the only net reaction is toluene +
        H₂ → benzene + CH₄. Benzene sells at {benzene_price}, toluene costs {toluene_price}, and a year is 8150 h.

        You may buy any amounts of two gases, each of hydrogen and methane. Refinery gas has a hydrogen mole fraction of
        {lean}, and costs {lean_price}. Pure gas has 0.99, and costs {rich_price}. The purge is burnt: its hydrogen
        earns {hydrogen}, and its methane {methane}.

        The hydrogen fraction of the purge must be at least {least}, and the fuel header can take at most {most} of
        purge. Choose the two flows so that $EP_2$ is at least {goal}.""",
        supply=Design(
            "Gas bought", {"refinery": most - pure, "pure": pure}, rule,
            fields={"refinery": "lbmol/h", "pure": "lbmol/h"},
            mistakes={
                "Pure gas alone is too dear.": {"refinery": 0, "pure": all_pure},
                "Refinery gas alone overfills the header.": {"refinery": product / (lean - least), "pure": 0},
            },
        ),
        values={"cheap": most - pure, "pure": pure, "best": best},
        hints=[
            "The reaction swaps one mole of gas for another, so the purge is as large as the two feeds together.",
            "Try each gas alone. Which limit stops you from using only the cheaper?",
        ],
        steps=[
            "Both gases cost more than they earn as fuel, so spare hydrogen is a loss: keep the purge at its leanest.",
            "Refinery gas is the cheaper way to do that, but alone it would overfill the header. So both limits hold.",
            r"Solve $F_1 + F_2 = {most}$ and ${lean} F_1 + 0.99 F_2 = {product} + {least} \times {most}$.",
            r"That gives {cheap} lbmol/h of refinery gas and {pure} of pure gas, and $EP_2$ = {best:,.0f} \$/yr.",
        ],
    )  # fmt: skip
