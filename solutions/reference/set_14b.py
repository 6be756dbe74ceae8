"""Set 14: shortcut equipment.

Exchangers, compressors and refrigeration.
"""

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts.compressors import discharge_temperature_f, power_hp, stages_needed
from douglas_kit.shortcuts.exchangers import log_mean, overall_coefficient, zones
from douglas_kit.shortcuts.refrigeration import cascade, shortcut_cycle

_U = "Btu/(h ft2 degF)"


def product_cooler(draw: Draw) -> Problem:
    """Size a product cooler"""
    flow, cp = (
        draw("flow", 20_000, 60_000, step=2000, unit="lb/h"),
        draw("cp", 0.42, 0.56, step=0.02, unit="Btu/(lb degF)"),
    )
    hot_in, hot_out = draw("hot_in", 240, 320, step=10, unit="degF"), draw("hot_out", 105, 115, step=5, unit="degF")
    water_in, water_out = draw.given("water_in", 90, "degF"), draw.given("water_out", 120, "degF")
    inside, outside = draw("inside", 130, 180, step=10, unit=_U), draw("outside", 90, 250, step=10, unit=_U)
    duty, u = flow * cp * (hot_in - hot_out), overall_coefficient(hot_film=outside, cold_film=inside)
    ends = hot_in - water_out, hot_out - water_in
    mean = log_mean(*ends)
    return Problem(
        """A liquid product, {flow} with a heat capacity of {cp}, is cooled from {hot_in} to {hot_out} in
        counter-current flow. The water warms from {water_in} to {water_out}. The film coefficients, fouling included,
        are {outside} for the product and {inside} for the water, and the wall is thin. Size the cooler.""",
        u=Number(
            "Overall coefficient",
            u,
            _U,
            sensible=(40, 120),
            mistakes={
                "Resistances add, not coefficients.": inside + outside,
                "That is the mean of the two; the heat must pass both films in turn.": (inside + outside) / 2,
            },
        ),
        mean=Number(
            "Mean temperature difference",
            mean,
            "delta_degF",
            sensible=(40, 100),
            mistakes={"The ends are too unequal for the arithmetic mean.": sum(ends) / 2},
        ),
        area=Number(
            "Area",
            duty / (u * mean),
            "ft2",
            tolerance=0.015,
            sensible=(100, 2500),
            follows="duty / (u * mean)",
            mistakes={"That uses the arithmetic mean, which is far too hopeful here.": 2 * duty / (u * sum(ends))},
        ),
        values={"duty": duty, "ends": ends},
        hints=["In counter-current flow the hot inlet faces the water outlet."],
        steps=[
            r"$1/U = 1/{outside} + 1/{inside}$, so $U$ = {u}.",
            "The end differences are {ends} °F, and their log mean is {mean}.",
            "The duty is {duty} Btu/h, so the area is {area}.",
        ],
    )


def compressor_stages(draw: Draw) -> Problem:
    """How many compressor stages?"""
    flow, inlet = draw("flow", 300, 1500, step=50, unit="lbmol/h"), draw("inlet", 90, 110, step=5, unit="degF")
    suction, delivery = draw("suction", 15, 40, step=5, unit="psia"), draw("delivery", 250, 900, step=50, unit="psia")
    k, limit = draw.choice("k", [1.3, 1.4]), draw("limit", 260, 320, step=10, unit="degF")
    efficiency = draw("efficiency", 0.75, 0.85, step=0.05)
    gas = {"inlet_f": inlet, "pressure_ratio": delivery / suction, "exponent": (k - 1) / k}
    stages = stages_needed(**gas, max_discharge_f=limit)
    outlet = discharge_temperature_f(**gas, stages=stages)
    draw.require(stages > 1 and outlet < limit - 6 and discharge_temperature_f(**gas, stages=stages - 1) > limit + 6)
    power = power_hp(flow_lbmol_h=flow, **gas, stages=stages, efficiency=efficiency)
    rise = (outlet + 459.67) / (inlet + 459.67)
    in_fahrenheit = stages_needed(**gas, max_discharge_f=(inlet + 459.67) * limit / inlet - 459.67)
    return Problem(
        """An ideal gas with $k = C_p/C_v$ = {k} flows at {flow} and {inlet}. It is to be compressed from {suction} to
        {delivery} in stages of equal pressure ratio, and is cooled back to {inlet} between them with no loss of
        pressure. The isentropic discharge temperature of a stage must not exceed {limit}. Find the fewest stages, that
        temperature, and the total brake power at an efficiency of {efficiency:%}. Do not round $(k - 1)/k$.""",
        stages=Number(
            "Stages",
            stages,
            tolerance=0,
            sensible=(2, 6),
            mistakes={
                "Round the number of stages up, and use absolute temperatures.": stages - 1,
                **(
                    {"The temperature ratio needs absolute temperatures.": in_fahrenheit}
                    if in_fahrenheit < stages - 1
                    else {}
                ),
            },
        ),
        discharge=Number(
            "Isentropic discharge temperature",
            outlet,
            "degF",
            tolerance=0,
            absolute=3,
            sensible=(170, 320),
            follows="(inlet + 459.67) * ratio^(exponent / stages) - 459.67",
            mistakes={"The temperature ratio needs absolute temperatures.": inlet * rise},
        ),
        power=Number(
            "Total brake power",
            power,
            "hp",
            tolerance=0.015,
            sensible=(200, 5000),
            follows="stages * per_degree * (discharge - inlet) / efficiency",
            mistakes={
                "That is the isentropic power; divide by the efficiency.": power * efficiency,
                "That is one stage; add them all.": power / stages,
                "That is with no intercooling.": power_hp(flow_lbmol_h=flow, **gas, efficiency=efficiency),
            },
        ),
        values={
            "ratio": delivery / suction,
            "exponent": (k - 1) / k,
            "per_degree": power * efficiency / stages / (outlet - inlet),
        },
        hints=[
            r"Each of $n$ stages multiplies the absolute temperature by $(P_{out}/P_{in})^{\gamma/n}$, with "
            r"$\gamma = (k - 1)/k$.",
            r"A stage's isentropic work is $C_p\,\Delta T$ per mole, and $C_p = R/\gamma$.",
        ],
        steps=[
            r"The overall ratio is {ratio} and $\gamma$ = {exponent}. The first count that is cool enough is "
            r"{stages}, at {discharge}.",
            r"$F R/\gamma$ is {per_degree} hp per °F. Times the rise and the stages, and over the efficiency, "
            r"that is {power}.",
        ],
    )


