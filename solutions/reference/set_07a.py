"""Set 07: the separation system and azeotropes."""

import numpy as np

from douglas_kit.homework import Choice, Draw, Number, Numbers, Problem
from douglas_kit.shortcuts.flash import isothermal, purge_loss_usd_yr, sharp_split
from douglas_kit.shortcuts.linear_balances import reactor_feed, returned_fraction


def phase_test(draw: Draw) -> Problem:
    """Will the drum see two phases?"""
    light, middle = draw("light", 0.04, 0.6, step=0.02), draw("middle", 0.2, 0.36, step=0.02)
    scale = draw.choice("scale", [0.4, 0.6, 1, 2, 3])
    z = np.array([light, middle, 1 - light - middle]).round(2)
    k = (scale * np.array([draw("k_a", 3, 6, step=0.5), draw("k_b", 0.8, 1.3, step=0.1), 0.25])).round(2)
    draw.table("feed", {"Component": list("ABC"), "Mole fraction": z.tolist(), "K": k.tolist()})
    bubble, dew = float(z @ k), float(z @ (1 / k))
    draw.apart(1, bubble, dew, by=0.06)
    draw.apart(bubble, dew, float(k.mean()))
    draw.apart(dew, 1 / bubble)
    phase = "All liquid" if bubble < 1 else "All vapour" if dew < 1 else "Two phases"
    return Problem(
        """A reactor's effluent is brought to the conditions of a drum, where it has these $K$ values. {feed} Before
        anyone solves a flash, find out whether there is one to solve.""",
        bubble=Number(
            "Sum of K z",
            bubble,
            mistakes={"Weight each K by its mole fraction.": float(k.mean()), "That is the sum of z/K.": dew},
            sensible=(0.1, 15),
        ),
        dew=Number(
            "Sum of z/K",
            dew,
            mistakes={"Divide term by term; this is not 1 over the first sum.": 1 / bubble},
            sensible=(0.1, 15),
        ),
        phase=Choice(
            "The drum holds",
            ["All liquid", "Two phases", "All vapour"],
            phase,
            follows={"All liquid": "bubble", "All vapour": "dew", "Two phases": "1"},
            shuffle=False,
        ),
        values={"verdict": phase.lower()},
        hints=["The first sum adds up the mole fractions of the first bubble. Can it form if they fall short of 1?"],
        steps=[
            r"$\sum K_i z_i$ = {bubble}. A bubble can form only if this is above 1.",
            r"$\sum z_i/K_i$ = {dew}. A drop can form only if this is above 1.",
            "Two phases need both. So the drum holds {verdict}.",
        ],
    )


def quick_flash(draw: Draw) -> Problem:
    """A flash without iteration."""
    flows = [draw("hydrogen", 600, 1400, step=50), draw("methane", 400, 1200, step=50)]
    flows += [draw("product", 200, 400, step=10), draw("solvent", 100, 300, step=10)]
    k = [draw("k_hydrogen", 70, 110, step=5), draw("k_methane", 15, 25, step=1)]
    k += [draw("k_product", 0.012, 0.024, step=0.001), 0.002]
    names = ["hydrogen", "methane", "product", "solvent"]
    draw.table("feed", {"Component": names, "Flow": flows, "K": k}, units={"Flow": "lbmol/h"})
    gas, liquid = sum(flows[:2]), sum(flows[2:])
    draw.require(gas > 2 * liquid and k[2] * gas / liquid < 0.19)
    sharp = sharp_split(flows, k)
    exact = float(isothermal(flows, k).vapor[2])
    draw.apart(sharp.vapor[2], exact, by=0.025)
    return Problem(
        """This stream enters a drum. {feed} Use Douglas's sharp split: take $V$ as the sum of the light components'
        feeds and $L$ as the sum of the heavy ones', and make one pass, with no correction of $V$ or $L$.""",
        carried=Number(
            "Product in the vapour",
            sharp.vapor[2],
            "lbmol/h",
            mistakes={
                "The share in the vapour is K V/L, not K.": k[2] * flows[2],
                "The ratio is V/L, not L/V.": k[2] * flows[2] * liquid / gas,
                "That is the exact flash; this problem asks for the one-pass shortcut.": exact,
            },
            sensible=(3, 80),
        ),
        dissolved=Number(
            "Methane in the liquid",
            sharp.liquid[1],
            "lbmol/h",
            mistakes={"The share in the liquid is L/(K V), not 1/K.": flows[1] / k[1]},
            sensible=(2, 40),
        ),
        values={"gas": gas, "liquid": liquid},
        hints=["The product's mole fraction in the liquid is about its feed over L. What is it in the vapour?"],
        steps=[
            "$V$ = {gas} lbmol/h and $L$ = {liquid} lbmol/h.",
            "For the product, $v = K f V/L$ = {carried}. For methane, $l = f L/(K V)$ = {dissolved}.",
        ],
    )


