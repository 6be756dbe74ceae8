"""Residue-curve maps: azeotropes, distillation boundaries and the products a column can reach (Douglas, section 7.4).

A residue curve is the path of the liquid left in a still, dx/dξ = x - y. The temperature rises along it, from an
unstable node (a low boiler) to a stable node (a high boiler). Curves turn away from saddles.
"""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from douglas_kit._constants import ZERO_C_IN_K
from douglas_kit.checks import Floats, RangeWarning, require
from douglas_kit.properties.mixtures import Mixture, composition_grid
from douglas_kit.records import Record, Table

__all__ = [
    "Curve", "Products", "ResidueMap", "SingularPoint", "azeotropes", "residue_map", "singular_points",
    "topological_sum",
]  # fmt: skip


@dataclass(frozen=True, eq=False)
class SingularPoint(Record):
    """A pure component or an azeotrope. ``kind`` is "unstable node", "stable node" or "saddle"."""

    name: str
    x: np.ndarray
    temperature_c: float
    kind: str
    eigenvalues: np.ndarray
    directions: np.ndarray = field(repr=False)  # one eigenvector to a row, as a change of composition


@dataclass(frozen=True, eq=False)
class Curve(Record):
    """Compositions from the cold end, ``start``, to the hot end, ``end``."""

    start: SingularPoint
    end: SingularPoint
    x: np.ndarray = field(repr=False)

    def shown_fields(self) -> dict[str, object]:
        return {"start": self.start.name, "end": self.end.name}


@dataclass(frozen=True, eq=False)
class Products(Record):
    distillate: np.ndarray
    bottoms: np.ndarray
    distillate_fraction: float


@dataclass(frozen=True, eq=False, repr=False)
class ResidueMap:
    """``two_liquids`` holds the compositions, on a grid, at which the map is wrong because the liquid splits."""

    mixture: Mixture
    points: tuple[SingularPoint, ...]
    boundaries: tuple[Curve, ...]
    curves: tuple[Curve, ...]
    two_liquids: np.ndarray

    @property
    def regions(self) -> list[tuple[str, str]]:
        """Each distillation region, as the names of its low boiler and its high boiler."""
        return sorted({(curve.start.name, curve.end.name) for curve in self.curves})

    def through(self, x: Floats) -> Curve:
        """The residue curve through a composition. Its two ends name the region."""
        return self.through_each([x])[0]

    def through_each(self, compositions: Floats) -> tuple[Curve, ...]:
        """The curves through many compositions, which takes little longer than one."""
        x = self.mixture.fractions(compositions)
        require(x.ndim == 2, "through() takes one composition, and through_each() a list of them")
        return _curves(self.mixture, self.points, x)

    def products(self, feed: Floats, curve: Curve | None = None) -> dict[str, Products]:
        """The "direct" and "indirect" splits of a feed: the limits for a tall column at high reflux.

        One product is the region's low or high boiler. The other lies across the feed from it, where the balance line
        meets a boundary or an edge. Pass ``curve`` if you already have the one through the feed.
        """
        z = self.mixture.fractions(feed)
        curve = curve or self.through(z)
        require(curve.start is not curve.end, f"the feed is {curve.start.name}, which distillation cannot split")
        bottoms, top = (_across(node.x, z, self.boundaries) for node in (curve.start, curve.end))

        def split(distillate: np.ndarray, bottoms: np.ndarray) -> Products:
            share = np.linalg.norm(z - bottoms) / np.linalg.norm(distillate - bottoms)
            return Products(distillate, bottoms, float(share))

        return {"direct": split(curve.start.x, bottoms), "indirect": split(top, curve.end.x)}

    def table(self) -> Table:
        rows = [[point.name, *point.x.round(3), round(point.temperature_c, 1), point.kind] for point in self.points]
        return Table(["point", *self.mixture.names, "boils at, °C", "kind"], rows, title=repr(self.mixture))

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def azeotropes(mixture: Mixture) -> list[np.ndarray]:
    """The compositions at which K = 1 for every chemical present, in a mixture of two or three.

    >>> azeotropes(Mixture(["isopropanol", "water"]))[0].round(2).tolist()
    [0.68, 0.32]
    """
    from scipy.optimize import brentq, root
    from scipy.special import softmax

    size = len(mixture.names)
    require(size <= 3, f"azeotropes are found for two or three chemicals, not {size}")
    corners, found = np.eye(size), []

    def gap(share: Floats, first: int, second: int) -> Floats:
        x = np.multiply.outer(share, corners[first]) + np.multiply.outer(1 - share, corners[second])
        k = mixture.bubble(x)[1]
        return np.log(k[..., first] / k[..., second])

    shares = np.linspace(0, 1, 101)
    for first, second in combinations(range(size), 2):
        for i in np.flatnonzero(np.diff(gap(shares, first, second) > 0)):
            share = brentq(gap, shares[i], shares[i + 1], args=(first, second), xtol=1e-12)
            found.append(share * corners[first] + (1 - share) * corners[second])
    if size == 2 or not found:
        return found

    # A ternary azeotrope is sought from each dip of |ln K|, in logarithms that cannot leave the triangle.
    grid = mixture.fractions(composition_grid(3, 24) + 0.005)
    misfit = np.linalg.norm(np.log(mixture.bubble(grid)[1]), axis=1)
    near = np.abs(grid[:, None] - grid).sum(axis=-1) < 0.1
    for start in grid[misfit <= np.where(near, misfit, np.inf).min(axis=1)]:

        def errors(odds: np.ndarray) -> np.ndarray:
            return np.diff(np.log(mixture.bubble(softmax([*odds, 0.0]))[1]))

        solution = root(errors, np.log(start[:2] / start[2]), options={"maxfev": 60})
        x = softmax([*solution.x, 0.0])
        if np.abs(solution.fun).max() < 1e-7 and x.min() > 1e-6 and all(np.abs(x - old).max() > 1e-5 for old in found):
            found.append(x)
    return found


