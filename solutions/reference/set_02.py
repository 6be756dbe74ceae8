"""Set 02: Engineering economics."""

from douglas_kit.homework import Choice, Draw, Formula, Number, Problem
from douglas_kit.shortcuts import cepci, finance, guthrie


def exchanger_cost(draw: Draw) -> Problem:
    """Costing an exchanger."""
    area = draw("area", 1000, 5000, step=50, unit="ft2")
    design = draw.choice("design", ["kettle", "U-tube", "fixed sheet"])
    material = draw.choice("material", ["CS/SS", "SS/SS", "CS/Monel"])
    pressure = draw.choice("pressure", [300, 400, 800])
    index = draw("index", 800, 1500, step=10)
    fd, fm = draw.given("fd", guthrie.EXCHANGER_DESIGN[design]), draw.given("fm", guthrie.EXCHANGER_MATERIAL[material])
    fp = draw.given("fp", guthrie.EXCHANGER_PRESSURE[pressure])
    fc = guthrie.exchanger_factor(design=design, material=material, pressure_psig=pressure)
    cost = guthrie.exchanger(area_ft2=area, ms_index=index, fc=fc)
    base = cost.purchased_usd / fc
    draw.apart(fc, fd + fp + fm)
    return Problem(
        """A {design} exchanger has an area of {area}. Its shell and tubes are {material}. Guthrie's tables give it
        $F_d$ = {fd}, $F_p$ = {fp} and $F_m$ = {fm}. Use his correlation, from lesson 02, at M&S = {index}.""",
        correction=Number(
            "Correction factor", fc,
            mistakes={
                "For an exchanger the material factor multiplies.": fd + fp + fm,
                "The pressure factor is added to the design factor.": fd * fp * fm,
            },
            sensible=(2, 8),
        ),
        purchased=Number(
            "Purchased cost", cost.purchased_usd, "$",
            mistakes={
                "That is in 1968 dollars; multiply by M&S/280.": cost.purchased_usd * 280 / index,
                "The area must be in ft², not m².": cost.purchased_usd * 0.092903**0.65,
            },
            follows="index/280*101.3*area^0.65*correction", sensible=(5e4, 1.1e6),
        ),
        installed=Number(
            "Installed cost", cost.installed_usd, "$",
            mistakes={
                "The alloy does not make installation dearer: add the correction to 2.29.": 3.29 * cost.purchased_usd,
                "The 3.29 of a plain exchanger already includes buying it; use 2.29.": base * (3.29 + fc),
            },
            follows="purchased*(2.29 + correction)/correction", sensible=(1e5, 1.4e6),
        ),
        hints=[
            "The base cost is $101.3 A^{0.65}$ with the area in ft².",
            "$F_c = (F_d + F_p) F_m$, and installing adds 2.29 base costs.",
        ],
        values={"base": base},
        steps=[
            r"$F_c = ({fd} + {fp}) \times {fm}$ = {correction}.",
            r"The base cost is $({index}/280) \times 101.3 \times {area}^{0.65}$ = {base} dollars; times $F_c$, "
            r"{purchased}.",
            "Installed, it is the base cost times $2.29 + F_c$: {installed}.",
        ],
    )  # fmt: skip


