"""What sequencing rests on: marginal vapour, direct against indirect, the span of a column, and the residue curve."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["direct_minus_indirect", "marginal_vapor", "residue_curve", "temperature_span"]


def marginal_vapor() -> Derivation:
    """The vapour that a nonkey adds to a column (Biegler et al., Eq. 11.5)."""
    alpha, light, heavy, flow, theta, keys = sympy.symbols("alpha_i alpha_LK alpha_HK f_i theta V_keys", positive=True)
    overhead, below = sympy.symbols("d_i b_i", positive=True)
    work = Derivation("Marginal vapour")
    top = work.step(
        "A light nonkey leaves overhead, and has its own term in Underwood's sum.",
        "V",
        keys + alpha * overhead / (alpha - theta),
    )
    bottom = work.step(
        "A heavy one leaves below. With a saturated-liquid feed, the same vapour follows from the bottoms.",
        "V",
        keys - alpha * below / (alpha - theta),
    )
    middle = sympy.Mul(sympy.S.Half, light + heavy, evaluate=False)
    for side, vapor, product, sentence in [
        ("light", top, overhead, "Hold the root midway between the keys. A light nonkey then adds this much."),
        ("heavy", bottom, below, "A heavy nonkey's volatility is below the root, so its share is positive too."),
    ]:
        added = (vapor.diff(product) * flow).subs(theta, middle)
        work.step(sentence, r"\Delta V", added, approximate=True, name=side)
    return work


def direct_minus_indirect() -> Derivation:
    """The difference in vapour between the two ternary sequences (Douglas, Eq. A.4-17, corrected)."""
    a, b, xa, xb, xc, factor = sympy.symbols("alpha_A alpha_B x_A x_B x_C k", positive=True)
    a_bc, ab_c = sympy.symbols("R_{A/BC} R_{AB/C}", positive=True)
    work = Derivation("Direct or indirect?")

    def vapor(min_reflux: sympy.Expr, distillate: sympy.Expr) -> sympy.Expr:
        return (factor * min_reflux + 1) * distillate

    direct = work.step(
        "A column at $k$ times minimum reflux boils $(kR_m + 1)D$. "
        r"A sharp binary split has $R_m = 1/((\alpha - 1)z)$.",
        r"V_\text{direct}/F",
        vapor(a_bc, xa) + vapor((xb + xc) / ((b - 1) * xb), xb),
    )
    indirect = work.step(
        "The indirect sequence takes A overhead twice.",
        r"V_\text{indirect}/F",
        vapor(ab_c, xa + xb) + vapor(b * (xa + xb) / ((a - b) * xa), xa),
    )
    difference = sympy.expand(direct - indirect)
    reflux_terms = sum(sympy.factor(term) for term in sympy.collect(difference.coeff(factor), [a_bc, ab_c]).args)
    exact = work.step(
        "Subtract. A negative result favours the direct sequence.",
        r"\Delta V/F",
        factor * reflux_terms + difference.subs(factor, 0),
    )
    glinos_malone = {
        a_bc: (b * (xa + xb) / (a - b) + xc / (a - 1)) / ((1 + xb / 100) * xa),
        ab_c: ((xb + xc) / (b - 1) + xa / (a - 1)) / ((xa + xb) * (1 + xa * xc)),
    }
    work.step(
        "Put in Glinos and Malone's minimum refluxes.", r"\Delta V/F", exact.subs(glinos_malone), approximate=True
    )
    return work


def temperature_span() -> Derivation:
    """The boiling points of a column's products, and the gap between them (Douglas, Eqs. A.6-5 to A.6-7)."""
    t, feed, heat, gas_constant = sympy.symbols(r"T T_F \Delta{H} R", positive=True)
    sigma, sigma_f, sigma_d, sigma_b = sympy.symbols("sigma sigma_F sigma_D sigma_B", positive=True)
    ln_k, ln_ratio = sympy.Function("lnK"), sympy.Symbol("u", real=True)
    work = Derivation("The temperature span of a column")
    curve = sympy.dsolve(ln_k(t).diff(t) - heat / (gas_constant * t**2), ics={ln_k(feed): 0}).rhs
    work.step("Integrate Clausius and Clapeyron's equation from the feed's bubble point.", r"\ln (K/K_F)", curve)
    end = sympy.solve(curve + ln_ratio, t)[0]
    work.step(
        r"At a bubble point $K = \alpha/\sigma$, with $\sigma = \sum \alpha_i x_i$.",
        t,
        end.subs(ln_ratio, sympy.log(sigma / sigma_f)),
        name="end",
    )
    work.step(
        "Straighten this about the feed, and subtract the top from the bottom.",
        r"\Delta T",
        -end.diff(ln_ratio).subs(ln_ratio, 0) * sympy.log(sigma_d / sigma_b),
        approximate=True,
    )
    return work


def residue_curve() -> Derivation:
    """The path of the liquid in a still (Douglas, Eq. 7.4-5, in the direction of rising temperature)."""
    xi, charge, k = sympy.symbols("xi H_0 K_i", positive=True)
    x, y = sympy.Function("x_i")(xi), sympy.Symbol("y_i")
    work = Derivation("The residue curve")
    holdup = work.step(
        r"Measure progress by $\xi = \ln(H_0/H)$, where $H$ is the liquid left.", "H", charge * sympy.exp(-xi)
    )
    balance = work.step(
        r"What a component loses from the liquid leaves in the vapour: $d(H x_i) = y_i\,dH$.",
        "0",
        (holdup * x).diff(xi) - y * holdup.diff(xi),
    )
    rate = work.step("The size of the charge drops out.", x.diff(xi), sympy.solve(balance, x.diff(xi))[0])
    work.step(
        "With $y_i = K_i x_i$, the liquid stands still only if each component is absent or has $K_i = 1$.",
        r"\frac{d \ln x_i}{d\xi}",
        sympy.simplify(rate.subs(y, k * x) / x),
    )
    return work
