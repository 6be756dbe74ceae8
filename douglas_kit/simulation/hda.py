"""Douglas's FLOWTRAN model of the HDA process (Table 12.2-5), with his stream numbers."""

from collections.abc import Mapping

from douglas_kit.simulation.blocks import AdiabaticFlash, Flash, Mixer, Splitter
from douglas_kit.simulation.columns import Separator
from douglas_kit.simulation.conversion import Reaction, Reactor
from douglas_kit.simulation.flowsheet import Flowsheet
from douglas_kit.simulation.machines import Compressor, Pump

__all__ = ["BOOK_K_VALUES", "CHEMICALS", "SHORTCUT_EFFLUENT", "hda_flowsheet"]

CHEMICALS = ("hydrogen", "methane", "benzene", "toluene", "diphenyl")
# At 100 °F and 465 psia, from Table 12.2-4, where benzene's is misprinted ten times too large.
BOOK_K_VALUES = dict(zip(CHEMICALS, [99.0667, 20.0037, 0.010401, 0.003628, 8e-6], strict=True))
SHORTCUT_EFFLUENT = dict(zip(CHEMICALS, [1549.0, 2323.0, 265.0, 91.1, 4.2], strict=True))


def hda_flowsheet(
    *,
    eos: str = "srk",
    k_values: Mapping[str, float] | None = None,
    toluene_lbmol_h: float = 273.4,
    purge_fraction: float = 0.128,
    guess: bool = True,
    specifications: bool = True,
) -> Flowsheet:
    """The plant, ready to solve or to change. ``guess`` starts the reactor effluent at the shortcut design.

    The specifications adjust the toluene feed for 265 lbmol/h of product, and the purge for five hydrogen to one
    toluene at the reactor inlet.
    """
    plant = Flowsheet(CHEMICALS, eos)
    plant.feed("S14", {"hydrogen": 467.9, "methane": 24.6}, temperature_f=100, pressure_psia=575)
    plant.feed("S13", {"toluene": toluene_lbmol_h}, temperature_f=100, pressure_psia=575)
    reactions = [
        Reaction({"toluene": -1, "hydrogen": -1, "benzene": 1, "methane": 1}, key="toluene", conversion=0.75),
        Reaction({"benzene": -2, "diphenyl": 1, "hydrogen": 1}, key="benzene", conversion=0.03),
    ]
    gases = {"hydrogen": 1, "methane": 1}
    plant.add("Mixer", Mixer(), ["S14", "S13", "S15", "S12"], "S16")
    plant.add("Reactor", Reactor(reactions, temperature_f=1265, pressure_psia=500), "S16", "S17")
    plant.add("Flash", Flash(temperature_f=100, pressure_psia=465, k_values=k_values), "S17", ["S02", "S03"])
    plant.add("Purge", Splitter(purge_fraction), "S02", ["S20", "S21"])
    plant.add("Compressor", Compressor(pressure_psia=535, efficiency=0.8, mechanical_efficiency=0.8), "S21", "S15")
    plant.add("Valve 1", AdiabaticFlash(pressure_psia=150), "S03", "S04")
    stabilizer = Separator({"hydrogen": 1, "methane": 0.995, "benzene": 0.003}, condenser="partial")
    plant.add("Stabilizer", stabilizer, "S04", ["S05", "S06"])
    plant.add("Valve 2", AdiabaticFlash(pressure_psia=15), "S06", "S07")
    plant.add("Product column", Separator(gases | {"benzene": 0.995, "toluene": 0.001}), "S07", ["S08", "S09"])
    recycle = Separator(gases | {"benzene": 1, "toluene": 0.995, "diphenyl": 0.005})
    plant.add("Recycle column", recycle, "S09", ["S10", "S11"])
    plant.add("Pump", Pump(pressure_psia=535), "S10", "S12")
    if guess:
        plant.guess("S17", SHORTCUT_EFFLUENT, temperature_f=1265, pressure_psia=500)
    if specifications:
        plant.specify("production", lambda s: s["S08"].total, 265, vary="S13", bounds=(100, 400))
        plant.specify(
            "hydrogen ratio",
            lambda s: s["S16"]["hydrogen"] / s["S16"]["toluene"],
            5,
            vary=("Purge", "fraction"),
            bounds=(0.02, 0.6),
        )
    return plant
