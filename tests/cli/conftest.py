import json
from dataclasses import dataclass

import networkx as nx
import pytest

from fpt.cli import run


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture
def fpt(capsys, tmp_path, monkeypatch):
    """Runs a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def command(line, *more):
        status = run([*line.split(), *more])
        return Outcome(status, *capsys.readouterr())

    return command


@pytest.fixture
def save(tmp_path):
    """Writes text, or a graph's edge list, into the command's folder."""

    def write(name, content):
        if isinstance(content, nx.Graph):
            content = "".join(f"{u} {v}\n" for u, v in content.edges())
        (tmp_path / name).write_text(content, encoding="utf-8")
        return tmp_path / name

    return write
