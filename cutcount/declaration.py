"""How a problem is declared: local rules on the states of vertices, and a global demand."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import networkx as nx

State = str
Role = Hashable


class DeclarationError(ValueError):
    """A declaration breaks a rule of the engines. The message names the method at fault."""


@dataclass(frozen=True, kw_only=True)
class Demand:
    """What the links among a group of vertices must form.

    Attributes
    ----------
    pieces
        At most this many connected pieces; ``1`` asks for connectivity.
    acyclic
        No cycle of links.
    piece_cost
        Added to the cost for each piece.
    nonempty
        At least one piece.
    anchored
        A promise, with ``pieces=1``, that every solution forgets a vertex by an `Exit` with
        ``anchor=True``. Cut&Count then needs no marker. If there are several such vertices, the
        local rules alone must put them into one piece, as they do for the two ends of a path.
    """

    pieces: int | None = None
    acyclic: bool = False
    piece_cost: int = 0
    nonempty: bool = False
    anchored: bool = False


@dataclass(frozen=True)
class Move:
    """One thing that an edge may do.

    Attributes
    ----------
    tail, head
        The states of its ends afterwards.
    link
        Whether it puts its ends into one piece.
    uses
        How often the solution lists the edge.
    cost
        A multiple of the edge's weight; negative to maximise.
    """

    tail: State
    head: State
    _: KW_ONLY
    link: bool = False
    uses: int = 0
    cost: int = 0


@dataclass(frozen=True, kw_only=True)
class Exit:
    """One way to forget a vertex, once all its edges have moved.

    Attributes
    ----------
    chosen
        Whether the solution lists the vertex.
    cost
        A multiple of the vertex's weight; negative to maximise.
    counts
        Added to the counters that must reach `Declaration.totals`.
    anchor
        See `Demand`.
    """

    chosen: bool = False
    cost: int = 0
    counts: tuple[int, ...] = ()
    anchor: bool = False


class Declaration(ABC):
    """A problem whose solutions are found by least total cost.

    Each vertex starts in a state, every edge makes one `Move`, and each vertex leaves by one
    `Exit`. The engines add cut sides or partitions, and own traversal and reconstruction.
    """

    @property
    @abstractmethod
    def states(self) -> Sequence[State]:
        """The names of the states, at most 15."""

    @property
    def demands(self) -> Mapping[State, Demand]:
        """The states in which a vertex is open to links, and what those links must form."""
        return {}

    @property
    def totals(self) -> tuple[int, ...]:
        """What at most two counters must add up to, exactly."""
        return ()

    @property
    def directed(self) -> bool:
        """Whether `edge` is about an arc from tail to head. If not, it must be symmetric."""
        return False

    @property
    def guesses(self) -> Mapping[State, str]:
        """States that are no real decision, each with the name of the decision that they share.

        Cut&Count sums over them modulo 2, so that wrong guesses cancel; ``rank`` refuses them.
        """
        return {}

    @abstractmethod
    def start(self, role: Role) -> Iterable[State]:
        """The states of a vertex that has seen no edge."""

    @abstractmethod
    def edge(self, tail: State, head: State) -> Iterable[Move]:
        """What an edge may do. With no move, the two states cannot be adjacent."""

    def join(self, left: State, right: State) -> State | None:
        """The state of a vertex that reached these two on disjoint sets of its edges, if any."""
        return left if left == right else None

    @abstractmethod
    def forget(self, state: State, role: Role) -> Iterable[Exit]:
        """How a vertex may end. With no exit, it cannot end in that state."""

    def role(self, graph: nx.Graph[Any], vertex: Hashable) -> Role:
        """What `start` and `forget` are told about a vertex, such as that it is a terminal."""
        return None

    def is_solution(self, graph: nx.Graph[Any], solution: Any) -> bool:
        """The problem's plain definition, by which `fpt.solve` checks what it returns."""
        raise DeclarationError("is_solution: define it, so that solutions can be checked")

    def _repair(self, state: State, role: Role) -> int | None:
        """0 or 1 times the vertex's weight: the price of a state that suits every neighbour.

        It lets the tables keep a window of costs, and holds only where no demand counts pieces.
        """
        return None