def middle_boiler(draw: Draw) -> Problem:
    """A flash for which the shortcut is not allowed."""
    flows = [draw("light", 20, 45, step=1), draw("middle", 20, 40, step=1), draw("heavy", 30, 60, step=1)]
    k = [draw("k_light", 5, 9, step=0.5), draw("k_middle", 1.2, 2.2, step=0.1), draw("k_heavy", 0.1, 0.3, step=0.02)]
    draw.table("feed", {"Component": list("ABC"), "Flow": flows, "K": k}, units={"Flow": "lbmol/h"})
    split = isothermal(flows, k)
    share, guess = split.vapor_fraction, sum(flows[:2]) / sum(flows)
    recovery = float(split.vapor[1] / flows[1])
    draw.apart(share, 1 - share, guess)
    draw.apart(recovery, float(split.y[1]), 1 - recovery)
    return Problem(
        """These $K$ values are too near 1 for a sharp split. {feed} Solve the flash exactly.""",
        vapor_fraction=Number(
            "Fraction of the feed that is vapour",
            share,
            mistakes={"That is the liquid's fraction.": 1 - share, "That sends all of A and B to the vapour.": guess},
            sensible=(0.2, 0.9),
        ),
        recovery=Number(
            "Fraction of the B fed that leaves in the vapour",
            recovery,
            mistakes={
                "That is B's mole fraction in the vapour.": float(split.y[1]),
                "That share stays liquid.": 1 - recovery,
            },
            follows="k_b * vapor_fraction / (1 + (k_b - 1) * vapor_fraction)",
            sensible=(0.2, 0.97),
        ),
        values={"k_b": k[1]},
        hints=[
            r"Find the $\psi$ at which $\sum f_i (K_i - 1)/[1 + (K_i - 1)\psi] = 0$. The sum falls as $\psi$ rises."
        ],
        steps=[
            r"Rachford and Rice's sum is zero at $\psi$ = {vapor_fraction}.",
            r"Then $v_B/f_B = K_B\psi/[1 + (K_B - 1)\psi]$ = {recovery}.",
        ],
    )