def singular_points(mixture: Mixture) -> tuple[SingularPoint, ...]:
    """The corners and azeotropes of a ternary mixture, coldest first, classified by the eigenvalues of x - y."""
    require(len(mixture.names) == 3, f"a residue-curve map needs three chemicals, not {len(mixture.names)}")
    points = []
    for x in [*np.eye(3), *azeotropes(mixture)]:
        # Steps toward the two scarcest corners stay inside the triangle.
        corners = np.argsort(x)[:2]
        steps = np.eye(3)[corners] - x
        trials = np.vstack([x, x + 1e-6 * steps])
        temperature, k = mixture.bubble(trials)
        drift = trials * (1 - k)
        jacobian = np.linalg.solve(steps[:, corners].T, (drift[1:] - drift[0])[:, corners].T / 1e-6)
        values, vectors = (part.real for part in np.linalg.eig(jacobian))
        kind = "unstable node" if values.min() > 0 else "stable node" if values.max() < 0 else "saddle"
        present = [name for name, share in zip(mixture.names, x, strict=True) if share]
        name = present[0] if len(present) == 1 else f"{'-'.join(present) if len(present) == 2 else 'ternary'} azeotrope"
        points.append(SingularPoint(name, x, float(temperature[0]) - ZERO_C_IN_K, kind, values, vectors.T @ steps))
    return tuple(sorted(points, key=lambda point: point.temperature_c))


def topological_sum(points: Sequence[SingularPoint]) -> int:
    """2(N3 - S3) + (N2 - S2) + N1, for nodes N and saddles S with 3, 2 or 1 chemicals. A whole map gives 2."""
    weights = {(3, True): 2, (3, False): -2, (2, True): 1, (2, False): -1, (1, True): 1, (1, False): 0}
    return sum(weights[int(np.count_nonzero(point.x)), point.kind != "saddle"] for point in points)


def _trace(
    mixture: Mixture, points: Sequence[SingularPoint], starts: np.ndarray, signs: np.ndarray
) -> list[tuple[np.ndarray, SingularPoint]]:
    """Follow many residue curves at once, forward or backward by ``signs``, each to the point where it ends."""
    from scipy.integrate import RK45

    present, targets = starts > 0, np.array([point.x for point in points])
    # A path ends at a point that attracts it: along an edge, only the eigenvalue of that edge matters.
    ends_at = np.array(
        [
            [
                np.all(sign * point.eigenvalues[np.abs(point.directions[:, ~inside]).sum(axis=1) < 1e-4] < 0)
                and not point.x[~inside].any()
                for point in points
            ]
            for sign, inside in zip(signs, present, strict=True)
        ]
    )
    ends_at |= np.abs(starts[:, None] - targets).max(axis=-1) < 1e-9
    temperature, running = mixture.bubble(starts)[0], np.ones(len(starts), dtype=bool)

    def fractions(logs: np.ndarray) -> np.ndarray:
        logs = np.where(present, logs.reshape(*logs.shape[:-1], -1, 3), -np.inf)
        x = np.exp(logs - logs.max(axis=-1, keepdims=True))
        return x / x.sum(axis=-1, keepdims=True)

    def rate(_: float, logs: np.ndarray) -> np.ndarray:
        nonlocal temperature
        x = fractions(logs)
        temperature, k = mixture.bubble(x, temperature)
        # Logarithms keep fractions positive. Dividing by the speed changes the pace along a curve, not its shape.
        speed = np.sqrt((x * (1 - k) ** 2).sum(axis=-1)) + 0.02
        return ((signs * running / speed)[:, None] * (1 - k) * present).ravel()

    solver = RK45(rate, 0.0, np.log(starts.clip(min=1e-300)).ravel(), np.inf, rtol=1e-6, atol=1e-5, first_step=0.01)
    paths, lengths = [starts], np.ones(len(starts), dtype=int)
    for _ in range(3000):
        distances = np.where(ends_at, np.abs(paths[-1][:, None] - targets).max(axis=-1), np.inf)
        running &= distances.min(axis=1) > 2e-3
        if not running.any():
            ends = [points[index] for index in distances.argmin(axis=1)]
            whole = np.array(paths)
            return [(np.vstack([whole[: lengths[i], i], end.x]), end) for i, end in enumerate(ends)]
        solver.f = rate(solver.t, solver.y)
        if solver.step():
            break
        paths += list(fractions(solver.dense_output()(np.linspace(solver.t_old, solver.t, 9)[1:]).T))
        lengths[running] = len(paths)
    raise ValueError(f"a residue curve of a {mixture!r} did not reach a node")


