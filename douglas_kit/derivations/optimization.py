"""Optima that can be found by hand, and what missing one costs (Douglas, chapters 10 and 11)."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["added_capacity", "proximity_penalty", "scaled_exchanger", "tank_conversion"]


def tank_conversion() -> Derivation:
    """The best conversion of a first-order stirred tank whose unused feed is thrown away (Example 10.1-1)."""
    x, product, k, density, feed_price, volume_price, odds = sympy.symbols("x P k rho C_F C_V u", positive=True)
    feed, volume = sympy.symbols("F V", positive=True)
    work = Derivation("Feed against reactor")
    left = sympy.Symbol("left", positive=True)  # keeps 1 - x in one piece
    sizes = sympy.solve([feed * x - product, k * density * left * volume - product], [feed, volume], dict=True)[0]
    total = work.step(
        r"The product is $P = F x$, and also $P = k \rho (1 - x) V$. With prices $C_F$ for feed and $C_V$ for volume,",
        "TAC",
        feed_price * sizes[feed] + volume_price * sizes[volume].subs(left, 1 - x),
        name="cost",
    )
    slope = work.step("One item falls with conversion and the other rises.", r"\frac{d\,TAC}{dx}", total.diff(x))
    best = sympy.solve(sympy.simplify(slope.subs(x, odds / (1 + odds))), odds)[0]
    work.step("At the optimum the two slopes cancel.", r"\frac{x}{1 - x}", best)
    return work


def scaled_exchanger() -> Derivation:
    """An exchanger's cost over its cost in the base case, with the ratios of duty and driving force."""
    factor, u, duty, drive, n, q, t = sympy.symbols("K U Q_0 T_0 n r_Q r_T", positive=True)
    area = sympy.Symbol("A", positive=True)
    work = Derivation("Scaling from a base case")
    needed = sympy.solve(u * area * t * drive - q * duty, area)[0]
    cost = work.step(
        r"Let the duty be $r_Q$ times the base case's $Q_0$, and the driving force $r_T$ times its $T_0$. "
        r"Put $Q = U A \Delta T$ into the cost law $C = K A^n$.",
        "C",
        factor * needed**n,
    )
    work.step(
        "Divide by the base case. Every constant goes.", "C / C_0", sympy.simplify(cost / cost.subs({q: 1, t: 1}))
    )
    return work


def proximity_penalty() -> Derivation:
    """The total of a falling and a rising cost over its least value, in terms of the proximity p."""
    a, b, y, p = sympy.symbols("a b y p", positive=True)
    work = Derivation("What a proximity costs")
    falling, rising = a / y, b * y
    total = work.step("Take one item that falls with the variable $y$, and one that rises.", "TAC", falling + rising)
    best = sympy.solve(total.diff(y), y)[0]
    least = work.step("Where the slope is zero, the cost is", "TAC_{min}", total.subs(y, best))
    ratio = sympy.simplify(total.diff(y) / (abs(falling.diff(y)) + abs(rising.diff(y))))
    work.step("Above that optimum, the net slope over the sum of the slopes' sizes is", p, ratio)
    eliminated = sympy.solve(ratio - p, a)[0]
    square = 1 / sympy.simplify(((least / total) ** 2).subs(a, eliminated))
    work.step("Use that to eliminate $a$. Then $b$ and $y$ go too.", r"\left(\frac{TAC}{TAC_{min}}\right)^2", square)
    return work


def added_capacity() -> Derivation:
    """The yearly loss L/(1 + a) that an added fraction a of capacity leaves, against its cost C a^n."""
    a, loss, cost, n = sympy.symbols("a L C n", positive=True)
    work = Derivation("When added capacity pays")
    saving = work.step(
        "Suppose that a yearly loss $L$ is inversely proportional to a unit's capacity. Adding a fraction $a$ saves",
        "S",
        sympy.factor(loss - loss / (1 + a)),
    )
    net = work.step(
        "A second unit as big as the first costs $C$ a year, so the net saving is",
        "N",
        saving - cost * a**n,
        name="net",
    )
    work.step(
        "At the best $a$ the two *slopes* are equal, not the two totals. This is zero:",
        r"\frac{dN}{da}",
        sympy.factor(saving.diff(a)) - sympy.powsimp((cost * a**n).diff(a)),
        name="slope",
    )
    needed = sympy.solve(net, loss)[0] / cost
    easiest = sympy.solve(sympy.simplify(needed.diff(a) / needed), a)[0]
    work.step(
        "The loss at which $N = 0$ is least for one size. No smaller project is ever the best:",
        "a_{min}",
        easiest,
        name="smallest",
    )
    work.step(
        "For any project at all to pay, $L/C$ must exceed", r"(L/C)_{min}", sympy.simplify(needed.subs(a, easiest))
    )
    return work
