"""GraphML. Vertex names are the nodes' ids; ``data`` elements become attributes.

networkx's reader expands entities, drops nested graphs and leaves defaults unapplied.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from xml.parsers import expat

from fpt.errors import InputError
from fpt.formats.limits import MAX_ATTRIBUTES
from fpt.formats.listing import Attributes, Listing
from fpt.formats.tokens import as_number, fault, show

_LINES_AT_ONCE = 100_000


@dataclass
class _Key:
    name: str
    domain: str


@dataclass
class _Graph:
    listing: Listing = field(default_factory=Listing)
    edge_data: list[Attributes] = field(default_factory=list)
    edge_lines: list[int] = field(default_factory=list)
    directions: set[bool] = field(default_factory=set)


def read_graphml(lines: list[str]) -> list[Listing]:
    # Nothing may precede an XML declaration, not even a blank.
    blank = next((number for number, text in enumerate(lines) if text.strip()), 0)
    reader = _Reader(blank)
    try:
        for start in range(blank, len(lines), _LINES_AT_ONCE):
            block = "\n".join(lines[start : start + _LINES_AT_ONCE]) + "\n"
            reader.parser.Parse(block.lstrip() if start == blank else block)
        reader.parser.Parse("", True)
    except expat.ExpatError as error:
        line = min(reader.line, len(lines))
        raise fault(line, f"malformed XML: {expat.ErrorString(error.code)}") from None
    if not reader.listings:
        raise InputError("this XML has no <graph> element")
    return reader.listings


class _Reader:
    """Invariant: ``open`` holds the tag of each open element, and where its ``data`` go."""

    def __init__(self, skipped: int) -> None:
        self.skipped = skipped
        self.listings: list[Listing] = []
        self.keys: dict[str, _Key] = {}
        self.defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        self.open: list[tuple[str, Attributes]] = []
        self.graph = _Graph()
        self.directed: list[bool] = []
        self.key = _Key("", "")
        self.text: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self.text.append
        self.parser.EntityDeclHandler = self.parser.AttlistDeclHandler = self._refuse_entity

    @property
    def line(self) -> int:
        return self.skipped + self.parser.CurrentLineNumber

    def _refuse_entity(self, *_: object) -> None:
        raise fault(self.line, "XML entities and attribute declarations are refused")

    def _need(self, attributes: dict[str, str], name: str, tag: str) -> str:
        if name not in attributes:
            raise fault(self.line, f"<{tag}> has no {name}")
        return attributes[name]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self.text.clear()
        data: Attributes = {}
        if not self.open and tag != "graphml":
            raise fault(self.line, f"this XML is {show(tag)}, not GraphML")
        if self.open and self.open[-1][0] in ("data", "default", "foreign"):
            tag = "foreign"
        elif tag == "key":
            name = self._need(attributes, "id", tag)
            self.key = _Key(attributes.get("attr.name", name), attributes.get("for", "all"))
            self.keys[name] = self.key
        elif tag == "data":
            name = self._need(attributes, "key", tag)
            self.key = self.keys.get(name) or _Key(name, "all")
        elif tag == "graph":
            self.directed.append(attributes.get("edgedefault") == "directed")
        elif tag in ("node", "edge"):
            if not self.directed:
                raise fault(self.line, f"<{tag}> stands outside any <graph>")
            data = dict(self.defaults[tag])
            (self._node if tag == "node" else self._edge)(attributes, data)
        elif tag in ("hyperedge", "locator"):
            raise fault(self.line, f"<{tag}> is not supported")
        self.open.append((tag, data))

    def _node(self, attributes: dict[str, str], data: Attributes) -> None:
        name = self._need(attributes, "id", "node")
        if self.graph.listing.vertex_data.setdefault(name, data) is not data:
            raise fault(self.line, f"a second node with the id {show(name)}")

    def _edge(self, attributes: dict[str, str], data: Attributes) -> None:
        tail, head = (self._need(attributes, end, "edge") for end in ("source", "target"))
        self.graph.listing.edges.append((tail, head))
        self.graph.edge_data.append(data)
        self.graph.edge_lines.append(self.line)
        stated = attributes.get("directed")
        self.graph.directions.add(self.directed[-1] if stated is None else stated in ("true", "1"))
        if len(self.graph.directions) > 1:
            raise fault(self.line, "the graph mixes directed and undirected edges")

    def _end(self, _: str) -> None:
        tag, _data = self.open.pop()
        if tag in ("data", "default") and (text := "".join(self.text).strip()):
            value = text if (number := as_number(text)) is None else number
            if tag == "data":
                self.open[-1][1][self.key.name] = value
            else:
                self._set_default(value)
        elif tag == "graph":
            directed = self.directed.pop()
            if not self.directed:
                self._finish(directed)
        self.text.clear()

    def _set_default(self, value: object) -> None:
        for domain, defaults in self.defaults.items():
            if self.key.domain in (domain, "all"):
                defaults[self.key.name] = value
            if len(defaults) > MAX_ATTRIBUTES:
                raise fault(self.line, f"more than {MAX_ATTRIBUTES} attributes have defaults")

    def _finish(self, directed: bool) -> None:
        graph, self.graph = self.graph, _Graph()
        listing = graph.listing
        known: dict[Hashable, Attributes] = listing.vertex_data
        for line, edge in zip(graph.edge_lines, listing.edges, strict=True):
            for end in edge:
                if end not in known:
                    raise fault(line, f"the edge's end {show(str(end))} is no node")
        listing.directed = next(iter(graph.directions), directed)
        listing.set_edge_data(graph.edge_data)
        self.listings.append(listing)
