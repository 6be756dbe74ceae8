"""Set 14: shortcut design of equipment."""

import math

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts import binary_columns, distillation, towers
from douglas_kit.shortcuts.absorber_design import several_solutes


def column_pressure(draw: Draw) -> Problem:
    """Pressure and steam for a column."""
    boils = draw("boils", 90, 200, step=5, unit="degF")
    latent = draw.given("latent", round(21 * (boils + 460), -2), "Btu/lbmol")
    purity = draw("purity", 0.88, 0.95, step=0.01)

    def inverse(fahrenheit: float) -> float:
        return 1 / (fahrenheit + 459.67)

    heavy = draw.given("heavy", round(14.7 * math.exp(latent / 1.987 * (inverse(boils) - inverse(115))), 1), "psia")
    light = draw("light", 40, 130, step=5, unit="psia")
    draw.require(light > 3 * heavy)
    pressure = purity * light + (1 - purity) * heavy
    drop = 1.987 / latent * math.log(pressure / 14.7)
    bottom = 1 / (inverse(boils) - drop) - 459.67
    levels = [level.temperature_f for level in towers.STEAM_LEVELS]
    draw.require(min(abs(level - 25 - bottom) for level in levels) > 4)
    options = ["25 psig", "115 psia", "420 psia", "1000 psia"]
    draw.table("steam", {"Steam": options, "Condenses at": levels}, units={"Condenses at": "degF"})
    draw.given("condenser", 115, "degF")
    draw.given("approach", 25, "delta_degF")
    return Problem(
        r"""A total condenser must deliver a distillate as a liquid at {condenser}. Its mole fraction of the light
        component is {purity}. At that temperature the two vapour pressures are {light} and {heavy}, and the mixture
        is ideal. The bottoms is the pure heavy component, which boils at {boils} at 1 atm and has a constant latent
        heat of {latent}, so that $\ln(P/P_0) = (\Delta H/R)(1/T_0 - 1/T)$. Neglect the column's pressure drop. Steam
        must be at least {approach} hotter than the bottoms. {steam}""",
        pressure=Number(
            "Column pressure",
            pressure,
            "psia",
            mistakes={
                "That is the dew-point pressure. A total condenser must reach the bubble point.": 1
                / (purity / light + (1 - purity) / heavy),
                "The heavy component lowers the bubble pressure.": light,
            },
            sensible=(30, 140),
        ),
        bottom=Number(
            "Temperature of the bottoms",
            bottom,
            "degF",
            tolerance=0,
            absolute=2.5,
            mistakes={"The bottoms boils at the column's pressure, not at 1 atm.": boils},
            follows="1 / (1 / (boils + 459.67) - 1.987 / latent * ln(pressure / 14.7)) - 459.67",
            sensible=(130, 400),
        ),
        level=Choice(
            "Lowest steam level that will do",
            options,
            options[levels.index(towers.steam_level(bottom_f=bottom).temperature_f)],
            follows={name: f"{t} + 1e6 * max(0, bottom + 25 - {t})" for name, t in zip(options, levels, strict=True)},
            shuffle=False,
        ),
        hints=[
            "The distillate is at its bubble point, so its two partial pressures add up to the column's pressure.",
            "The bottoms boils at that same pressure. Clausius and Clapeyron's equation needs absolute temperatures.",
        ],
        steps=[
            r"The bubble pressure is ${purity} \times {light} + (1 - {purity}) \times {heavy}$ = {pressure}.",
            "At that pressure Clausius and Clapeyron's equation gives {bottom}. Add {approach}, "
            "and take the next level up.",
        ],
    )