def purge_recovery(draw: Draw) -> Problem:
    """Should the vapour be treated, and where?"""
    purge = draw("purge", 200, 600, step=20, unit="lbmol/h")
    recycle = draw("recycle", 1600, 3600, step=100, unit="lbmol/h")
    product = draw("product", 12, 40, step=1, unit="lbmol/h")
    price = draw("price", 8, 16, step=0.5, unit="$/lbmol")
    recovery = draw.choice("recovery", [0.85, 0.9, 0.95])
    base_cost = draw("base_cost", 150_000, 400_000, step=10_000, unit="$/yr")
    base_gas = draw.given("base_gas", 500, "lbmol/h")
    share = purge / (purge + recycle)
    loss = purge_loss_usd_yr(vapor_lbmol_h=[product], price_usd_lbmol=[price], purge_fraction=share)
    cost = base_cost * (purge / base_gas) ** 0.7
    draw.apart(cost, recovery * loss, by=0.08)
    draw.apart(purge, base_gas, by=0.15)
    options = ["No unit", "On the purge", "On the gas recycle", "On the whole flash vapour"]
    return Problem(
        """A drum's vapour carries {product} of a product worth {price}. The vapour is divided into a purge of
        {purge} and a gas recycle of {recycle}. Recycled product does no harm in the reactor, and product in the
        purge is worth nothing. The plant runs 8150 h/yr.

        An adsorber would recover {recovery:%} of the product in whatever gas it treats. Its total annual cost is
        {base_cost} for {base_gas} of gas, and varies as the 0.7 power of the gas flow. Take the vapour's flow and
        composition as fixed.""",
        loss=Number(
            "Value of the product now purged",
            loss,
            "$/yr",
            mistakes={
                "The purged share is purge/(purge + recycle), not purge/recycle.": loss / (1 - share),
                "Most of the product in the vapour is recycled, not lost.": loss / share,
            },
            sensible=(2e4, 2e6),
        ),
        cost=Number(
            "Annual cost of an adsorber on the purge",
            cost,
            "$/yr",
            mistakes={"Cost varies as the 0.7 power of the flow, not in proportion.": base_cost * purge / base_gas},
            sensible=(5e4, 6e5),
        ),
        place=Choice(
            "Where should an adsorber go?",
            options,
            "On the purge" if recovery * loss > cost else "No unit",
            mistakes={
                "Product in the recycle is neither lost nor harmful.": "On the gas recycle",
                "That treats several times the gas to save the same product.": "On the whole flash vapour",
            },
            follows={"No unit": "recovery * loss", "On the purge": "cost", options[2]: "1e12", options[3]: "1e12"},
            shuffle=False,
        ),
        values={
            "share": share,
            "saving": recovery * loss,
            "verdict": "pays" if recovery * loss > cost else "does not pay",
        },
        hints=["A tee gives both branches the same composition.", "Treat the smallest stream that solves the problem."],
        steps=[
            r"The purge takes {share:.4f} of the vapour, so the loss is {loss}.",
            r"A unit on the purge would save {saving:,.0f} \$/yr and cost {cost}, so it {verdict}. "
            r"Elsewhere it costs more and saves no more.",
        ],
    )


def light_ends(draw: Draw) -> Problem:
    """Is a second drum enough?"""
    henry = draw("henry", 2000, 6000, step=250, unit="psia")
    vapor_pressure = draw("vapor_pressure", 2, 5, step=0.25, unit="psia")
    high = draw("high", 200, 400, step=20, unit="psia")
    low = draw("low", 20, 30, step=1, unit="psia")
    limit = draw.choice("limit", [0.003, 0.004, 0.005, 0.006, 0.008])
    highest = limit * henry + (1 - limit) * vapor_pressure
    before, after = ((pressure - vapor_pressure) / (henry - vapor_pressure) for pressure in (high, low))
    y = after * henry / low
    lost = (before - after) / (y - after) * (1 - y) / (1 - before)
    draw.apart(highest, low, by=0.06)
    draw.apart(highest, limit * henry)
    return Problem(
        """A liquid product leaves a drum at {high}, saturated with methane. It may be sold with at most {limit:%}
        of methane, by moles. At the drum's temperature, $K$ is {henry} divided by the pressure for methane, and
        {vapor_pressure} divided by the pressure for the product. Nothing else is present.

        The cheapest remedy is a second drum at the same temperature, but its vapour must enter the fuel main, so it
        cannot run below {low}. Use a drum if one can meet the limit, and a stabilizer otherwise.""",
        highest=Number(
            "Highest pressure at which a drum's liquid meets the limit",
            highest,
            "psia",
            mistakes={"The product's own vapour pressure adds to the methane's.": limit * henry},
            sensible=(5, 60),
        ),
        lost=Number(
            "Product lost as vapour in a second drum at the fuel main's pressure, as a share of the product fed to it",
            100 * lost,
            "%",
            tolerance=0.03,
            mistakes={"That is the product's mole fraction in the vapour; there is little vapour.": 100 * (1 - y)},
            sensible=(0.1, 10),
        ),
        remedy=Choice(
            "What do you specify?",
            ["A second drum", "A stabilizer column"],
            "A second drum" if highest > low else "A stabilizer column",
            follows={"A second drum": "low", "A stabilizer column": "highest"},
        ),
        values={
            "before": before,
            "after": after,
            "y": y,
            "boiled": (before - after) / (y - after),
            "verdict": "is" if highest > low else "is not",
        },
        hints=[r"A saturated liquid has $\sum K_i x_i = 1$. With two components, the pressure fixes both $x$ and $y$."],
        steps=[
            r"At the limit, $P = {limit} \times {henry} + (1 - {limit}) \times {vapor_pressure}$ = {highest}.",
            "The methane fraction is {before:.4f} in the first liquid, {after:.5f} in the second, "
            "{y:.3f} in its vapour.",
            "Call these $z$, $x$ and $y$. A methane balance gives $V/F = (z - x)/(y - x)$ = {boiled:.4f}.",
            "The product lost is $(V/F)(1 - y)/(1 - z)$ = {lost}.",
            "The limit needs {highest} or less, and the fuel main {low} or more. So a drum {verdict} enough.",
        ],
    )