def _curves(mixture: Mixture, points: Sequence[SingularPoint], seeds: np.ndarray) -> tuple[Curve, ...]:
    halves = _trace(mixture, points, np.vstack([seeds, seeds]), np.repeat([-1.0, 1.0], len(seeds)))
    pairs = zip(halves, halves[len(seeds) :], strict=False)
    return tuple(Curve(start, end, np.vstack([cold[::-1], hot[1:]])) for (cold, start), (hot, end) in pairs)


def _boundaries(mixture: Mixture, points: Sequence[SingularPoint]) -> tuple[Curve, ...]:
    """Leave each saddle azeotrope along every eigenvector that points into the triangle."""
    launches = [
        (saddle, start, np.sign(value))
        for saddle in points
        if saddle.kind == "saddle" and saddle.x.max() < 1
        for value, direction in zip(saddle.eigenvalues, saddle.directions, strict=True)
        for side in (1, -1)
        if (start := saddle.x + side * 1e-4 * direction * min(1, 100 * saddle.x[saddle.x > 0].min())).min() > 0
        and (saddle.x.all() or start.min() > 1e-4 * np.abs(start - saddle.x).max())
    ]
    if not launches:
        return ()
    saddles, starts, signs = zip(*launches, strict=True)
    traced = _trace(mixture, points, np.array(starts), np.array(signs))
    return tuple(
        Curve(saddle, node, np.vstack([saddle.x, x]))
        if sign > 0
        else Curve(node, saddle, np.vstack([x[::-1], saddle.x]))
        for saddle, sign, (x, node) in zip(saddles, signs, traced, strict=True)
    )


def _across(node: np.ndarray, feed: np.ndarray, boundaries: Sequence[Curve]) -> np.ndarray:
    """Where the line from a node through the feed next meets a boundary or an edge."""
    line = feed - node
    reach = np.min(feed[line < 0] / -line[line < 0])
    normal = np.cross(line, np.ones(3))
    for boundary in boundaries:
        side = (boundary.x - feed) @ normal
        side[np.abs(side) < 1e-13] = 0
        for i in np.flatnonzero((side[:-1] * side[1:] <= 0) & (side[:-1] != side[1:])):
            crossing = boundary.x[i] + side[i] / (side[i] - side[i + 1]) * (boundary.x[i + 1] - boundary.x[i])
            if (beyond := (crossing - feed) @ line / (line @ line)) >= 0:
                reach = min(reach, beyond)
    return (feed + reach * line).round(12).clip(min=0)


def _second_liquid(mixture: Mixture) -> np.ndarray:
    grid = composition_grid(3, 20)
    try:
        split = grid[mixture.two_liquids(grid)]
    except ValueError as error:
        warnings.warn(f"a second liquid phase cannot be ruled out: {error}", RangeWarning, stacklevel=3)
        return grid[:0]
    if len(split):
        message = (
            f"{', '.join(mixture.names)} is predicted to boil as two liquids over {len(split) / len(grid):.0%} of the "
            "triangle; the map assumes one liquid, so its curves and azeotropes are wrong there"
        )
        warnings.warn(message, RangeWarning, stacklevel=3)
    return split


def residue_map(mixture: Mixture | Sequence[str]) -> ResidueMap:
    """The map of three chemicals, given as a ``Mixture`` or as names (1 atm, modified UNIFAC).

    It warns where the liquid would split in two, and refuses a set of points that breaks the topological rule.

    >>> residue_map(["acetone", "chloroform", "benzene"]).regions
    [('acetone', 'benzene'), ('chloroform', 'benzene')]
    """
    mixture = mixture if isinstance(mixture, Mixture) else Mixture(mixture)
    points = singular_points(mixture)
    two_liquids = _second_liquid(mixture)
    require(
        topological_sum(points) == 2,
        f"the singular points found for a {mixture!r} break the topological rule, so the map cannot be trusted",
    )
    boundaries = _boundaries(mixture, points)
    seeds = [mixture.fractions(composition_grid(3, 4) + 0.09)]
    for boundary in boundaries:
        # A seed on each side of every boundary leaves no region without a curve, however small it is.
        along = np.linalg.norm(np.diff(boundary.x, axis=0), axis=1).cumsum()
        i = np.searchsorted(along, along[-1] / 2)
        middle, normal = boundary.x[i], np.cross(boundary.x[i + 1] - boundary.x[i], np.ones(3))
        offset = min(0.03, middle.min() / 2) * normal / np.linalg.norm(normal)
        seeds.append(np.array([middle + offset, middle - offset]))
    return ResidueMap(mixture, points, boundaries, _curves(mixture, points, np.vstack(seeds)), two_liquids)