def column_trays(draw: Draw) -> Problem:
    """Fenske, Underwood and Gilliland for two components."""
    alpha, z = draw("alpha", 1.5, 2.6, step=0.05), draw("z", 0.25, 0.45, step=0.01)
    top, bottom = draw.choice("top", [0.95, 0.96, 0.97]), draw.choice("bottom", [0.005, 0.01, 0.02])
    factor, efficiency = draw.choice("factor", [1.2, 1.3, 1.4]), draw("efficiency", 0.5, 0.7, step=0.05)
    separation = top / (1 - top) * (1 - bottom) / bottom
    least = math.log(separation) / math.log(alpha)
    min_reflux = binary_columns.min_reflux(alpha=alpha, z=z, x_top=top)
    stages = distillation.gilliland_stages(min_stages=least, min_reflux=min_reflux, reflux=factor * min_reflux)
    draw.apart(stages, 2 * least, by=0.035)
    return Problem(
        r"""A saturated liquid with a mole fraction {z} of the light component is split into products with {top} and
        {bottom}. The relative volatility is {alpha}, and the reflux ratio {factor} times its minimum. Use Eduljee's
        fit, $(N - N_m)/(N + 1) = 0.75[1 - X^{0.5688}]$ with $X = (R - R_m)/(R + 1)$.

        Count the reboiler as a stage, and round nothing. As Douglas does, divide all $N$ stages by the overall
        efficiency, {efficiency}, to get the real trays.""",
        min_stages=Number(
            "Minimum stages",
            least,
            mistakes={
                "Use the same kind of logarithm above and below the line.": math.log10(separation) / math.log(alpha),
                "The separation factor takes in both ends of the column.": math.log(top / (1 - top)) / math.log(alpha),
                "Count the reboiler as a stage.": least - 1,
            },
            sensible=(5, 25),
        ),
        min_reflux=Number(
            "Minimum reflux ratio",
            min_reflux,
            mistakes={
                "That is for a pure distillate.": 1 / ((alpha - 1) * z),
                "That is the design reflux.": factor * min_reflux,
            },
            sensible=(0.8, 9),
        ),
        stages=Number(
            "Theoretical stages",
            stages,
            tolerance=0.015,
            mistakes={"Twice the minimum is only a rule of thumb; use the correlation.": 2 * least},
            follows="(min_stages + 1) / (0.25 + 0.75 * (1 - (min_reflux + 1) / (factor * min_reflux + 1))^0.5688) - 1",
            sensible=(10, 55),
        ),
        trays=Number(
            "Real trays",
            stages / efficiency,
            tolerance=0.02,
            mistakes={"Divide by the efficiency: real trays do less than ideal ones.": stages * efficiency},
            follows="stages / efficiency",
            sensible=(15, 110),
        ),
        hints=["At minimum reflux the operating line meets the equilibrium curve at x = z."],
        steps=[
            r"$N_m = \ln[x_D(1 - x_B)/((1 - x_D)x_B)]/\ln\alpha$ = {min_stages}.",
            r"$R_m = [x_D/z - \alpha(1 - x_D)/(1 - z)]/(\alpha - 1)$ = {min_reflux}.",
            "Eduljee's fit gives $N$ = {stages}, and so {trays} real trays.",
        ],
    )


