"""Problems of my own.

Each function of one argument, ``draw``, is a problem. Its id is this file's name and its own (``mine-pump``), so rename
neither once it is assigned. The first line of its docstring is its title. Helpers' names start with an underscore.

    douglas-kit try mine.py                                      try it on 200 students
    dk.problem_set("mine.py").show("mine-pump")                  see it in a notebook, as a student will
    douglas-kit assign hw1 --problems mine.py:10 --roster FILE   set it, for 10 points in all

The other kinds of answer (Choices, Ordering, Formula, Numbers, Function, Design) are in docs/writing-problems.md.
"""

from douglas_kit.homework import Choice, Draw, Number, Problem, Text


def pump(draw: Draw) -> Problem:
    """Power and running cost of a pump."""
    # Each student gets one value from each grid. With a unit, a value can also be shown in SI.
    flow = draw("flow", 20, 90, step=1, unit="m3/h")
    rise = draw("rise", 300, 900, step=10, unit="kPa")
    efficiency = draw.choice("efficiency", [0.6, 0.65, 0.7, 0.75])
    price = draw.given("price", 0.08, "$/kWh")

    hydraulic = flow / 3600 * rise
    power = hydraulic / efficiency
    return Problem(
        # {name} puts in a datum with its unit. State everything that the key depends on.
        """
        A pump raises the pressure of {flow} of water by {rise}. Pump and motor together are {efficiency:%} efficient.
        Electricity costs {price}, and the plant runs for 8000 hours a year.
        """,
        # An answer passes within 1 %, in any unit of the right dimension.
        power=Number(
            "Electric power",
            power,
            "kW",
            # What to tell a student whose answer is the value that this mistake gives.
            mistakes={
                "That is the power that reaches the water; the motor draws more.": hydraulic,
                "Divide by the efficiency; do not multiply.": hydraulic * efficiency,
            },
            sensible=(1, 50),
        ),
        # `follows` gives credit for right working from the student's own wrong power.
        cost=Number(
            "Cost of electricity",
            power * 8000 * price,
            "$/yr",
            follows="power * 8000 * price",
            mistakes={"The plant runs for 8000 hours, not all year.": power * 8760 * price},
        ),
        hints=["Volumetric flow times pressure rise is a power."],
        # The worked solution may use data, keys, and the intermediate results named in `values`.
        values={"hydraulic": hydraulic},
        steps=[
            r"The water receives $Q \, \Delta P = ({flow} / 3600) \times {rise} = {hydraulic}$ kW.",
            r"The motor draws $P = {hydraulic} / {efficiency} = {power}$ kW.",
            "Over 8000 hours at {price}, that costs {cost}.",
        ],
    )


def insulation(draw: Draw) -> Problem:
    """Is the insulation worth buying?"""
    installed = draw("installed", 20_000, 60_000, step=500, unit="$")
    saving = draw("saving", 6_000, 22_000, step=100, unit="$/yr")
    # Turn down numbers for which the decision hangs on rounding; another draw is made.
    draw.apart(saving, installed / 3, by=0.1)
    draw.apart(installed / saving, saving / installed)
    return Problem(
        "Insulating a steam line costs {installed} and saves {saving}. It must pay for itself in three years.",
        payout=Number(
            "Simple payout time",
            installed / saving,
            "yr",
            mistakes={"That is the return on the investment; payout time is its inverse.": saving / installed},
        ),
        decision=Choice("Should the line be insulated?", ["yes", "no"], "yes" if installed / saving < 3 else "no"),
        # A person marks this on the marking sheet, with the model answer beside it.
        why=Text(
            "What does payout time leave out?",
            "It ignores the savings after the payout, and that money now is worth more than money later.",
            points=2,
        ),
        steps=[r"The payout time is ${installed} / {saving} = {payout}$ years; compare it with three."],
    )