def column_cost(draw: Draw) -> Problem:
    """A column in another year."""
    diameter = draw("diameter", 4, 10, step=0.5, unit="ft")
    count = draw("count", 20, 50, step=1)
    draw.given("spacing", 2, "ft")
    ends = draw("ends", 10, 16, step=1, unit="ft")
    pressure = draw.choice("pressure", [200, 300, 400, 500], unit="psig")
    year = draw.choice("year", ["2005", "2010", "2015", "2019", "2023"])
    plant_index = draw.given("plant_index", cepci.index(int(year)))
    index, fp = cepci.guthrie_index(int(year)), draw.given("fp", guthrie.vessel_factor(pressure_psig=pressure))
    height = 2 * count + ends
    shell = guthrie.vessel(diameter_ft=diameter, height_ft=height, ms_index=index, fc=2.25 * fp)
    trays = guthrie.trays(diameter_ft=diameter, stack_height_ft=2 * count, ms_index=index, fc=3.1)
    return Problem(
        """A column is {diameter} across and holds {count} trays. Allow {spacing} of stack for each tray; the shell
        is {ends} taller than the stack. The shell is clad in stainless steel ($F_m$ = 2.25) and built for
        {pressure} ($F_p$ = {fp}). The trays are stainless valve trays ($F_s$ = 1.0, $F_t$ = 0.4, $F_m$ = 1.7).

        Cost it by Guthrie's correlations for {year}, when the CEPCI was {plant_index}. In 1968 the CEPCI was 113.7
        and M&S was 280; assume that they have risen in proportion.""",
        index=Number(
            "Equivalent M&S index", index,
            mistakes={"The CEPCI has a different base: scale it by 280/113.7.": plant_index}, sensible=(1100, 2100),
        ),
        shell=Number(
            "Installed cost of the shell", shell.installed_usd, "$",
            mistakes={
                "That is the purchased cost.": shell.purchased_usd,
                "The correlation takes feet, not metres.": shell.installed_usd * 0.3048**1.868,
                "The shell is taller than the stack of trays.": shell.installed_usd * (2 * count / height) ** 0.802,
                "For a vessel the two factors multiply.": shell.installed_usd * (2.18 + 2.25 + fp) / (2.18 + 2.25 * fp),
            },
            follows="index/280*101.9*diameter^1.066*(2*count + ends)^0.802*(2.18 + 2.25*fp)", sensible=(1.5e5, 2.2e6),
        ),
        trays=Number(
            "Installed cost of the trays", trays, "$",
            mistakes={
                "Use the height of the stack, not of the shell.": trays * height / (2 * count),
                "Use the stack's height in feet, not the number of trays.": trays / 2,
            },
            follows="index/280*4.7*diameter^1.55*2*count*3.1", sensible=(1.5e4, 4e5),
        ),
        hints=[
            "Shell and trays have separate correlations, both in feet.",
            "A vessel's factors multiply; those of trays add.",
        ],
        values={"height": height},
        steps=[
            r"$280 \times {plant_index}/113.7$ = {index}.",
            r"Shell: "
            r"$({index}/280) \times 101.9 \times {diameter}^{1.066} \times {height}^{0.802}"
            r"\,(2.18 + 2.25 \times {fp})$ = {shell}.",
            r"Trays: $({index}/280) \times 4.7 \times {diameter}^{1.55} \times 2 \times {count} \times 3.1$ = {trays}.",
        ],
    )  # fmt: skip


def lease_or_buy(draw: Draw) -> Problem:
    """Lease or buy?"""
    rent = draw("rent", 4000, 9000, step=100, unit="$")
    years = draw("years", 4, 8, step=1)
    nominal = draw("nominal", 0.10, 0.18, step=0.01)
    price = draw("price", 150_000, 550_000, step=5000, unit="$")
    effective = finance.effective_rate(nominal_rate=nominal, periods_per_yr=12)
    lease = rent * finance.annuity_factor(rate=nominal / 12, periods=12 * years)
    draw.require(0.04 < abs(price / lease - 1) < 0.2)
    return Problem(
        """A nitrogen generator is needed for {years} years and is then worthless. It can be bought now for {price},
        or leased for {rent} at the end of each month. Money costs a nominal {nominal:%} a year, compounded monthly.
        Ignore tax.""",
        effective=Number(
            "Effective yearly rate", 100 * effective, "%",
            mistakes={"That is the nominal rate; interest earns interest within the year.": 100 * nominal},
            sensible=(10, 20),
        ),
        lease=Number(
            "Present value of the lease payments", lease, "$",
            mistakes={
                "Later payments must be discounted.": 12 * years * rent,
                "Monthly periods need the monthly rate.": rent
                * finance.annuity_factor(rate=nominal, periods=12 * years),
                "The payments are monthly, not one sum at each year's end.": 12
                * rent
                * finance.annuity_factor(rate=nominal, periods=years),
            },
            sensible=(1e5, 7e5),
        ),
        cheaper=Choice(
            "The cheaper course", ["lease", "buy"], "lease" if lease < price else "buy",
            follows={"lease": "lease", "buy": "price"},
        ),
        in_advance=Formula(
            "Present value of n payments R made at the start of each period, at a rate i per period",
            "R*(1 + i)*(1 - (1 + i)^(-n))/i", {"R": (1, 10), "i": (0.02, 0.3), "n": (2, 20)},
            mistakes={
                "That is for payments at the end; each of these comes a period sooner.": "R*(1 - (1 + i)^(-n))/i"
            },
        ),
        hints=["Work in months throughout.", "A payment made one period sooner is worth $1 + i$ times as much."],
        values={"monthly": nominal / 12, "months": 12 * years},
        steps=[
            "The monthly rate is $i$ = {monthly}, and $(1 + i)^{12} - 1$ = {effective}.",
            "With $n$ = {months}, $R\\,[1 - (1 + i)^{-n}]/i$ = {lease}.",
            f"Against a price of {{price}}, it is cheaper to {'lease' if lease < price else 'buy'}.",
            "Paying in advance brings every payment forward one period, which multiplies the value by $1 + i$.",
        ],
    )  # fmt: skip


