"""The keys of a process file, version 1. docs/process-file.md explains each."""

import re
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, FiniteFloat, model_validator

from douglas_kit.design.values import ZERO, Amount, measured_in
from douglas_kit.quantities import read_quantity

__all__ = ["VERSION", "Component", "Feed", "File", "Hours", "Reaction", "Reactor", "Section", "Variable"]

VERSION = 1

Number = Annotated[Amount, measured_in("")]
Positive = Annotated[Amount, measured_in("", low=0)]
NonNegative = Annotated[Amount, measured_in("", low=ZERO)]
Fraction = Annotated[Amount, measured_in("", low=0, high=1)]
Share = Annotated[Amount, measured_in("", low=ZERO, high=1)]
Temperature = Annotated[Amount, measured_in("degF", low=-459.67)]
FixedTemperature = Annotated[Amount, measured_in("degF", low=-459.67, fixed=True)]
Pressure = Annotated[Amount, measured_in("psia", low=0)]
Flow = Annotated[Amount, measured_in("lbmol/h", low=0, by_mass="lb/h")]
Price = Annotated[Amount, measured_in("$/lbmol", by_mass="$/lb")]
HeatPrice = Annotated[Amount, measured_in("$/MMBtu", low=ZERO)]
Yearly = Annotated[Amount, measured_in("$/yr")]
Coefficient = Annotated[Amount, measured_in("Btu/(h ft2 degF)", low=0)]
Composition = dict[str, Annotated[Amount, measured_in("", low=0, high=1, fixed=True)]]
Destination = Literal["recycle", "purge", "by-product", "fuel", "waste", "vent", "none"]


def _hours(given: Any) -> Any:
    """Text such as "8,000", "8000 h/yr" or "340 day", as hours."""
    return (
        read_quantity(re.sub(r"(/|per)\s*(yr?|year|a)\s*$", "", given), "h").value if isinstance(given, str) else given
    )


Hours = Annotated[float, BeforeValidator(_hours), Field(gt=0, le=8784)]


def _default(value: Any) -> Any:
    return Field(default=value, validate_default=True)


class Section(BaseModel):
    """Any table may carry a ``caution``, which is repeated with every result."""

    model_config = ConfigDict(extra="forbid", arbitrary_types_allowed=True)
    caution: str = ""


class Variable(Section):
    value: FiniteFloat
    min: FiniteFloat | None = None
    max: FiniteFloat | None = None
    unit: str = ""

    @model_validator(mode="before")
    @classmethod
    def _bare_number(cls, given: Any) -> Any:
        table = dict(given) if isinstance(given, dict) else {"value": given}
        for key in table.keys() & {"value", "min", "max"}:
            if type(table[key]) in (int, float):
                continue
            # No unit is converted here, since a temperature may turn out to be a difference.
            if not re.fullmatch(r"\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*%?\s*", str(table[key])):
                example = '{ value = 400, min = 300, max = 500, unit = "degF" }'
                raise ValueError(f"write a number, or a table such as {example}, not {table[key]!r:.60}")
            table[key] = read_quantity(table[key], "%" if table.get("unit") == "%" else "").value
        return table

    @model_validator(mode="after")
    def _bounds_in_order(self) -> "Variable":
        if (self.min is None) != (self.max is None):
            raise ValueError("give both min and max, or neither for a value that stays fixed")
        if self.min is not None and self.max is not None and self.min >= self.max:
            raise ValueError(f"min, {self.min:g}, must be below max, {self.max:g}")
        return self


class Product(Section):
    component: str
    rate: Flow
    price: Price | None = None
    purity: Annotated[Amount, measured_in("", low=0, high=1, fixed=True)] = _default(0.995)
    composition: Composition = {}
    operation: Literal["batch", "continuous"] | None = None
    batch_reasons: list[Literal["seasonal", "short-lived", "many products", "slow reaction", "slurry", "fouling"]] = []


class Component(Section):
    chemical: str = ""
    formula: str = ""
    price: Price | None = None
    destination: Destination | None = None
    recycle_to: str = ""
    poison: bool = False
    decant: bool | None = None
    boiling_point: FixedTemperature | None = None
    max_temperature: FixedTemperature | None = None
    fuel_value: Annotated[Amount, measured_in("MMBtu/lbmol", low=ZERO, by_mass="MMBtu/lb", fixed=True)] | None = None
    heat_of_formation: Annotated[Amount, measured_in("Btu/lbmol", by_mass="Btu/lb", fixed=True)] | None = None
    latent_heat: Annotated[Amount, measured_in("Btu/lbmol", low=0, by_mass="Btu/lb", fixed=True)] | None = None
    heat_capacity: (
        Annotated[Amount, measured_in("Btu/(lbmol degF)", low=0, by_mass="Btu/(lb degF)", fixed=True)] | None
    ) = None
    liquid_volume: Annotated[Amount, measured_in("ft3/lbmol", low=0, by_mass="ft3/lb", fixed=True)] | None = None
    liquid_density: Annotated[Amount, measured_in("lbmol/ft3", low=0, by_mass="lb/ft3", fixed=True)] | None = None
    compression_exponent: Annotated[Amount, measured_in("", low=0, high=0.41, fixed=True)] | None = None
    k_value: Positive | None = None
    volatility: Positive | None = None