def spare_condenser(draw: Draw) -> Problem:
    """Will the spare exchanger condense it?"""
    flow = draw("flow", 8000, 20_000, step=1000, unit="lb/h")
    latent, cp = draw("latent", 120, 150, step=5, unit="Btu/lb"), draw("cp", 0.42, 0.5, step=0.02, unit="Btu/(lb degF)")
    inlet, dew = draw("inlet", 180, 230, step=10, unit="degF"), draw("dew", 110, 120, step=5, unit="degF")
    water, approach = draw("water", 75, 85, step=5, unit="degF"), draw.given("approach", 10, "delta_degF")
    gas_u, condensing_u = draw.given("gas_u", 20, _U), draw("condensing_u", 100, 150, step=10, unit=_U)
    duties = [flow * cp * (inlet - dew), flow * latent]
    outlet = water + (dew - approach - water) * sum(duties) / duties[1]
    unit = zones(
        duties_btu_h=duties, hot_f=[inlet, dew, dew], cold_f=[outlet, water], u_btu_h_ft2_f=[gas_u, condensing_u]
    )
    lumped = sum(duties) / (condensing_u * log_mean(inlet - outlet, dew - water))
    one_u = sum(duty / mean for duty, mean in zip(duties, unit.log_means_f, strict=True)) / condensing_u
    spare = draw.given("spare", round(unit.area_ft2 * draw.choice("margin", [0.7, 0.85, 1.15, 1.3]), -1), "ft2")
    return Problem(
        """A vapour, {flow} at {inlet}, is to be cooled to its dew point of {dew} and condensed there, with no
        subcooling. Its heat capacity is {cp} and its latent heat {latent}. Water enters at {water} in counter-current
        flow. The overall coefficient is {gas_u} where the vapour cools and {condensing_u} where it condenses. How hot
        may the water leave, if the two streams must nowhere be closer than {approach}? What area is needed at that
        water flow, and will a spare exchanger of {spare} do?""",
        outlet=Number(
            "Hottest water outlet",
            outlet,
            "degF",
            tolerance=0,
            absolute=1,
            sensible=(100, 130),
            mistakes={
                "The tightest point is inside, where the vapour starts to condense.": inlet - approach,
                "That is the water at the dew point; it warms further against the hot vapour.": dew - approach,
            },
        ),
        area=Number(
            "Area",
            unit.area_ft2,
            "ft2",
            tolerance=0.015,
            sensible=(400, 3500),
            follows="condensing_area + sensible * ln((inlet - outlet) / approach) / (gas_u * (inlet - "
            "outlet - approach))",
            mistakes={
                "One log mean and one coefficient cannot cover both zones.": lumped,
                "The vapour cools with the gas's poor coefficient.": one_u,
            },
        ),
        enough=Choice(
            "Will the spare do?",
            ["Yes", "No"],
            "Yes" if spare > unit.area_ft2 else "No",
            follows={"Yes": "area", "No": "spare"},
        ),
        values={
            "sensible": duties[0],
            "condensing": duties[1],
            "condensing_area": unit.areas_ft2[1],
            "means": unit.log_means_f,
            "areas": unit.areas_ft2,
        },
        hints=[
            "Sketch both temperatures against heat. The vapour's line has a corner at the dew point.",
            "The water takes the latent heat first; that fixes its flow.",
        ],
        steps=[
            "Cooling the vapour takes {sensible} Btu/h and condensing it {condensing} Btu/h.",
            "The water may come within {approach} of {dew} by the end of the condensing zone. In proportion, it "
            "leaves at {outlet}.",
            "The log means of the two zones are {means} °F, and their areas {areas} ft²: {area} in all, "
            "against {spare}.",
        ],
    )