def underwood_root(draw: Draw) -> Problem:
    """Minimum reflux with a light nonkey."""
    alpha = [draw("alpha_a", 4.5, 7, step=0.25), draw("alpha_b", 1.8, 2.8, step=0.1), 1.0]
    flows = [draw("a", 40, 100, step=5), draw("b", 60, 140, step=5), draw("c", 120, 220, step=5)]
    draw.table("feed", {"Component": list("ABC"), "Volatility": alpha, "Flow": flows}, units={"Flow": "lbmol/h"})
    recovery = draw.choice("recovery", [0.97, 0.98, 0.99])
    column = distillation.column(alpha, flows, 1, 2, recovery, recovery)
    other, root = distillation.underwood_roots(alpha=alpha, feed=flows)
    top = float(column.distillate.sum())
    return Problem(
        """This saturated liquid is to be split between B and C. {feed} All the A and {recovery:%} of the B go
        overhead, and {recovery:%} of the C goes to the bottoms. Use the volatilities as given, and carry four
        figures in the root.""",
        root=Number(
            "Underwood's root",
            root,
            tolerance=0.005,
            mistakes={"That root lies between A and B. Take the one between the keys.": other},
            sensible=(1.05, 2.5),
        ),
        vapor=Number(
            "Minimum vapour",
            column.min_vapor,
            "lbmol/h",
            tolerance=0.015,
            mistakes={
                "A goes overhead, so it has a term in the sum too.": column.min_vapor
                - alpha[0] * flows[0] / (alpha[0] - root)
            },
            follows="va * fa / (va - root) + vb * db / (vb - root) + dc / (1 - root)",
            sensible=(150, 700),
        ),
        reflux=Number(
            "Minimum reflux ratio",
            column.min_reflux,
            tolerance=0.03,
            mistakes={"Vapour over distillate is R + 1.": column.min_reflux + 1},
            follows="vapor / top - 1",
            sensible=(0.3, 4),
        ),
        values={
            "va": alpha[0],
            "vb": alpha[1],
            "fa": flows[0],
            "db": recovery * flows[1],
            "dc": (1 - recovery) * flows[2],
            "top": top,
        },
        hints=[r"Solve $\sum \alpha_i f_i/(\alpha_i - \theta) = 0$. Then repeat the sum with the distillate's flows."],
        steps=[
            r"Between 1 and {vb}, the root is $\theta$ = {root}.",
            r"$V_{min} = \sum \alpha_i d_i/(\alpha_i - \theta)$ = {vapor}. With $D$ = {top:.1f} lbmol/h, "
            r"$R_m = V/D - 1$ = {reflux}.",
        ],
    )


def tower_size(draw: Draw) -> Problem:
    """From stages and reflux to steel."""
    stages, efficiency = draw("stages", 16, 32, step=1), draw("efficiency", 0.5, 0.7, step=0.05)
    distillate, reflux = draw("distillate", 120, 300, step=10, unit="lbmol/h"), draw("reflux", 1.4, 3, step=0.1)
    top, bottom = draw("top", 140, 170, step=5, unit="degF"), draw("bottom", 220, 290, step=5, unit="degF")
    mass, pressure = draw("mass", 86, 114, step=2), draw("pressure", 16, 40, step=2, unit="psia")
    latent = draw("latent", 12_000, 15_000, step=250, unit="Btu/lbmol")
    draw.given("spacing", 2, "ft")
    draw.given("water_in", 90, "degF")
    draw.given("water_out", 120, "degF")
    draw.given("coefficient", 100, "Btu/(h ft2 degF)")
    vapor = (reflux + 1) * distillate
    height = towers.height_ft(stages=stages, efficiency=efficiency)
    diameter = towers.diameter_ft(vapor_lbmol_h=vapor, molar_mass=mass, temperature_f=bottom, pressure_psia=pressure)
    return Problem(
        r"""A column of {stages} theoretical stages, at an overall efficiency of {efficiency}, makes {distillate} of
        distillate at a reflux ratio of {reflux}, from a saturated-liquid feed. Allow {spacing} for each of the
        $N/E_o$ trays, unrounded, and add 15 % for the ends.

        The bottom sets the diameter. The vapour there is an ideal gas of molar mass {mass} at {bottom} and
        {pressure}. Use $D = 0.0164\sqrt{V}(M/\rho_m)^{1/4}$ ft, with $V$ in lbmol/h and the molar density $\rho_m$
        in lbmol/ft³.

        The overhead condenses at {top} with a latent heat of {latent}. Cooling water warms from {water_in} to
        {water_out}, and $U$ is {coefficient}.""",
        height=Number(
            "Height",
            height,
            "ft",
            mistakes={"Allow for the efficiency.": height * efficiency, "Add 15 % for the ends.": height / 1.15},
            sensible=(45, 160),
        ),
        diameter=Number(
            "Diameter",
            diameter,
            "ft",
            mistakes={
                "The gas law needs an absolute temperature.": diameter * (bottom / (bottom + 460)) ** 0.25,
                "The vapour is (R + 1) D, not R D.": diameter * (reflux / (reflux + 1)) ** 0.5,
            },
            sensible=(2.5, 10),
        ),
        condenser=Number(
            "Condenser area",
            towers.condenser_area_ft2(duty_btu_h=vapor * latent, top_f=top),
            "ft2",
            mistakes={
                "The reflux must be condensed too.": towers.condenser_area_ft2(
                    duty_btu_h=distillate * latent, top_f=top
                )
            },
            sensible=(400, 6000),
        ),
        values={"vapor": vapor, "density": pressure / (10.73 * (bottom + 460))},
        hints=[
            "One vapour flow, (R + 1) D, sets the diameter and the duty.",
            "Use the log-mean temperature difference.",
        ],
        steps=[
            r"$H = 2.3 \times {stages}/{efficiency}$ = {height}.",
            r"$V$ = {vapor:.0f} lbmol/h and $\rho_m = P/RT$ = {density:.5f} lbmol/ft³, so the diameter is {diameter}.",
            r"$A = V\Delta H/(U\Delta T_{lm})$ = {condenser}.",
        ],
    )


