"""Set 17: costing and finance at today's prices."""

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts import cepci, factorial, guthrie

_PLACES = ["Brazil", "Australia", "Germany", "Italy", "Southeast Asia"]


def installed_reboiler(draw: Draw) -> Problem:
    """A reboiler, from catalogue to site."""
    area = draw("area", 60, 450, step=10, unit="m2")
    material = draw.choice("material", ["SS316", "SS321", "Hastelloy C", "Monel"])
    place, year = draw.choice("place", _PLACES), draw.choice("year", [2018, 2019, 2021, 2022, 2023])
    fm = draw.given("fm", factorial.MATERIALS[material])
    draw.given("fl", factorial.LOCATIONS[place])
    index = draw.given("index", cepci.index(year))
    purchased = factorial.purchased_cost(equipment="kettle reboiler", size=area)
    installed = factorial.installed_cost(purchased_usd=purchased, material=material)
    there = factorial.relocate(cost=installed, to_location=place)
    return Problem(
        r"""A kettle reboiler of {area} is to be made of {material} ($F_M$ = {fm}).

        In carbon steel, on the US Gulf Coast in 2010 (CEPCI 550.8), such reboilers sold for $29{,}000 + 400\,A^{0.9}$
        dollars, with $A$ in m². Piping costs 0.8 times the purchase and is of the same alloy. The other installation
        work costs 1.4 times the carbon-steel purchase.

        The plant will be built in {place} (location factor {fl}) in {year}, when the CEPCI is {index}.""",
        purchased=Number(
            "Purchased cost in carbon steel, 2010",
            purchased,
            "$",
            sensible=(4e4, 1.4e5),
            mistakes={
                "Add the constant term of the correlation.": purchased - 29_000,
                "This part is in carbon steel; the alloy comes next.": purchased * fm,
            },
        ),
        installed=Number(
            "Installed cost in the alloy, Gulf Coast, 2010",
            installed,
            "$",
            sensible=(1e5, 7e5),
            follows="purchased * (1.8 * fm + 1.4)",
            mistakes={
                "The alloy raises only the item and its piping, not all the work.": purchased * 3.2 * fm,
                "The piping is of the alloy too.": purchased * (fm + 2.2),
            },
        ),
        on_site=Number(
            "Installed cost at the site, in the year of building",
            cepci.escalate(cost=there, from_year=2010, to_year=year),
            "$",
            sensible=(1.5e5, 1.3e6),
            follows="installed * fl * index / 550.8",
            mistakes={
                "Bring the cost forward from 2010 with the index.": there,
                "Apply the location factor too.": installed * index / 550.8,
            },
        ),
        hints=[
            "Write the installed cost as the sum of item, piping and the rest. Which of the three are alloy?",
            "Year and place are both ratios: new over old.",
        ],
        steps=[
            r"$C_e = 29{,}000 + 400 \times {area}^{0.9}$ = {purchased}.",
            r"Installed: $C_e\,(1.8 \times {fm} + 1.4)$ = {installed}.",
            r"Multiply by {fl} for the place and by {index}/550.8 for the year: {on_site}.",
        ],
    )


