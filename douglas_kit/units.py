"""Units as engineers write them, converted with pint.

Everything after a slash is below the line (``Btu/h ft2 F``). A temperature unit alone is a temperature, and inside a
compound unit a difference; a lone difference is written ``delta_degF``, ``delta_degC`` or ``delta_K``.
"""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

__all__ = ["DimensionError", "convert", "in_si", "is_temperature", "pretty", "same_dimension"]


class DimensionError(ValueError):
    """A unit is understood, but measures the wrong kind of thing."""


_SPELLINGS = {
    "lbmol": "lbmole lbmols lbmoles", "kmol": "kgmol kgmole kmole kmoles kmols", "mol": "gmol gmole mole moles mols",
    "lb": "lbs lbm pound pounds", "kg": "kgs", "g": "", "t": "tonne tonnes te", "ton": "tons", "kt": "kte",
    "s": "sec secs second seconds", "min": "mins minute minutes", "h": "hr hrs hour hours", "day": "d days",
    "yr": "y a yrs year years annum", "ft": "feet foot", "in": "inch inches", "m": "", "cm": "", "mm": "",
    "L": "l liter liters litre litres", "gal": "gallon gallons", "gpm": "", "cfm": "", "bbl": "barrel barrels",
    "Btu": "Btus", "MMBtu": "", "kBtu": "", "J": "", "kJ": "", "MJ": "", "GJ": "", "cal": "", "kcal": "", "Gcal": "",
    "W": "", "kW": "", "MW": "", "kWh": "kWhr", "MWh": "", "hp": "bhp", "TR": "", "cP": "",
    "psi": "", "psia": "", "psig": "", "bar": "bara bars", "barg": "", "atm": "", "Pa": "", "kPa": "", "kPag": "",
    "MPa": "", "mmHg": "torr", "$": "USD dollar dollars", "cent": "cents ¢",
    "degF": "F oF fahrenheit degree_Fahrenheit", "degC": "C oC celsius centigrade degree_Celsius",
    "degR": "R rankine degree_Rankine", "K": "degK kelvin kelvins",
    "delta_degF": "delta_F delta_degree_Fahrenheit", "delta_degC": "delta_C delta_degree_Celsius",
    "delta_K": "delta_degK", "delta_degR": "delta_R",
    "%": "percent pct", "ppm": "ppmv ppmw", "thousand": "k", "million": "M MM mn mil mio", "billion": "bn B",
    "one": "dimensionless tray trays stage stages plate plates unit units column columns batch batches times pass "
    "passes sequence sequences stream streams exchanger exchangers operator operators theoretical actual",
}  # fmt: skip
_NAMES = {spelling: name for name, others in _SPELLINGS.items() for spelling in [name, *others.split()]}
_ANY_CASE = {spelling.lower(): name for spelling, name in _NAMES.items() if len(spelling) > 1 and spelling != "MM"}
_ANY_CASE |= {"f": "degF", "c": "degC", "w": "W", "j": "J", "h": "h"}
_NUMBERS = {"%": 0.01, "ppm": 1e-6, "thousand": 1e3, "million": 1e6, "billion": 1e9, "one": 1.0}
_DEFINITIONS = (
    "USD = [money]", "US_cent = 0.01 USD", "lbmol = 453.59237 mol", "MMBtu = 1e6 Btu", "gpm = gallon / minute",
    "cfm = foot ** 3 / minute",
)  # fmt: skip
_PINT_NAMES = {
    "$": "USD", "cent": "US_cent", "h": "hour", "in": "inch", "psia": "psi", "psig": "psi", "barg": "bar",
    "kPag": "kPa", "degF": "degR", "degC": "K", "delta_degF": "degR", "delta_degR": "degR", "delta_degC": "K",
    "delta_K": "K", "kt": "kilotonne", "bbl": "oil_barrel", "TR": "refrigeration_ton",
}  # fmt: skip
_ZEROS = {"degF": 459.67, "degC": 273.15, "psig": 14.6959488, "barg": 1.01325, "kPag": 101.325}
_TEMPERATURES = ("degF", "degC", "degR", "K")
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"\b(lb|kg|g|k)[-_ .·]?(mole?s?)\b", r"\1\2"),
        (r"\bpound[- ]moles?\b", "lbmol"),
        (r"(?:[°º˚]|\bdeg(?:rees?)?\.?) ?(F|C|R|K)(?:ahrenheit|elsius|ankine|elvin)?\b", r" deg\1"),
        (r"(?:Δ|\bdelta) *(?=deg|[FCRK]\b)", "delta_"),
        (r"\b(?:sq|square)\.? ?(ft|feet|foot|in|m|met(?:er|re)s?)\b", r"\1^2"),
        (r"\b(?:cu|cubic)\.? ?(ft|feet|foot|in|m|met(?:er|re)s?)\b", r"\1^3"),
        (r"\b(?:mole?|wt|mass|vol)\.? ?%", "%"),
        (r"\btons? (?:of )?refrigeration\b", "TR"),
        (r"\b(?:(?:mole?|mass|weight) )?frac(?:tion)?\b", "one"),
        (r"(?<=\w) \(?abs(?:olute)?\b\)?", ""),
        (r"\btp([hdy])\b", r"t/\1"),
        (r"\bmetric tons?\b", "t"),
        (r"\bmm Hg\b", "mmHg"),
        (r"\bmm (?=btu)", "MM"),
        (r"\bk[wW][- ·]hr?\b", "kWh"),
        (r"\b(psi|bar|kPa) ?\(([ag])\)", r"\1\2"),
        (r"\bUS ?\$", "$"),
        (r"\bper\b", "/"),
        (r"\*\*", "^"),
        (r"\^ ?\(([-+]?[\d.]+)\)", r"^\1"),
        ("[µμ]", "u"),
    ]
]
_FACTOR = re.compile(
    r"""(?: (?P<ten>10\^\d\d?|1e\d\d?|1(?:,?000)+|10*)(?=\s*[A-Za-z$/]) | (?P<word>[^\W\d]+|[$%¢]) | (?P<close>\)) )
    (?: \s*\^\s*(?P<power>[-+]?\d+(?:\.\d+)?) | (?P<bare>-?\d)(?!\d) )?""",
    re.VERBOSE,
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SYMBOLS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "℃": "°C", "℉": "°F", "’": "'", "∆": "Δ", "＄": "$"})


