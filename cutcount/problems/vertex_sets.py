"""The problems whose solution is a set of vertices."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from cutcount.declaration import Declaration, Demand, Exit, Move, Role, State

INCLUDED, EXCLUDED = "included", "excluded"
ANCHOR = "anchor"
"""The role of one included vertex."""

IN = "in"
FOREST = Demand(acyclic=True)


@dataclass(frozen=True)
class VertexSet(Declaration):
    """A vertex is ``in`` the set, which has at most ``pieces`` pieces, or in another state."""

    pieces: int | None = 1
    anchored: bool = False

    @property
    def demands(self) -> dict[State, Demand]:
        return (
            {} if self.pieces is None else {IN: Demand(pieces=self.pieces, anchored=self.anchored)}
        )

    @property
    def outside_starts(self) -> tuple[State, ...]:
        return tuple(state for state in self.states if state != IN)

    def start(self, role: Role) -> Iterator[State]:
        if role not in (INCLUDED, ANCHOR):
            yield from self.outside_starts
        if role != EXCLUDED:
            yield IN

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        yield Move(tail, head, link=tail == head and tail in self.demands)

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        yield Exit(chosen=True, cost=1, anchor=role == ANCHOR) if state == IN else Exit()


@dataclass(frozen=True)
class FeedbackVertexSet(VertexSet):
    """Section "Feedback Vertex Set", 3^t; with ``pieces``, "Connected Feedback Vertex Set", 4^t."""

    states = (IN, "forest")

    @property
    def demands(self) -> dict[State, Demand]:
        return super().demands | {"forest": FOREST}

    def _repair(self, state: State, role: Role) -> int | None:
        if self.pieces is not None or role == EXCLUDED:
            return None
        return int(state != IN)


class ConnectedVertexCover(VertexSet):
    """Section "Connected Vertex Cover", 3^t."""

    states = (IN, "out")

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        if IN in (tail, head):
            yield from super().edge(tail, head)


class ConnectedOddCycleTransversal(VertexSet):
    """Section "Connected Odd Cycle Transversal", 4^t."""

    states = (IN, "red", "blue")

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        if tail != head or tail == IN:
            yield from super().edge(tail, head)


class ConnectedDominatingSet(VertexSet):
    """Section "Connected Dominating Set", 4^t."""

    states = (IN, "waiting", "dominated")
    outside_starts = ("waiting",)

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        if tail != head and IN in (tail, head):
            yield Move(IN, "dominated") if tail == IN else Move("dominated", IN)
        else:
            yield from super().edge(tail, head)

    def join(self, left: State, right: State) -> State | None:
        return (
            "dominated" if {left, right} == {"waiting", "dominated"} else super().join(left, right)
        )

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        if state != "waiting":
            yield from super().forget(state, role)