def investment_and_payout(draw: Draw) -> Problem:
    """From equipment to payout time."""
    onsite = draw("onsite", 3_000_000, 8_000_000, step=100_000, unit="$")
    offsite = draw("offsite", 0.3, 0.8, step=0.05)
    margin = draw("margin", 2_500_000, 7_000_000, step=100_000, unit="$/yr")
    tax = draw("tax", 0.25, 0.48, step=0.01)
    fixed = 1.25 * (1 + offsite) * onsite
    total, profit = 1.1 * fixed / 0.85, (1 - tax) * (margin - 0.1 * fixed)
    cash = profit + 0.1 * fixed
    draw.require(0.2 < margin / total < 0.6)
    return Problem(
        """The installed equipment of a plant, its onsite cost, is {onsite}. Offsites are {offsite:%} of that. The
        owner's costs are 5 %, and contingency is 20 %, each of onsite plus offsite. These four make up the fixed
        capital. Start-up costs a further 10 % of the fixed capital, and working capital is 15 % of the total
        investment.

        Revenue exceeds the total product cost, which leaves out depreciation, by {margin}. Depreciation is 10 % of
        the fixed capital each year, and tax is {tax:%}. Define payout time as lesson 02 does.""",
        fixed=Number(
            "Fixed capital", fixed, "$",
            mistakes={"The owner's costs and contingency apply to the offsites too.": onsite * (1.25 + offsite)},
            sensible=(4e6, 2e7),
        ),
        total=Number(
            "Total investment", total, "$",
            mistakes={"Working capital is 15 % of the total, not of the fixed capital.": 1.25 * fixed},
            follows="1.1*fixed/0.85", sensible=(6e6, 2.5e7),
        ),
        cash=Number(
            "Yearly cash flow", cash, "$/yr",
            mistakes={
                "That is the profit. Depreciation is not a payment, so add it back.": profit,
                "Depreciation lowers the tax.": (1 - tax) * margin,
            },
            follows="(1 - tax)*margin + 0.1*tax*fixed", sensible=(1e6, 7e6),
        ),
        payout=Number(
            "Payout time", 1.1 * fixed / cash, "yr",
            mistakes={
                "Working capital comes back, so payout leaves it out.": total / cash,
                "Start-up must be paid back too.": fixed / cash,
            },
            follows="1.1*fixed/cash", sensible=(1.5, 8),
        ),
        hints=[
            "The total appears on both sides of its own equation.",
            "Payout time is fixed capital plus start-up, over cash flow.",
        ],
        values={"profit": profit},
        steps=[
            r"$FC = 1.25\,(1 + {offsite}) \times {onsite}$ = {fixed}.",
            r"$TI = 1.1\,FC + 0.15\,TI$, so $TI = 1.1\,FC/0.85$ = {total}.",
            "Profit after tax is {profit} dollars a year. Adding back the depreciation gives {cash}.",
            r"$1.1\,FC/CF$ = {payout}.",
        ],
    )  # fmt: skip
