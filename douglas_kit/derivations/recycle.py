"""The equations of `shortcuts.recycle`, from the balances around a stirred tank and its columns."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["fixed_effluent_limit", "for_selectivity", "snowball", "time_constant"]


def _upright(quotient: sympy.Expr) -> sympy.Expr:
    """Turn -a / (x - 1) into a / (1 - x)."""
    top, bottom = sympy.fraction(quotient)
    if not top.could_extract_minus_sign():
        return quotient
    *others, last = sorted(sympy.Mul.make_args(bottom), key=lambda factor: factor.is_Add)
    return -top / sympy.Mul(*others) / -last


def for_selectivity() -> Derivation:
    """With sharp splits. Lines "D", "m", "smaller" and "larger" (effluent flows), "smallest holdup" and "minimum"."""
    holdup, k1, k2, selectivity, feed, flow, c, d, m = sympy.symbols("V k_1 k_2 S F_A0 F C D m", positive=True)
    z_a, z_b, z_c = sympy.symbols("z_A z_B z_C", positive=True)
    work = Derivation("Reactor size against recycle")
    made = sympy.solve([c + 2 * d - feed, c - selectivity * d], [c, d])
    work.step("All the fresh A leaves as C or as D, which holds two of it; and $C = S D$.", d, made[d], name="D")
    wanted, unwanted = holdup * k1 * z_a * z_b - (c + d), holdup * k2 * z_a * z_c - d
    lean = sympy.solve([wanted, unwanted], [z_a, z_b], dict=True)[0]
    sentence = "The first reaction makes $C + D$ and the second makes $D$. Their ratio fixes the excess of B."
    work.step(sentence, r"m \equiv z_B / z_C", sympy.simplify((lean[z_b] / z_c).subs(made)), name="m")
    work.step("The second reaction alone fixes how much A the tank must hold.", z_a, lean[z_a])
    total = (lean[z_a] + m * z_c + z_c).subs(z_c, c / flow) + d / flow
    sentence = "The effluent $F$ carries the products, so $z_C = C/F$ and $z_D = D/F$. The four fractions add to one."
    work.step(sentence, 1, total)
    quadratic = sympy.numer(sympy.together(total - 1))
    least = sympy.solve(sympy.discriminant(quadratic, flow), holdup)[0]
    sentence = "This is a quadratic in $F$. Its discriminant is negative, and no design exists, below the holdup"
    work.step(sentence, "V_{min}", least, name="smallest holdup")
    slack = sympy.Symbol("s", positive=True)
    in_slack = sympy.solve((least / holdup - 1 + slack**2), m)[0]
    roots = [sympy.factor(root) for root in sympy.solve(quadratic.subs(m, in_slack), flow)]
    smaller, larger = sorted(roots, key=lambda root: root.subs(slack, 0.5).subs(dict.fromkeys((c, d, holdup, k2), 1)))
    root = sympy.sqrt(1 - sympy.Symbol("V_min", positive=True) / holdup)
    work.step(
        "Above it there are two roots. One is the design.",
        "F_1",
        sympy.cancel(smaller / (1 - slack)) * (1 - root),
        name="smaller",
    )
    work.step(
        "The other meets the same selectivity with far more flow.", "F_2", larger.subs(slack, root), name="larger"
    )
    endless = sympy.solve(sympy.limit(total, holdup, sympy.oo) - 1, flow)[0]
    sentence = "In an endless reactor $z_A$ vanishes, but B must still be in excess. The recycle is $F - C - D$."
    work.step(sentence, "R_{min}", sympy.simplify(endless - c - d), name="minimum")
    return work


def snowball() -> Derivation:
    """Lines "recycle" and "limit"."""
    product, recycle, old_product, old_recycle, capacity = sympy.symbols("P R P_0 R_0 kV", positive=True)
    z = sympy.Symbol("z", positive=True)
    work = Derivation("The snowball")
    sentence = "The effluent is product $P$ and recycle $R$, and the recycle is half A and half B."
    share = work.step(sentence, z, recycle / (2 * (recycle + product)))
    needed = work.step(
        "The tank makes $P = kVz^2$, so the production fixes $z$.", z, sympy.solve(capacity * z**2 - product, z)[0]
    )
    general = work.step("Equate the two.", recycle, _upright(sympy.solve(share - needed, recycle)[0]))
    design = sympy.solve((share - needed).subs({product: old_product, recycle: old_recycle}), capacity)[0]
    work.step("The design point gives the size of the reactor.", capacity, sympy.factor(design))
    work.step(
        "Put that in.", recycle, _upright(sympy.simplify(general.subs(capacity, sympy.factor(design)))), name="recycle"
    )
    pole = sympy.solve(sympy.denom(sympy.together(general)), product)[0].subs(capacity, design)
    work.step("The recycle is infinite where the denominator vanishes.", r"P_{max}", sympy.factor(pole), name="limit")
    return work


def fixed_effluent_limit() -> Derivation:
    """The result is the greatest ratio f of new to old production."""
    a, b, c, ratio, z_a = sympy.symbols("z_A0 z_B0 z_C0 f z_A", positive=True)
    work = Derivation("The most that a fixed effluent can carry")
    sentence = "At a fixed effluent flow, $f$ times the production means $f$ times the fraction of C."
    z_b = work.step(sentence, "z_B", 1 - ratio * c - z_a)
    sentence = "The rate, and so $z_A z_B$, must also rise $f$ times."
    balance = work.step(sentence, 0, sympy.collect(sympy.expand(ratio * a * b - z_a * z_b), z_a))
    discriminant = sympy.discriminant(balance, z_a)
    work.step("There is a real $z_A$ only while the discriminant is positive.", r"\Delta", discriminant)
    first = min(sympy.solve(discriminant, ratio), key=lambda root: root.subs({a: 0.1, b: 0.2, c: 0.7}))
    work.step("It first vanishes here, where $z_A = z_B$.", r"f_{max}", first)
    return work


def time_constant() -> Derivation:
    """Lines "transfer", "slow" and "equal lags"."""
    forward, back, lag, gain, k_f, tau = sympy.symbols("tau_F tau_R tau_0 K k_F tau", positive=True)
    s, y, u = sympy.symbols("s Y U")
    work = Derivation("The lag of a recycle loop")
    sentence = "The forward path sees the input and the recycle. $K$ is the gain once round the loop."
    loop = work.step(sentence, y, (k_f * u + gain * y / (back * s + 1)) / (forward * s + 1))
    transfer = work.step("Solve for the output.", "Y/U", sympy.solve(loop - y, y)[0] / u, name="transfer")
    poles = sympy.solve(sympy.numer(sympy.together(sympy.denom(transfer).subs(s, -1 / tau))), tau)
    slow = max(poles, key=lambda root: root.subs({forward: 1, back: 2, gain: 0.5}))
    work.step(
        "Each pole $s = -1/\\tau$ is a time constant. This is the slower.",
        tau,
        _upright(sympy.simplify(slow)),
        name="slow",
    )
    root = sympy.Symbol("r", positive=True)
    equal = sympy.factor(sympy.simplify(slow.subs({forward: lag, back: lag, gain: root**2})))
    work.step("With equal lags it is", tau, _upright(equal.subs(root, sympy.sqrt(gain))), name="equal lags")
    return work
