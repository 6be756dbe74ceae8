"""How a torn recycle converges, and the work of a polytropic compressor (Douglas, Appendix D)."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["direct_substitution", "polytropic_work", "wegstein"]


def direct_substitution() -> Derivation:
    """The passes that an inert needs to come within a fraction ``epsilon`` of its steady flow, from an empty loop."""
    feed, purge, epsilon = sympy.symbols("F p epsilon", positive=True)
    n = sympy.Symbol("n")
    x, slope = sympy.Function("x"), sympy.Symbol("s", positive=True)
    work = Derivation("An inert in a loop with a purge")
    balance = work.step(
        "Each pass adds the feed $F$ to what the last pass returned, which is all but the purged fraction $p$.",
        x(n + 1),
        feed + (1 - purge) * x(n),
    )
    steady = sympy.solve(balance - x(n), x(n))[0]
    work.step("At the steady state nothing changes from pass to pass.", "x^*", steady)
    solved = sympy.rsolve(x(n + 1) - balance.subs(purge, 1 - slope), x(n), {x(0): 0})
    missing = sympy.simplify(1 - solved / steady.subs(purge, 1 - slope))
    work.step(
        "Solve the recurrence from an empty loop. The part still missing is",
        "1 - x(n)/x^*",
        missing.subs(slope, 1 - purge),
    )
    passes = sympy.solve(missing - epsilon, n)[0].subs(slope, 1 - purge)
    work.step(r"It has fallen to $\epsilon$ after", n, passes, name="passes")
    leading = sympy.limit(passes * purge, purge, 0) / purge
    work.step("For a small purge, halving the purge doubles the work.", n, leading, approximate=True)
    return work


def wegstein() -> Derivation:
    """Wegstein's weight q, from the slope s of the secant through the last two passes."""
    x, x_n, f_n, s, q = sympy.symbols("x x_n f_n s q")
    work = Derivation("Wegstein's step")
    line = work.step(
        "Two passes give a slope $s = (f_n - f_{n-1})/(x_n - x_{n-1})$. Replace the loop by that straight line.",
        "f(x)",
        f_n + s * (x - x_n),
        approximate=True,
    )
    ahead = sympy.solve(line - x, x)[0]
    work.step("The next guess is the point at which the line returns what it is given.", "x_{n+1}", ahead, name="next")
    work.step(
        "Write that as a weighted mean, $x_{n+1} = q x_n + (1 - q) f_n$, and solve for the weight.",
        q,
        sympy.solve(q * x_n + (1 - q) * f_n - ahead, q)[0],
    )
    return work


def polytropic_work() -> Derivation:
    """Work per mole for a pressure ratio r, along a path on which P v^n is constant and m = (n - 1)/n."""
    p1, v1, m, eta, r, u = sympy.symbols("P_1 v_1 m eta r u", positive=True)
    work = Derivation("A polytropic compressor")
    volume = work.step("With $u = P/P_1$ and $1/n = 1 - m$, the volume along the path is", "v", v1 * u ** (m - 1))
    area = sympy.factor(sympy.simplify(sympy.integrate(volume * p1, (u, 1, r))))
    work.step("The useful work is the integral of $v\\,dP$ up to the pressure ratio $r$.", r"\int v\,dP", area)
    work.step(
        "At every step the machine takes $1/\\eta$ times that, and all of it stays in the gas.", r"\Delta h", area / eta
    )
    return work
