"""Set 16: sequencing distillation columns."""

import math

import numpy as np

from douglas_kit.homework import Draw, Number, Numbers, Problem
from douglas_kit.synthesis.sequences import all_splits, count


def how_many(draw: Draw) -> Problem:
    """The size of the search."""
    products = draw("products", 5, 9, step=1)
    cut = draw("cut", 2, 4, step=1)
    draw.require(cut < products - 1)
    above, below = count(cut), count(products - cut)
    draw.require(above * below != above + below)
    return Problem(
        """A mixture is to be split into {products} pure products by simple columns, each making a sharp split
        between neighbours in volatility. Count the possibilities. Then count the sequences again under a rule that the
        first column must take the {cut} lightest products overhead.""",
        sequences=Number(
            "Number of sequences",
            count(products),
            tolerance=0,
            mistakes={
                "That counts the orders of the splits. Columns on separate streams have no order.": math.factorial(
                    products - 1
                )
            },
            sensible=(10, 2000),
        ),
        columns=Number(
            "Number of different columns among them",
            len(all_splits(products)),
            tolerance=0,
            mistakes={"The same column appears in many sequences; count it once.": (products - 1) * count(products)},
            sensible=(15, 150),
        ),
        remaining=Number(
            "Sequences that obey the rule",
            above * below,
            tolerance=0,
            mistakes={
                "Each way of finishing the top goes with each way of finishing the bottom: multiply.": above + below
            },
            sensible=(1, 200),
        ),
        values={"above": above, "below": below},
        hints=["A run of m neighbours can be cut in m - 1 places. How many runs of each length are there?"],
        steps=[
            r"$(2n - 2)!/[n!\,(n - 1)!]$ = {sequences}, and $(n - 1)n(n + 1)/6$ = {columns}.",
            "Multiply the ways to finish the overhead, {above}, by those for the bottoms, {below}: {remaining}.",
        ],
    )


def product_flows(draw: Draw) -> Problem:
    """From purities to flows."""
    flows = [draw("a", 40, 90, step=5), draw("b", 200, 400, step=10), draw("c", 60, 140, step=5)]
    draw.table("feed", {"Component": list("ABC"), "Flow": flows}, units={"Flow": "lbmol/h"})
    light, heavy = draw("light", 0.92, 0.97, step=0.01), draw("heavy", 0.92, 0.97, step=0.01)
    each = draw("each", 0.02, 0.04, step=0.005)
    totals = np.linalg.solve([[light, each, 0], [1 - light, 1 - 2 * each, 1 - heavy], [0, each, heavy]], flows)
    draw.require(np.abs(totals / flows - 1).max() > 0.04)
    return Problem(
        """Before any column can be compared with another, the products must be fixed. {feed} The light product is
        to hold {light:%} of A and the heavy product {heavy:%} of C; the rest of each is B. The middle product is B
        with {each:%} of A and {each:%} of C. All percentages are molar.""",
        totals=Numbers(
            "Total flow of each product",
            totals,
            "lbmol/h",
            rows=["light", "middle", "heavy"],
            mistakes={
                "Those are the component flows; the products trade impurities.": flows,
                "Not all of a component reaches its own product.": np.divide(flows, [light, 1 - 2 * each, heavy]),
            },
            sensible=(15, 450),
        ),
        values={"solution": ", ".join(f"{total:.1f}" for total in totals)},
        hints=["Write a balance for each component. The three product flows are the only unknowns."],
        steps=[
            "For A: ${light} P_1 + {each} P_2 = f_A$. For C: ${each} P_2 + {heavy} P_3 = f_C$.",
            "With the total balance these are three linear equations. They give {solution} lbmol/h, "
            "for either sequence.",
        ],
    )
