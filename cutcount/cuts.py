"""The Cut part of Cut&Count: what each rule does to the bit hidden under an open state.

Under a connectivity demand the bit is the side of the cut. A piece without a marker or anchor may
lie on either side, so it cancels modulo 2.

Under acyclicity the bit says whether the vertex has picked an edge. Each link is picked by one
end, and each vertex picks one link or is a root. A cycle can be picked in two directions, so it
cancels, and the paper's counters of edges and markers are not needed.
"""

from __future__ import annotations

from itertools import product

from cutcount.declaration import Demand

LEFT, RIGHT = SIDES = (0, 1)
FREE, PICKED = (0, 1)

Bits = tuple[int, int]
Ends = tuple[Demand | None, Demand | None]


def bits(demand: Demand | None) -> tuple[int, ...]:
    return (0,) if demand is None else SIDES


def start_bits(demand: Demand | None) -> tuple[int, ...]:
    return (FREE,) if demand is not None and demand.acyclic else bits(demand)


def move_bits(before: Ends, after: Ends, link: bool, marked: bool) -> list[tuple[Bits, Bits]]:
    if not link:
        return [(pair, pair) for pair in product(bits(before[0]), bits(before[1]))]
    if before[0] is not None and before[0].acyclic:
        tail_picks = [((FREE, head), (PICKED, head)) for head in (FREE, PICKED)]
        return tail_picks + [((tail, FREE), (tail, PICKED)) for tail in (FREE, PICKED)]

    def on(side: int, ends: Ends) -> Bits:
        return (side if ends[0] else 0, side if ends[1] else 0)

    return [(on(side, before), on(side, after)) for side in ((LEFT,) if marked else SIDES)]


def join_bits(
    left: Demand | None, right: Demand | None, result: Demand | None
) -> list[tuple[int, int, int]]:
    if result is not None and result.acyclic:
        return [(FREE, FREE, FREE), (FREE, PICKED, PICKED), (PICKED, FREE, PICKED)]
    return [
        (side if left else 0, side if right else 0, side if result else 0)
        for side in bits(left or right)
    ]


def exit_bits(demand: Demand | None, anchor: bool) -> list[tuple[bool, tuple[int, ...]]]:
    """Whether the vertex takes a marker (or is a root), and the bits that it may then have."""
    if demand is None:
        return [(False, (0,))]
    plain, fixed = ((PICKED,), (FREE,)) if demand.acyclic else (SIDES, (LEFT,))
    if demand.anchored:
        return [(False, fixed if anchor else plain)]
    return [(False, plain), (True, fixed)]
