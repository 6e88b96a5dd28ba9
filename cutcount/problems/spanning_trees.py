"""Spanning trees and out-branchings, by their leaves or their vertices of full degree."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from cutcount.declaration import Declaration, Demand, Exit, Move, Role, State

ROOT = "root"
TREE = Demand(pieces=1, acyclic=True, anchored=True)
CONNECTED = Demand(pieces=1, anchored=True)


@dataclass(frozen=True)
class Counted(Declaration):
    """Counts some of the vertices: fewest (``sign`` 1), most (-1), or ``exactly`` that many."""

    sign: int
    exactly: int | None

    @property
    def totals(self) -> tuple[int, ...]:
        return () if self.exactly is None else (self.exactly,)

    def counted(self, way: Exit) -> Exit:
        if self.exactly is None:
            return replace(way, cost=self.sign)
        return replace(way, cost=self.sign, counts=(1, *way.counts[1:]))


class FullDegreeTree(Counted):
    """Section "Maximum Full Degree Spanning Tree", 4^t. One vertex has the role ``ROOT``."""

    states = ("full", "reduced")

    @property
    def demands(self) -> dict[State, Demand]:
        return dict.fromkeys(self.states, TREE)

    def start(self, role: Role) -> Iterator[State]:
        yield "full"

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        yield Move("reduced", "reduced")
        yield Move(tail, head, link=True, uses=1)

    def join(self, left: State, right: State) -> State:
        return left if left == right else "reduced"

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        way = Exit(anchor=role == ROOT)
        yield self.counted(way) if state == "full" else way


class _Leaves(Counted):
    """Section "Spanning trees with a prescribed number of leaves".

    A vertex is declared a leaf, or is a hub of any degree. To maximise, that is enough. Otherwise
    a declared leaf counts z + 1 and a hub 1, so that a true leaf, which can be either, counts z and
    any other vertex 1: the paper's binomial inversion, done on the way.

    A state that starts with "bare" still lacks the one edge that it is owed.
    """

    def join(self, left: State, right: State) -> State | None:
        if left.startswith("bare ") and right in (left, left.removeprefix("bare ")):
            return right
        both_hubs = left == right and left in ("hub", "root hub")
        return left if both_hubs or right == f"bare {left}" else None

    def leaf_exits(self, way: Exit) -> Iterator[Exit]:
        yield self.counted(way)
        if self.guesses:
            yield way


class LeafTree(_Leaves):
    """4^t, for three vertices or more. The ``ROOT`` is the anchor, so it is open even as a leaf."""

    states = ("hub", "bare leaf", "leaf", "root hub", "bare root leaf", "root leaf")

    @property
    def demands(self) -> dict[State, Demand]:
        return {state: TREE for state in self.states if state == "hub" or ROOT in state}

    @property
    def guesses(self) -> dict[State, str]:
        if self.sign < 0:
            return {}
        return {state: ROOT if ROOT in state else "vertex" for state in self.states}

    def start(self, role: Role) -> tuple[State, ...]:
        return ("root hub", "bare root leaf") if role == ROOT else ("hub", "bare leaf")

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        yield Move(tail, head)
        hubs = tail.endswith("hub") + head.endswith("hub")
        if hubs and hubs + tail.startswith("bare") + head.startswith("bare") == 2:
            link = tail in self.demands and head in self.demands
            yield Move(tail.removeprefix("bare "), head.removeprefix("bare "), link=link, uses=1)

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        if state.endswith("hub"):
            yield Exit(anchor=role == ROOT)
        elif not state.startswith("bare"):
            yield from self.leaf_exits(Exit(anchor=role == ROOT))


@dataclass(frozen=True)
class _Branching(Counted):
    """Every vertex but the root has one arc in. Unless ``rooted``, any vertex may be the root."""

    rooted: bool

    directed = True

    @property
    def totals(self) -> tuple[int, ...]:
        return (self.exactly or 0, int(not self.rooted))

    def root_exits(self, role: Role) -> Iterator[Exit]:
        if role == ROOT or not self.rooted:
            yield Exit(counts=(0, int(not self.rooted)), anchor=True)


class LeafBranching(_Branching, _Leaves):
    """6^t, for two vertices or more."""

    states = ("bare inner", "inner", "bare leaf", "leaf")

    @property
    def demands(self) -> dict[State, Demand]:
        return dict.fromkeys(("bare inner", "inner"), CONNECTED)

    @property
    def guesses(self) -> dict[State, str]:
        if self.sign < 0:
            return {}
        return {state: "bare" if state.startswith("bare") else "reached" for state in self.states}

    def start(self, role: Role) -> tuple[State, ...]:
        return ("bare inner",) if role == ROOT else ("bare inner", "bare leaf")

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        yield Move(tail, head)
        if tail in self.demands and head.startswith("bare"):
            yield Move(tail, head.removeprefix("bare "), link=head in self.demands, uses=1)

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        if state == "bare inner":
            yield from self.root_exits(role)
        elif role != ROOT and state != "bare leaf":
            yield from self.leaf_exits(Exit()) if state == "leaf" else [Exit()]


class TrueLeafTree(Counted):
    """Leaves by their true degrees, for ``rank``, where nothing cancels."""

    states = ("0", "1", "2")

    @property
    def demands(self) -> dict[State, Demand]:
        return dict.fromkeys(self.states, TREE)

    def start(self, role: Role) -> Iterator[State]:
        yield "0"

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        yield Move(tail, head)
        yield Move(self.join(tail, "1"), self.join(head, "1"), link=True, uses=1)

    def join(self, left: State, right: State) -> State:
        return str(min(int(left) + int(right), 2))

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        way = Exit(anchor=role == ROOT)
        if state != "0":
            yield self.counted(way) if state == "1" else way


class TrueLeafBranching(_Branching):
    """The same for arcs. A state is the number of arcs in, then whether there is an arc out."""

    states = ("00", "01", "10", "11")

    @property
    def demands(self) -> dict[State, Demand]:
        return dict.fromkeys(self.states, CONNECTED)

    def start(self, role: Role) -> Iterator[State]:
        yield "00"

    def edge(self, tail: State, head: State) -> Iterator[Move]:
        yield Move(tail, head)
        if head[0] == "0":
            yield Move(tail[0] + "1", "1" + head[1], link=True, uses=1)

    def join(self, left: State, right: State) -> State | None:
        if left[0] == right[0] == "1":
            return None
        return max(left[0], right[0]) + max(left[1], right[1])

    def forget(self, state: State, role: Role) -> Iterator[Exit]:
        if state == "01":
            yield from self.root_exits(role)
        elif role != ROOT and state != "00":
            yield self.counted(Exit()) if state == "10" else Exit()
