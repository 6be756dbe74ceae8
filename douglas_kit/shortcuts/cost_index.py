"""The Marshall and Swift equipment cost index (1926 = 100), and moving a cost from one date to another.

No complete public table was found, so the values are kept apart by how far they can be trusted. *Chemical Engineering*
stopped printing the index in 2012; for later years use ``cepci.guthrie_index``.
"""

from douglas_kit.checks import Floats, finite, positive

__all__ = ["BOOK_INDEX", "MS_SOURCED", "MS_UNCITED", "escalate"]

# The value in most of Douglas's examples and in his Appendix B.
BOOK_INDEX = 792

# 1992 and 2006: Turton et al., Analysis, Synthesis and Design of Chemical Processes, 3rd ed., Example 7.6.
# 2000 to 2005: http://www.eng-tips.com/viewthread.cfm?qid=185080
MS_SOURCED = {1992: 943, 2000: 1089.0, 2001: 1093.9, 2002: 1104.2, 2003: 1123.6, 2004: 1178.5, 2005: 1244.5, 2006: 1302}

# Unverified: seen only in public compilations that cite no source.
MS_UNCITED = {1988: 852, 1990: 915.1, 1991: 931, 1996: 1039.2, 2010: 1457.4, 2011: 1490.2}


def escalate(*, cost: Floats, from_index: Floats, to_index: Floats) -> Floats:
    """A cost moved to another date. Both values must belong to the same index.

    .. math:: C_2 = C_1 I_2 / I_1

    >>> escalate(cost=7000, from_index=280, to_index=792)
    19800.0
    """
    finite(cost=cost)
    positive(from_index=from_index, to_index=to_index)
    return cost * to_index / from_index