def plain_symbols(text: str) -> str:
    """Typographic minus signs, spaces and superscripts as their keyboard forms."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda found: "^" + found[0].translate(_SUPERSCRIPTS), text)
    return " ".join(text.translate(_SYMBOLS).replace("\u200b", "").split())


@dataclass(frozen=True)
class Unit:
    scale: float
    powers: tuple[tuple[str, float], ...]

    @property
    def lone(self) -> str:
        """The name of a unit that stands by itself."""
        return self.powers[0][0] if len(self.powers) == 1 and self.powers[0][1] == 1 else ""


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(on_redefinition="ignore")
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


def _known_to_pint(word: str) -> bool:
    try:
        return len(word) > 1 and word.isascii() and word[0] != "_" and word in _registry()
    except (ValueError, AttributeError, TypeError):
        return False


def _names(word: str) -> list[str]:
    if word in _NAMES:
        return [_NAMES[word]]
    if word in ("MBtu", "MBTU", "Mbtu", "mbtu"):
        raise ValueError("MBtu is a thousand Btu to some and a million to others; write kBtu or MMBtu")
    if word.lower() in _ANY_CASE and word not in ("mW", "mJ", "mPa", "Mm"):
        return [_ANY_CASE[word.lower()]]
    if word[-1] in "KFC" and word[:-1] in _NAMES:
        return [_NAMES[word[:-1]], _NAMES[word[-1]]]
    if _known_to_pint(word):
        return [word]
    raise ValueError(f"{word!r} is not a unit that the kit knows")


@lru_cache(maxsize=2048)
def parse(text: str) -> Unit:
    """A unit as a scale and the powers of named units."""
    rest = plain_symbols(text).replace("[", "(").replace("]", ")")
    for pattern, replacement in _REWRITES:
        rest = pattern.sub(replacement, rest)
    groups: list[list[tuple[Any, float]]] = [[]]
    signs = [1]
    while rest := rest.lstrip(" *·⋅×.-"):
        if rest[0] == "/":
            signs[-1], rest = -1, rest[1:]
            if not rest.strip():
                raise ValueError(f"the unit {text!r} ends at a slash")
            continue
        if rest[0] == "(":
            groups, signs, rest = [*groups, []], [*signs, 1], rest[1:]
            continue
        found = _FACTOR.match(rest)
        if not found or (found["close"] and len(groups) == 1):
            raise ValueError(f"{text!r} cannot be read as a unit")
        power = float(found["power"] or found["bare"] or 1)
        if abs(power) > 9:
            raise ValueError(f"{text!r} cannot be read as a unit")
        if found["close"]:
            factors = groups.pop()
            signs.pop()
        elif found["ten"]:
            factors = [(float(found["ten"].replace("10^", "1e").replace(",", "")), 1.0)]
        else:
            factors = [(_NUMBERS.get(name, name), 1.0) for name in _names(found["word"])]
        groups[-1] += [(factor, exponent * power * signs[-1]) for factor, exponent in factors]
        rest = rest[found.end() :]
    if len(groups) > 1:
        raise ValueError(f"the unit {text!r} has an unclosed bracket")
    scale, powers = 1.0, dict[str, float]()
    for factor, exponent in groups[0]:
        if isinstance(factor, str):
            powers[factor] = powers.get(factor, 0) + exponent
        elif abs(exponent) <= 3:
            scale *= factor**exponent
        else:
            raise ValueError(f"{text!r} cannot be read as a unit")
    return Unit(scale, tuple((name, power) for name, power in powers.items() if power))


@lru_cache(maxsize=2048)
def _in_base_units(unit: Unit) -> tuple[float, dict[str, float]]:
    factor, dimension = unit.scale, dict[str, float]()
    for name, power in unit.powers:
        size, root = _registry().get_root_units(_PINT_NAMES.get(name, name))
        factor *= float(size) ** power
        for base, exponent in root.dimensionality.items():
            dimension[base] = dimension.get(base, 0) + exponent * power
    return factor, {base: round(exponent, 6) for base, exponent in dimension.items() if abs(exponent) > 1e-6}


def same_dimension(one: str, other: str) -> bool:
    """Whether two units measure the same kind of thing."""
    first, second = parse(one), parse(other)
    return first.powers == second.powers or _in_base_units(first)[1] == _in_base_units(second)[1]


def is_temperature(unit: str) -> bool:
    """True for a temperature, and false for a temperature difference or anything else."""
    return parse(unit).lone in _TEMPERATURES


def convert(value: Any, source: str, target: str) -> Any:
    """A number or array in the unit ``source``, expressed in ``target``.

    >>> round(convert(100, "°C", "degF"), 6), round(convert(10, "°C", "delta_degF"), 6)
    (212.0, 18.0)
    """
    old, new = parse(source), parse(target)
    if old.powers == new.powers:
        return value if old.scale == new.scale else value * old.scale / new.scale
    if not same_dimension(source, target):
        wanted = f"converted to {pretty(target)}" if target else "made into a plain number"
        raise DimensionError(f"{pretty(source) or 'a plain number'} cannot be {wanted}")
    if old.lone.startswith("delta_") and new.lone in ("degF", "degC"):
        raise DimensionError(f"a temperature difference cannot be converted to a temperature in {pretty(target)}")
    ratio = _in_base_units(old)[0] / _in_base_units(new)[0]
    if new.lone.startswith("delta_"):
        return value * ratio
    return (value + _ZEROS.get(old.lone, 0)) * ratio - _ZEROS.get(new.lone, 0)


@lru_cache(maxsize=512)
def pretty(unit: str) -> str:
    """A unit as it is shown.

    >>> pretty("Btu/(h ft^2 degF)"), pretty("delta_degC")
    ('Btu/(h ft² °F)', '°C')
    """
    shown = re.sub(r"deg([FCR])\b", r"°\1", unit.replace("delta_", "")).replace("**", "^").replace("*", " ")
    return re.sub(r"(?<=[a-z])\^?([23])(?![\d.])", lambda found: "²³"[int(found[1]) - 2], shown)


_SI = {
    "lbmol": "kmol", "lb": "kg", "ton": "t", "ft": "m", "in": "mm", "gal": "m3", "bbl": "m3", "Btu": "kJ",
    "kBtu": "MJ", "MMBtu": "GJ", "hp": "kW", "TR": "kW", "psi": "kPa", "psia": "kPa", "psig": "kPag", "atm": "kPa",
    "mmHg": "kPa", "degF": "K", "degR": "K", "delta_degF": "K", "delta_degR": "K", "cal": "J", "kcal": "kJ",
    "Gcal": "GJ", "gpm": "m3/h", "cfm": "m3/h",
}  # fmt: skip
_SI_ALONE = {"degF": "degC", "delta_degF": "delta_K", "delta_degR": "delta_K"}
_SI_POWER = {"Btu": "kW", "kBtu": "kW", "MMBtu": "MW", "kcal": "kW"}


@lru_cache(maxsize=512)
def in_si(unit: str) -> str:
    """The SI unit that an engineer would use in place of this one. Hours, years and dollars stay.

    >>> in_si("lbmol/h"), in_si("Btu/(h ft2 degF)"), in_si("$/1000 lb"), in_si("M$/yr")
    ('kmol/h', 'W/(m2 K)', '$/t', 'M$/yr')
    """
    parsed = parse(unit)
    powers = dict(parsed.powers)
    if not powers.keys() & _SI.keys():
        return unit
    if parsed.lone and parsed.scale == 1:
        return _SI_ALONE.get(parsed.lone, _SI[parsed.lone])
    names = dict(_SI)
    for energy, power_unit in _SI_POWER.items():
        if energy in powers and powers.get("h") == -powers[energy]:
            del powers["h"]
            large = parsed.scale >= 1e6 and powers[energy] > 0
            names[energy] = "W" if powers.get("ft", 0) * powers[energy] < 0 else "MW" if large else power_unit
    if parsed.scale ** powers.get("lb", 0) >= 1000:
        names["lb"] = "t"
    if parsed.scale ** powers.get("Btu", 0) >= 1e6 and names["Btu"] == "kJ":
        names["Btu"] = "GJ"

    def side(sign: int) -> list[str]:
        chosen = [(names.get(name, name), power * sign) for name, power in powers.items() if power * sign > 0]
        chosen = [(f"({name})" if "/" in name or (name[-1] == "3" and n != 1) else name, n) for name, n in chosen]
        return [name + ("" if n == 1 else f"{n:g}" if n in (2, 3) else f"^{n:g}") for name, n in chosen]

    above, below = " ".join(side(1)) or "1", side(-1)
    return above + ("" if not below else f"/{below[0]}" if len(below) == 1 else f"/({' '.join(below)})")