def leaky_loop(draw: Draw) -> Problem:
    """Where does the reactant go?"""
    fresh = draw("fresh", 150, 400, step=10, unit="lbmol/h")
    conversion = draw("conversion", 0.1, 0.3, step=0.02)
    flashed, purged = draw("flashed", 0.06, 0.16, step=0.01), draw("purged", 0.08, 0.24, step=0.01)
    with_product, kept = draw("with_product", 0.005, 0.025, step=0.005), draw("kept", 0.975, 0.995, step=0.005)
    returned = returned_fraction(flash_vapor=flashed, purge=purged, liquid_losses=[with_product, 1 - kept])
    inlet = reactor_feed(fresh=fresh, returned=returned, conversion=conversion)
    shares = np.array([flashed * purged, (1 - flashed) * with_product, (1 - flashed) * (1 - with_product) * (1 - kept)])
    leaks, places = shares * inlet * (1 - conversion), ["purge", "product", "heavies"]
    draw.apart(*sorted(leaks, reverse=True), by=0.1)
    swapped = returned_fraction(flash_vapor=flashed, purge=purged, liquid_losses=[with_product, kept])
    return Problem(
        """A plant is fed {fresh} of a reactant, and its reactor converts {conversion:%} per pass. Of the reactant
        in the effluent, {flashed:%} leaves the drum as vapour. The purge takes {purged:%} of that vapour, and the
        rest is recycled. The drum's liquid goes to a column that loses {with_product:%} of the reactant fed to it
        with the product. A second column recycles {kept:%} of the reactant fed to it, and the rest leaves with the
        heavies.""",
        inlet=Number(
            "Reactant entering the reactor",
            inlet,
            "lbmol/h",
            mistakes={
                "That is the flow with no losses.": fresh / conversion,
                "The second column's figure is a recovery, not a loss.": fresh / (1 - swapped * (1 - conversion)),
            },
            sensible=(300, 4000),
        ),
        leaks=Numbers(
            "Reactant lost with each stream",
            leaks,
            "lbmol/h",
            rows=places,
            tolerance=0.02,
            mistakes={"The shares apply to the reactor's outlet, not its inlet.": shares * inlet},
            sensible=(0.5, 150),
        ),
        worst=Choice("Which leak would you halve first, to save the most reactant?", places, places[leaks.argmax()]),
        values={"returned": returned, "outlet": inlet * (1 - conversion)}
        | {f"in_{place}": float(leak) for place, leak in zip(places, leaks, strict=True)},
        hints=["Follow one mole of unconverted reactant from the reactor's outlet. What share, g, gets back?"],
        steps=[
            r"$g = {flashed}(1 - {purged}) + (1 - {flashed})(1 - {with_product})({kept})$ = {returned:.4f}.",
            "The inlet is $F_0/[1 - g(1 - x)]$ = {inlet}.",
            "The outlet is {outlet:.1f} lbmol/h. Multiply it by the shares along each path: the purge takes "
            "{in_purge:.2f}, the product {in_product:.2f} and the heavies {in_heavies:.2f} lbmol/h.",
            "These and the reaction add up to the feed. Halving the largest saves the most.",
        ],
    )
