"""One part of each kind, with keys that can be worked in the head."""

from douglas_kit.homework import Choice, Design, Formula, Function, Number, Numbers, Ordering, Problem, Text


def tank(draw):
    flow = draw("flow", 100, 9000, step=1, unit="ft3/h")
    return Problem(
        "A tank holds {flow} for $t = 3$ hours, at 5 dollars a cubic foot.",
        volume=Number("Volume", 3 * flow, "ft3", mistakes={"Multiply by the time.": flow / 3}),
        cost=Number("Cost", 15 * flow, "$", follows="5 * volume"),
        why=Text("Why three hours?", "To ride out a shift change.", points=2),
        hints=["Think of the units."],
        steps=[r"The volume is $V = 3 \times {flow} = {volume}$."],
    )


def fence(draw):
    area = draw("area", 10, 90, step=1)
    return Problem(
        "Fence off an area of at least {area}.",
        sides=Design("Sides", [area, 1], lambda sides: (sides[0] * sides[1] >= area, "The area was checked.")),
        shape=Choice("Least fence", ["square", "strip"], "square"),
        order=Ordering("By size", ["cm", "m", "km"], ["cm", "m", "km"]),
        length=Formula("Length", "2 * (a + b)", {"a": (1, 2), "b": (1, 2)}),
        halves=Numbers("Half and quarter", [area / 2, area / 4]),
        double=Function("Double", lambda x: 2 * x, [{"x": 1}, {"x": area}]),
    )
