"""Section "Longest Cycles, Paths and Cycle Covers": 4^t, and 6^t on directed graphs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from cutcount.declaration import Declaration, Demand, Exit, Move, Role, State

SOURCE, TARGET = "source", "target"
NONE, FULL = "no edge", "two edges"
ONE, OUT, IN = "one edge", "arc out", "arc in"


@dataclass(frozen=True)
class Degrees(Declaration):
    """Disjoint paths and cycles. Only the end of a path so far is open to links."""

    arcs: bool
    spanning: bool
    edge_cost: int

    @property
    def demand(self) -> Demand:
        """One cycle, unless a subclass asks for something else."""
        return Demand(pieces=1, nonempty=True)

    @property
    def directed(self) -> bool:
        return self.arcs

    @property
    def halves(self) -> tuple[State, State]:
        """What one edge makes of its tail and its head."""
        return (OUT, IN) if self.arcs else (ONE, ONE)

    @property
    def states(self) -> tuple[State, ...]:
        return (NONE, *dict.fromkeys(self.halves), FULL)

    @property
    def demands(self) -> dict[State, Demand]:
        return dict.fromkeys(self.halves, self.demand)

    def start(self, role: Role) -> Iterator[State]:
        yield NONE

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        yield Move(tail, head)
        new_tail, new_head = self.join(tail, self.halves[0]), self.join(head, self.halves[1])
        if new_tail and new_head:
            yield Move(new_tail, new_head, link=True, uses=1, cost=self.edge_cost)

    def join(self, left: State, right: State) -> State | None:
        if NONE in (left, right):
            return right if left == NONE else left
        return FULL if self.halves in ((left, right), (right, left)) else None

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        if state == FULL or (state == NONE and not self.spanning):
            yield Exit()


@dataclass(frozen=True)
class CycleCover(Degrees):
    """The fewest cycles on all vertices, or on exactly ``cover`` of them."""

    cover: int | None

    demand = Demand(piece_cost=1)

    @property
    def totals(self) -> tuple[int, ...]:
        return () if self.cover is None else (self.cover,)

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        if state == FULL and self.cover is not None:
            yield Exit(counts=(1,))
        else:
            yield from super().forget(state, role)


@dataclass(frozen=True)
class Path(Degrees):
    """One path of at least one edge. Its ends anchor it, so there is no loop over their choices."""

    fixed_ends: int
    """How many vertices have the role ``SOURCE`` or ``TARGET``."""

    demand = Demand(pieces=1, anchored=True)

    @property
    def totals(self) -> tuple[int, ...]:
        return (2 - self.fixed_ends,)

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        if role is not None:
            if state == self.halves[role == TARGET]:
                yield Exit(anchor=True)
        elif state not in self.halves:
            yield from super().forget(state, role)
        elif self.fixed_ends < 2:
            yield Exit(counts=(1,), anchor=True)
