"""Stages, reflux and diameter of a column, from stage balances (Douglas, Appendices A.1 to A.3)."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["constant_volatility", "fenske", "flooding", "min_reflux", "slope_drift", "smoker"]


def fenske() -> Derivation:
    """The stages needed at total reflux."""
    alpha, x, separation, stages, bottom = sympy.symbols("alpha x S N_m rho_B", positive=True)
    n, odds = sympy.Symbol("n", integer=True), sympy.Function("rho")
    work = Derivation("Fenske's equation")
    y = work.step("A stage's vapour is in equilibrium with its liquid.", "y", alpha * x / (1 + (alpha - 1) * x))
    gain = work.step(
        r"So a stage multiplies the ratio of light to heavy, $\rho$, by a constant.",
        r"\frac{y/(1-y)}{x/(1-x)}",
        sympy.simplify(y / (1 - y) * (1 - x) / x),
    )
    profile = work.step(
        "At total reflux the liquid on the stage above equals that vapour. Climb $n$ stages from the bottoms.",
        odds(n),
        sympy.rsolve(odds(n + 1) - gain * odds(n), odds(n), {odds(0): bottom}),
    )
    work.step(
        r"The top is reached when $\rho$ has grown by the separation factor $S = \rho_D/\rho_B$.",
        stages,
        sympy.solve(profile.subs(n, stages) / bottom - separation, stages)[0],
    )
    return work


def _upright(expression: sympy.Expr, typical: dict[sympy.Symbol, float]) -> sympy.Expr:
    """A positive expression as a product of factors that are each positive at typical values."""
    factors = (factor.as_base_exp() for factor in sympy.Mul.make_args(sympy.factor(expression)))
    return sympy.Mul(*((base * sympy.sign(base.subs(typical))) ** power for base, power in factors))


def min_reflux() -> Derivation:
    """The reflux at which a binary column pinches at its feed."""
    alpha, x, y, z, top, reflux = sympy.symbols("alpha x y z x_D R", positive=True)
    work = Derivation("Minimum reflux")
    line = work.step("A balance around the top gives the operating line.", y, (reflux * x + top) / (reflux + 1))
    least = work.step(
        "Steps shrink to nothing where it touches the equilibrium curve, at $(x, y)$.",
        "R_m",
        _upright(sympy.solve(line - y, reflux)[0], {x: 0.5, y: 0.7, top: 0.9}),
    )
    curve = alpha * x / (1 + (alpha - 1) * x)
    typical = {alpha: 2, z: 0.5, top: 0.9}
    pinches = {"liquid": {x: z, y: curve.subs(x, z)}, "vapour": {y: z, x: sympy.solve(curve - z, x)[0]}}
    for phase, pinch in pinches.items():
        general = _upright(least.subs(pinch), typical)
        work.step(
            f"A saturated-{phase} feed puts the pinch at ${'x' if pinch[x] == z else 'y'} = z$.",
            "R_m",
            general,
            name=phase,
        )
        work.step(
            "For a pure distillate this is",
            "R_m",
            sympy.apart(sympy.factor(general.subs(top, 1)), z),
            name=f"sharp {phase}",
        )
    return work


def smoker() -> Derivation:
    """The stages of one section, by turning the stepping into a linear recurrence."""
    alpha, m, c, k, u, w, ratio, stages = sympy.symbols("alpha m c k u w lambda N", positive=True)
    n, e, start, inverse = sympy.Symbol("n", integer=True), sympy.Symbol("e"), sympy.Symbol("p_0"), sympy.Function("p")
    work = Derivation("Smoker's equation")

    def curve(x: sympy.Expr) -> sympy.Expr:
        return alpha * x / (1 + (alpha - 1) * x)

    shifted = sympy.factor(((curve(k + w) - curve(k)) / m).subs(k, (c - 1) / (alpha - 1)))
    above = work.step(
        "Measure $x$ from $k$, where the operating line of slope $m$ meets the curve. "
        r"Let $c = 1 + (\alpha - 1)k$. One step up from a liquid at $w$ gives",
        "w_{n+1}",
        shifted,
    )
    linear = work.step("Its inverse is linear in $p = 1/w$.", "p(n+1)", sympy.expand(1 / above.subs(w, 1 / inverse(n))))
    slope = linear.diff(inverse(n))
    work.step("Each step divides the distance from a fixed point by", ratio, 1 / slope, name="ratio")
    fixed = sympy.factor(sympy.solve(linear - inverse(n), inverse(n))[0])
    work.step("That fixed point is", e, fixed, name="e")
    solved = sympy.rsolve(inverse(n + 1) - e - (inverse(n) - e) / ratio, inverse(n), {inverse(0): start})
    profile = work.step("Solve the recurrence.", "p(n)", e + sympy.factor(sympy.simplify(solved - e)))
    count = sympy.solve(profile.subs({n: stages, start: 1 / w}) - 1 / u, stages)[0]
    work.step("Count the steps from $w$ at the bottom of the section to $u$ at its top.", stages, count)
    return work


def constant_volatility() -> Derivation:
    """How much the volatility may vary for an error of 10 % in the stages (Eq. A.2-68)."""
    alpha, separation, spread = sympy.symbols("alpha S delta", positive=True)
    work = Derivation("When is the volatility constant enough?")
    stages = work.step("Take twice Fenske's stages.", "N", 2 * sympy.log(separation) / sympy.log(alpha))
    change = sympy.simplify(-stages.diff(alpha) * alpha * spread / stages)
    error = work.step(
        r"The ends differ from the mean by the fraction $\delta = |\alpha_T - \alpha_B|/(\alpha_T + \alpha_B)$.",
        r"|\Delta N| / N",
        change,
        approximate=True,
    )
    work.step("Allow an error of a tenth.", spread, sympy.solve(error - sympy.Rational(1, 10), spread)[0])
    return work


def flooding() -> Derivation:
    """Why vapour velocity times the root of its density is a constant, and the diameter that follows."""
    r, g, drag, v, liquid, gas, factor = sympy.symbols("r g C_D v rho_L rho_G F", positive=True)
    vapor, mass, diameter = sympy.symbols("V M D", positive=True)
    work = Derivation("The diameter of a tower")
    net = work.step(
        "A drop of radius $r$ hovers when the vapour's drag equals its weight. Buoyancy is neglected.",
        "0",
        drag * gas * v**2 / 2 * sympy.pi * r**2 - sympy.Rational(4, 3) * sympy.pi * r**3 * liquid * g,
        approximate=True,
    )
    work.step(
        "Nothing on the right varies much between towers, so call it $F$.",
        r"v \sqrt{\rho_G}",
        sympy.solve(net, v)[0] * sympy.sqrt(gas),
        name="factor",
    )
    flow = work.step(
        "Downcomers take 12 % of the area. The moles that pass in an hour are",
        vapor,
        3600 * sympy.Rational(88, 100) * sympy.pi * diameter**2 / 4 * factor / sympy.sqrt(gas) * gas / mass,
    )
    solved = sympy.solve(flow - vapor, diameter)[0].subs(factor, sympy.Rational(3, 2))
    constant, rest = solved.as_independent(vapor, mass, gas)
    work.step(
        "At 60 % of flooding, $F = 1.5$ in feet, seconds and pounds.", diameter, sympy.Float(constant.n(), 3) * rest
    )
    return work


def slope_drift() -> Derivation:
    """The test of a dilute, isothermal absorber (Eq. A.1-11)."""
    big_x, big_y, rise, a12, a21, small = sympy.symbols(r"X Y \Delta{T} A_12 A_21 epsilon", real=True)
    heat, gas_constant, cold, cp, ratio = sympy.symbols(r"\Delta{H} R T_L C_p lambda", positive=True)
    work = Derivation("When does Kremser's equation hold?")
    x = big_x / (1 + big_x)
    ln_gamma = (1 - x) ** 2 * (a12 + 2 * x * (a21 - a12))
    # The mole ratios' own factor, 1/(1 + X), lowers the slope; Douglas leaves it out to keep the test on the safe side.
    slope = (1 + big_y) * sympy.exp(ln_gamma - a12 - heat / gas_constant * (1 / (cold + rise) - 1 / cold))
    scaled = slope.subs({symbol: small * symbol for symbol in (big_x, big_y, rise)})
    first = work.step(
        "Expand the slope to first order in the mole ratios and the warming, with Margules's activity coefficient "
        "and Clausius and Clapeyron's vapour pressure.",
        "m/m_0 - 1",
        sympy.collect(sympy.expand(scaled.diff(small).subs(small, 0)), big_x),
        approximate=True,
    )
    foot = sympy.solve([big_y - ratio * big_x, big_y * heat - ratio * cp * rise], [big_x, rise])
    work.step(
        r"At the foot of the tower the liquid holds all the solute and all its latent heat. With $\lambda = L/G$,",
        "m/m_0 - 1",
        big_y * sympy.expand(first.subs(foot) / big_y),
    )
    return work