def first_estimate(draw: Draw) -> Problem:
    """Capital and fixed costs before there is a flowsheet."""
    steps = draw("units", 3, 6, step=1)
    capacity = draw("capacity", 80_000, 300_000, step=10_000, unit="t/yr")
    mass_yield = draw("mass_yield", 0.6, 0.85, step=0.05)
    fluid, solids = draw("fluid", 12, 24, step=1), draw("solids", 0, 1, step=1)
    salary = draw("salary", 50_000, 80_000, step=5000, unit="$/yr")
    isbl = factorial.bridgewater(functional_units=steps, capacity_t_yr=capacity, reactor_yield=mass_yield) / 1e6
    operators = factorial.operators_per_shift(fluid_steps=fluid, solids_steps=solids)
    labor = factorial.labor_cost(operators=operators, salary_usd_yr=salary) / 1e6
    fixed = factorial.fixed_operating_cost(labor_usd_yr=labor, isbl_usd=isbl)
    return Problem(
        r"""A plant of {units} functional units will make {capacity}, at a reactor yield of {mass_yield} kg per kg.
        Bridgewater's ISBL cost is $3200\,N\,(S/Y)^{0.675}$ dollars, with $S$ in t/yr. Make no correction for year or
        place. Offsites are 30 % of ISBL. Engineering is 30 %, and contingency 10 %, of ISBL plus offsites.

        The plant has $F$ = {fluid} fluid steps and $P$ = {solids} solids steps, and needs
        $\sqrt{6.29 + 31.7 P^2 + 0.23 F}$ operators on each shift. Each post takes 4.5 people, paid {salary} each; round
        neither number. Overheads add 2.13 times the labour cost. Maintenance and property charges are 8 % of ISBL a
        year.""",
        isbl=Number(
            "ISBL cost",
            isbl,
            "M$",
            sensible=(15, 150),
            mistakes={
                "Divide the capacity by the yield: the plant handles more than it makes.": isbl * mass_yield**0.675
            },
        ),
        fixed_capital=Number(
            "Fixed capital cost",
            factorial.fixed_capital(isbl_usd=isbl),
            "M$",
            sensible=(25, 280),
            follows="1.82 * isbl",
            mistakes={"Engineering and contingency are charged on the offsites too.": 1.7 * isbl},
        ),
        labor=Number(
            "Operating labour",
            labor,
            "M$/yr",
            sensible=(0.6, 2.5),
            mistakes={"That pays for one shift only.": labor / 4.5},
        ),
        fixed_costs=Number(
            "Fixed operating costs, with labour and without depreciation",
            fixed,
            "M$/yr",
            sensible=(3, 20),
            follows="3.13 * labor + 0.08 * isbl",
            mistakes={
                "Count the labour itself as well as its overheads.": fixed - labor,
                "Maintenance and property are charged on ISBL, not on fixed capital.": fixed + 0.0656 * isbl,
            },
        ),
        values={"operators": operators},
        hints=[
            "The formula gives dollars; the form asks for millions.",
            "The root counts people on duty, not people hired.",
        ],
        steps=[
            r"$3200 \times {units} \times ({capacity}/{mass_yield})^{0.675}$ = {isbl}.",
            r"Fixed capital is $1.3 \times 1.4 = 1.82$ times that: {fixed_capital}.",
            "There are {operators} operators a shift. Times 4.5 people and the salary, that is {labor}.",
            "Fixed costs are 3.13 times labour plus 0.08 times ISBL: {fixed_costs}.",
        ],
    )


def two_routes(draw: Draw) -> Problem:
    """One compressor by two methods."""
    power = draw("power", 150, 900, step=25, unit="kW")
    year = draw.choice("year", [2018, 2019, 2021, 2022, 2023])
    index = draw.given("index", cepci.index(year))
    old = guthrie.compressor(power_bhp=power / 0.7457, ms_index=cepci.guthrie_index(year)).installed_usd / 1e6
    purchased = factorial.purchased_cost(equipment="compressor", size=power)
    new = cepci.escalate(cost=factorial.installed_cost(purchased_usd=purchased), from_year=2010, to_year=year) / 1e6
    return Problem(
        r"""Find the installed cost of a carbon-steel compressor of {power} in {year} (CEPCI {index}), in two ways.

        - Guthrie: $517.5\,(\text{bhp})^{0.82} \times 3.11$ dollars of 1968 (CEPCI 113.7). One bhp is 0.7457 kW.
        - Factorial: $(580{,}000 + 20{,}000\,(\text{kW})^{0.6}) \times 3.2$ dollars of 2010 (CEPCI 550.8).

        Take the brake power and the driver power as equal, and move both costs with the CEPCI.""",
        by_guthrie=Number(
            "Installed cost by Guthrie",
            old,
            "M$",
            sensible=(0.5, 4.5),
            mistakes={
                "Guthrie's correlation takes horsepower, not kilowatts.": old * 0.7457**0.82,
                "280 is the Marshall and Swift index of 1968. Divide a CEPCI by a CEPCI.": old * 113.7 / 280,
            },
        ),
        by_factors=Number(
            "Installed cost by the factorial method",
            new,
            "M$",
            sensible=(3, 9),
            mistakes={
                "Bring the cost forward from 2010.": new * 550.8 / index,
                "That is the purchased cost.": new / 3.2,
            },
        ),
        cause=Choice(
            "What explains most of the gap?",
            [
                "The two fits differ in shape, which tells most at small sizes",
                "The installation factors differ",
                "One cost is in older dollars than the other",
            ],
            "The two fits differ in shape, which tells most at small sizes",
            mistakes={
                "3.11 and 3.2 are only 3 % apart.": "The installation factors differ",
                "You have put both in the money of one year.": "One cost is in older dollars than the other",
            },
        ),
        values={"bhp": power / 0.7457},
        hints=["Each cost has its own base year.", "What does each formula give as the power goes to zero?"],
        steps=[
            "{power} is {bhp} bhp. Guthrie's formula times {index}/113.7 gives {by_guthrie}.",
            "The factorial formula times {index}/550.8 gives {by_factors}.",
            "The newer fit has a large constant term, and Guthrie's has none. They agree only for large machines.",
        ],
    )
