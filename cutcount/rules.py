"""A declaration's rules, tabulated once and checked for everything that the engines rely on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, TypeVar

from cutcount.declaration import Declaration, DeclarationError, Demand, Exit, Move, Role, State

MOST_STATES = 15
MOST_COUNTERS = 2
MOST_COUNT = (1 << 20) - 1
MOST_USES = 16

T = TypeVar("T")


def _require(condition: object, place: str, complaint: str) -> None:
    if not condition:
        raise DeclarationError(f"{place}: {complaint}")


def _is_count(value: object, least: int = 0, most: int = MOST_COUNT) -> bool:
    return isinstance(value, int) and least <= value <= most


def _place(method: str, *arguments: object) -> str:
    return f"{method}({', '.join(map(repr, arguments))})"


def _call(declaration: Declaration, method: str, *arguments: object) -> Any:
    """A generator is run here, so that what it raises gets its place too."""
    try:
        returned = getattr(declaration, method)(*arguments)
        return (
            list(returned)
            if isinstance(returned, Iterable) and not isinstance(returned, str)
            else returned
        )
    except Exception as error:
        raise DeclarationError(f"{_place(method, *arguments)}: raised {error!r}") from error


def _collect(declaration: Declaration, method: str, kind: type[T], *arguments: object) -> list[T]:
    items, place = _call(declaration, method, *arguments), _place(method, *arguments)
    _require(
        isinstance(items, list), place, f"must return a list of {kind.__name__}, or yield them"
    )
    distinct: list[T] = []
    for item in items:
        _require(isinstance(item, kind), place, f"gave {item!r}, not a {kind.__name__}")
        if item not in distinct:
            distinct.append(item)
    return distinct


class Rules:
    """Invariant: every check below has passed, so no decomposition can change the answer."""

    def __init__(self, declaration: Declaration, roles: Sequence[Role]) -> None:
        self.declaration = declaration
        self.roles = list(roles)
        self.states = list(declaration.states)
        self.demands = dict(declaration.demands)
        self.totals = tuple(declaration.totals)
        self.guesses = dict(declaration.guesses)
        self._check_terms()
        pairs = list(product(self.states, repeat=2))
        self.starts = {role: _collect(declaration, "start", str, role) for role in roles}
        self.moves = {pair: _collect(declaration, "edge", Move, *pair) for pair in pairs}
        self.joins = {pair: _call(declaration, "join", *pair) for pair in pairs}
        self.exits = {
            (state, role): _collect(declaration, "forget", Exit, state, role)
            for state, role in product(self.states, roles)
        }
        for pair in pairs:
            self._check_moves(*pair)
            self._check_join(*pair)
        for state, role in self.exits:
            self._check_exits(state, role)
        for role in roles:
            self._check_starts(role)
        for triple in product(self.states, repeat=3):
            self._check_order(*triple)

    def _check_known(self, state: object, place: str) -> None:
        _require(state in self.states, place, f"{state!r} is not one of the states")

    def _check_terms(self) -> None:
        _require(all(isinstance(s, str) for s in self.states), "states", "must be strings")
        _require(len(set(self.states)) == len(self.states), "states", "a name occurs twice")
        _require(1 <= len(self.states) <= MOST_STATES, "states", f"give 1 to {MOST_STATES}")
        _require(len(self.totals) <= MOST_COUNTERS, "totals", f"give at most {MOST_COUNTERS}")
        _require(all(map(_is_count, self.totals)), "totals", f"must be from 0 to {MOST_COUNT}")
        for state in self.guesses:
            self._check_known(state, "guesses")
        for state, demand in self.demands.items():
            place = f"demands[{state!r}]"
            self._check_known(state, "demands")
            _require(isinstance(demand, Demand), place, "is not a Demand")
            _require(
                demand.pieces is None or _is_count(demand.pieces, 1),
                place,
                "pieces must be positive",
            )
            _require(
                _is_count(demand.piece_cost), place, "piece_cost must be a whole number, 0 or more"
            )
            _require(demand.acyclic or counts_pieces(demand), place, "demands nothing")
            _require(not demand.nonempty or demand.pieces, place, "nonempty needs pieces")
            simple = demand.pieces == 1 and not demand.piece_cost
            _require(
                not demand.anchored or simple, place, "anchored needs pieces=1 and no piece_cost"
            )
        counting = {demand for demand in self.demands.values() if counts_pieces(demand)}
        _require(len(counting) <= 1, "demands", "only one demand may bound or price its pieces")

    def _check_moves(self, tail: State, head: State) -> None:
        place = _place("edge", tail, head)
        for move in self.moves[tail, head]:
            self._check_known(move.tail, place)
            self._check_known(move.head, place)
            _require(
                _is_count(move.uses, 0, MOST_USES), place, f"uses must be from 0 to {MOST_USES}"
            )
            _require(_is_count(move.cost, -MOST_COUNT), place, "cost must be a small whole number")
            ends = [
                {self.demands.get(before), self.demands.get(after)}
                for before, after in ((tail, move.tail), (head, move.head))
            ]
            if move.link:
                shared = (ends[0] | ends[1]) - {None}
                both_open = len(shared) == 1 and all(shared <= end for end in ends)
                _require(both_open, place, "a link needs both ends in one of the demands")
            if not move.link or any(demand and demand.acyclic for demand in ends[0]):
                complaint = "only a link may open or close a vertex, and never under acyclicity"
                _require(all(len(end) == 1 for end in ends), place, complaint)
            mirrored = replace(move, tail=move.head, head=move.tail)
            symmetric = self.declaration.directed or mirrored in self.moves[head, tail]
            _require(symmetric, place, f"has no mirror image in {_place('edge', head, tail)}")

    def _check_join(self, left: State, right: State) -> None:
        place, result = _place("join", left, right), self.joins[left, right]
        _require(
            result == self.joins[right, left], place, f"differs from {_place('join', right, left)}"
        )
        if result is None:
            return
        self._check_known(result, place)
        a, b, after = (self.demands.get(state) for state in (left, right, result))
        if any(demand and demand.acyclic for demand in (a, b, after)):
            keeps_demand = a == b == after
        else:
            keeps_demand = after == (a or b) or (a is not None and a == b)
        _require(keeps_demand, place, f"{result!r} must be in the demand of the states it joins")

    def _check_exits(self, state: State, role: Role) -> None:
        place = _place("forget", state, role)
        for way in self.exits[state, role]:
            _require(_is_count(way.cost, -MOST_COUNT), place, "cost must be a small whole number")
            fits = isinstance(way.counts, tuple) and len(way.counts) <= len(self.totals)
            _require(fits and all(map(_is_count, way.counts)), place, "counts must match totals")

    def reachable(self, start: State) -> list[State]:
        """The states that edges can lead to, nearest first."""
        found = [start]
        for state in found:
            after = [move.tail for other in self.states for move in self.moves[state, other]]
            after += [move.head for other in self.states for move in self.moves[other, state]]
            found += [new for new in dict.fromkeys(after) if new not in found]
        return found

    def _check_starts(self, role: Role) -> None:
        for start in self.starts[role]:
            self._check_known(start, _place("start", role))
            for state in self.reachable(start):
                complaint = f"must be {state!r}, since {start!r} is a start and has seen no edge"
                _require(self.joins[start, state] == state, _place("join", start, state), complaint)
        for start, other in product(self.starts[role], repeat=2):
            apart = start == other or self.joins[start, other] is None
            _require(apart, _place("join", start, other), "two different starts must not join")

    def _check_order(self, state: State, other: State, neighbour: State) -> None:
        """A move before a join must come to the same as that move after it."""

        def moves(own: State, as_tail: bool) -> set[Move]:
            if as_tail:
                return set(self.moves[own, neighbour])
            return {replace(m, tail=m.head, head=m.tail) for m in self.moves[neighbour, own]}

        joined = self.joins[state, other]
        for as_tail in (True, False):
            early = {
                replace(move, tail=result)
                for move in moves(state, as_tail)
                if (result := self.joins[move.tail, other]) is not None
            }
            if early != (set() if joined is None else moves(joined, as_tail)):
                edge = _place("edge", *((state, neighbour) if as_tail else (neighbour, state)))
                complaint = f"disagrees with {edge}: it matters which comes first"
                raise DeclarationError(f"{_place('join', state, other)}: {complaint}")


def counts_pieces(demand: Demand) -> bool:
    return demand.pieces is not None or demand.piece_cost != 0