def second_solute(draw: Draw) -> Problem:
    """What else does the absorber catch, and is Kremser safe?"""
    slope, other = draw("slope", 1.2, 2.4, step=0.1), draw("other", 4, 9, step=0.5)
    recovery, ratio = draw.choice("recovery", [0.98, 0.99, 0.995]), draw("ratio", 0.004, 0.024, step=0.002)
    latent = draw("latent", 28, 38, step=1, unit="kJ/mol")
    draw.given("heat_capacity", 75, "J/(mol K)")
    draw.given("temperature", 300, "K")
    tower = several_solutes(slopes=[slope, other], key=0, key_recovery=recovery)
    heating = (1000 * latent) ** 2 / (8.314 * 75 * 300**2)
    drift = ratio * (1 + heating / tower.liquid_to_gas)
    draw.apart(drift, 0.1, by=0.08)
    return Problem(
        r"""An absorber with clean solvent and an absorption factor of 1.4 recovers {recovery:%} of a solute whose
        equilibrium line is $y = {slope}x$. The gas also holds a trace of a second solute, with $y = {other}x$.

        The gas brings {ratio} mol of the first solute per mol of carrier, with a latent heat of {latent}. The
        solvent enters at {temperature} with a heat capacity of {heat_capacity}, and the solution is ideal. Douglas
        trusts Kremser's equation if the slope's drift, $Y_{in}[1 + (G/L)\Delta H^2/(R C_p T^2)]$, is at most 0.1.""",
        trays=Number(
            "Theoretical trays, unrounded",
            tower.trays,
            mistakes={"Kremser's equation gives N + 1.": tower.trays + 1},
            sensible=(6, 14),
        ),
        caught=Number(
            "Fraction of the second solute absorbed",
            tower.recoveries[1],
            mistakes={"Each solute has its own absorption factor.": recovery},
            follows="1 - (factor - 1) / (factor^(trays + 1) - 1)",
            sensible=(0.1, 0.9),
        ),
        drift=Number(
            "Drift of the slope, as a fraction",
            drift,
            tolerance=0.015,
            mistakes={"L/G is 1.4 times the slope, not 1.4.": ratio * (1 + heating / 1.4)},
            sensible=(0.01, 0.5),
        ),
        safe=Choice(
            "What next?",
            ["Accept the design", "Allow for the heat effect"],
            "Accept the design" if drift < 0.1 else "Allow for the heat effect",
            follows={"Accept the design": "drift", "Allow for the heat effect": "0.1"},
        ),
        values={"factor": float(tower.absorption_factors[1]), "flows": tower.liquid_to_gas},
        hints=["The first solute fixes N and L/G. The second meets the same trays and the same flows."],
        steps=[
            "Kremser's equation gives $N$ = {trays}, and $L/G$ = {flows:.2f}.",
            "For the second solute $A$ = {factor:.3f}, "
            "and the fraction absorbed is $1 - (A - 1)/(A^{N+1} - 1)$ = {caught}.",
            "The drift is {drift}, to be compared with 0.1.",
        ],
    )
