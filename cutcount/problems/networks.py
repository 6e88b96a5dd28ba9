"""The problems whose solution is a connected set of edges with no bound on degrees."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from cutcount.declaration import Declaration, Demand, Exit, Move, Role, State

TERMINAL, ANCHOR = "terminal", "anchor"
CONNECTED = Demand(pieces=1, anchored=True)


@dataclass(frozen=True)
class SteinerTree(Declaration):
    """Section "Steiner Tree", 3^t. One terminal has the role ``ANCHOR``."""

    states = ("in", "out")

    @property
    def demands(self) -> dict[State, Demand]:
        return {"in": CONNECTED}

    def start(self, role: Role) -> tuple[State, ...]:
        return self.states if role is None else ("in",)

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        yield Move(tail, head)
        if tail == head == "in":
            yield Move(tail, head, link=True, uses=1, cost=1)

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        yield Exit(anchor=role == ANCHOR)


@dataclass(frozen=True)
class GraphTsp(Declaration):
    """Section "Graph Metric Travelling Salesman Problem", 4^t: a connected multigraph with even
    degrees, which never needs an edge more than twice. One vertex has the role ``ANCHOR``."""

    states = ("even", "odd")

    @property
    def demands(self) -> dict[State, Demand]:
        return dict.fromkeys(self.states, CONNECTED)

    def start(self, role: Role) -> Iterator[State]:
        yield "even"

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        yield Move(tail, head)
        yield Move(self.join(tail, "odd"), self.join(head, "odd"), link=True, uses=1, cost=1)
        yield Move(tail, head, link=True, uses=2, cost=2)

    def join(self, left: State, right: State) -> State:
        return "even" if left == right else "odd"

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        if state == "even":
            yield Exit(anchor=role == ANCHOR)