def cascade_or_contract(draw: Draw) -> Problem:
    """Run a refrigeration cascade, or buy the cold?"""
    duty, cold = draw("duty", 200_000, 900_000, step=50_000, unit="Btu/h"), -150
    middle, warm = draw("middle", -40, -20, step=5), draw("warm", 95, 110, step=5)
    ethylene = {"latent_btu_lb": 206, "liquid_cp_btu_lb_f": 0.62, "evaporating_f": cold, "condensing_f": middle + 10}
    propane = {
        "latent_btu_lb": round(182 - 0.26 * (middle + 40)),
        "liquid_cp_btu_lb_f": 0.6,
        "evaporating_f": middle,
        "condensing_f": warm,
    }
    headings = dict(zip(("latent heat", "liquid heat capacity", "evaporates", "condenses"), ethylene, strict=True))
    columns = {heading: [ethylene[key], propane[key]] for heading, key in headings.items()}
    units = dict(zip(headings, ("Btu/lb", "Btu/(lb degF)", "degF", "degF"), strict=True))
    draw.table("loops", {"refrigerant": ["ethylene", "propane"], **columns}, units=units)
    efficiency, price = draw("efficiency", 0.66, 0.76, step=0.02), draw("price", 0.05, 0.11, step=0.01, unit="$/kWh")
    lower, upper = cascade(duty_btu_h=duty, loops=[ethylene, propane], efficiency=efficiency)
    power = lower.power_hp + upper.power_hp
    bill = power * 0.7457 * 8150 * price
    quote = draw.given("quote", round(bill * draw.choice("margin", [0.8, 0.9, 1.12, 1.25]), -3), "$/yr")
    undersized = lower.power_hp + shortcut_cycle(duty_btu_h=duty, **propane, efficiency=efficiency).power_hp
    return Problem(
        r"""An existing cascade removes {duty} from a process. Its ethylene loop rejects heat to its propane
        loop. {loops}
        Use the shortcut of Shelton and Grossmann: per unit mass the cooling is $\lambda - C_L (T_2 - T_1)$ and the work
        $\lambda (T_2 - T_1)/T_1$. A condenser rejects the cooling plus that work, with the machines' losses left out.
        Compressors and motors together are {efficiency:%} efficient. Power costs {price}, for 8150 hours a year.
        A neighbour offers the same cooling for {quote}. Is that cheaper than the power?""",
        ethylene=Number(
            "Ethylene flow",
            lower.flow_lb_h,
            "lb/h",
            sensible=(1000, 9000),
            mistakes={"Part of the liquid flashes in the valve, and cools nothing.": duty / ethylene["latent_btu_lb"]},
        ),
        passed=Number(
            "Duty of the propane evaporator",
            lower.condenser_btu_h,
            "Btu/h",
            sensible=(2e5, 2e6),
            follows="duty + ethylene * cold_work",
            mistakes={"The propane must also remove the work put into the ethylene.": duty},
        ),
        power=Number(
            "Total electric power",
            power,
            "hp",
            tolerance=0.015,
            sensible=(100, 1500),
            follows="(ethylene * cold_work + passed / warm_cop) / (2544.43 * efficiency)",
            mistakes={
                "The propane loop is sized on the process duty; it carries the ethylene condenser's.": undersized,
                "That is the ideal work; divide by the efficiency.": power * efficiency,
            },
        ),
        accept=Choice(
            "Take the offer?",
            ["Yes", "No"],
            "Yes" if quote < bill else "No",
            follows={"Yes": "quote", "No": "power * 0.7457 * 8150 * price"},
        ),
        values={
            "cold_work": lower.work_btu_h / lower.flow_lb_h,
            "cold_effect": duty / lower.flow_lb_h,
            "warm_cop": upper.cop,
            "lower_work": lower.work_btu_h,
            "upper_work": upper.work_btu_h,
            "bill": bill,
        },
        hints=[
            "$T_1$ is the evaporating temperature, and it must be absolute.",
            "Work upward: the cold loop's condenser duty is the warm loop's evaporator duty.",
        ],
        steps=[
            "A pound of ethylene cools by {cold_effect} Btu and takes {cold_work} Btu of work, so the "
            "flow is {ethylene}.",
            "Its condenser passes {passed} to the propane, whose cooling is {warm_cop} times its work.",
            "The two loops take {lower_work} and {upper_work} Btu/h of work, or {power} at the motors.",
            r"That costs {bill:,.0f} \$/yr, against {quote}.",
        ],
    )