class Feed(Section):
    composition: Composition = {}
    price: Price | None = None
    priced_on: str = ""
    rate: Flow | None = None
    reactor: str = ""
    pressure: Pressure | None = None
    temperature: Temperature = _default("100 degF")
    impurities: dict[str, Literal["process", "remove", "separation"]] = {}


class Reaction(Section):
    equation: str
    reactor: str = ""
    heat: Annotated[Amount, measured_in("Btu/lbmol")] | None = None
    share: Share | None = None
    extent_ratio: NonNegative | None = None
    converts: dict[str, Share] = {}
    equilibrium: Positive | None = None
    fugacity_ratio: Positive = _default(1)
    rate_constant: Annotated[Amount, measured_in("1/h", low=0)] | None = None
    rate: Annotated[Amount, measured_in("lbmol/(ft3 h)", low=0)] | None = None


class Reactor(Section):
    limiting: str = ""
    conversion: Fraction | None = None
    selectivity: Fraction | None = None
    selectivity_to: str = ""
    ratios: dict[str, NonNegative] = {}
    phase: Literal["gas", "liquid"] = "gas"
    temperature: Temperature | None = None
    pressure: Pressure | None = None
    operation: Literal["adiabatic", "isothermal"] | None = None
    max_temperature: Temperature | None = None
    quench_temperature: Temperature | None = None
    effluent_to: Literal["next reactor", "separation"] = "next reactor"
    type: Literal["plug-flow", "stirred-tank", "exchanger", "furnace", "uncosted"] | None = None
    residence_time: Annotated[Amount, measured_in("h", low=0)] | None = None
    length_to_diameter: Positive | None = None
    lining: Annotated[Amount, measured_in("ft", low=ZERO)] = _default("0 ft")
    material: str = "CS"
    design_pressure: Pressure | None = None
    heat_transfer_coefficient: Coefficient = _default("20 Btu/(h ft2 degF)")
    utility_temperature: Temperature | None = None
    cost: Yearly | None = None


class Purge(Section):
    component: str = ""
    fraction: Fraction | None = None
    share: Fraction | None = None


class Compressors(Section):
    recycle_inlet_pressure: Pressure | None = None
    recycle_outlet_pressure: Pressure | None = None
    efficiency: Fraction = _default(0.9)
    driver_efficiency: Fraction = _default(0.9)
    max_temperature: Temperature = _default("300 degF")
    stages: Annotated[int, Field(ge=1)] | None = None


class Separation(Section):
    cost: Yearly | None = None
    azeotropes: list[Composition] = []
    assume_ideal: bool = False
    flash_temperature: Temperature = _default("100 degF")
    flash_pressure: Pressure | None = None
    vapor_recovery: Literal["none", "condenser"] | None = None
    recovery_temperature: Temperature = _default("-20 degF")
    light_ends: Literal["stabilizer", "none"] | None = None
    stabilizer_pressure: Pressure = _default("150 psia")
    sequence: Literal["best", "direct", "indirect"] = "best"
    recovery: Annotated[Amount, measured_in("", low=0.5, high=0.999999)] = _default(0.995)
    reflux_factor: Annotated[Amount, measured_in("", low=1)] = _default(1.2)
    stages: Literal["gilliland", "twice minimum"] = "gilliland"
    pressures: dict[str, Pressure] = {}
    material: str = "CS"


class Heat(Section):
    approach: Annotated[Amount, measured_in("delta_degF", low=0)] = _default("20 degF")
    include_columns: bool = True
    gas_film: Coefficient | None = None
    liquid_film: Coefficient = _default("150 Btu/(h ft2 degF)")
    phase_change_film: Coefficient = _default("275 Btu/(h ft2 degF)")
    furnace_efficiency: Fraction = _default(0.8)
    furnace_material: str = "CS"


class Steam(Section):
    temperature: Temperature
    price: HeatPrice


class Economics(Section):
    hours: Hours = 8150.0
    capital_charge: Positive = _default("1/3")
    year: int | None = None
    cost_index: Positive | None = None
    fuel: HeatPrice = _default("4 $/MMBtu")
    power: Annotated[Amount, measured_in("$/kWh", low=ZERO)] = _default("0.045 $/kWh")
    cooling_water: Annotated[Amount, measured_in("$/1000 gal", low=ZERO)] = _default("0.06 $/1000 gal")
    steam: dict[str, Steam] = {}


class Constraint(Section):
    formula: Number
    min: FiniteFloat | None = None
    max: FiniteFloat | None = None
    level: Annotated[int, Field(ge=2, le=5)] = 3

    @model_validator(mode="after")
    def _has_a_limit(self) -> "Constraint":
        if self.min is None and self.max is None:
            raise ValueError("a constraint needs min or max")
        return self


class Cost(Section):
    annual: Yearly
    level: Annotated[int, Field(ge=2, le=5)] = 3


class File(Section):
    version: int
    name: str = ""
    source: str = ""
    variables: dict[str, Variable] = {}
    product: Product
    components: dict[str, Component]
    feeds: dict[str, Feed]
    reactions: dict[str, Reaction]
    reactors: dict[str, Reactor] = _default({"reactor": {}})
    purge: Purge = _default({})
    compressors: Compressors = _default({})
    separation: Separation = _default({})
    heat: Heat = _default({})
    economics: Economics = _default({})
    constraints: dict[str, Constraint] = {}
    costs: dict[str, Cost] = {}
    alternatives: dict[str, dict[str, Any]] = {}
