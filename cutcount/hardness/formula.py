"""A CNF formula, laid out as the matrix that all the SETH constructions share.

A row belongs to a group of variables and a column to a clause. A row's choice can drift only a
few times, so the clauses are repeated until one whole copy of them sees a single assignment.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

from cutcount.hardness.instance import HardnessError, listed, whole

ROOT = ("r",)
Trits = tuple[int, ...]


class Formula:
    """The variables that occur are renumbered from 0; a clause is a list of (variable, value)."""

    def __init__(self, clauses: Iterable[Iterable[int]]) -> None:
        signed = [
            [whole(x, f"a literal of clause {i}") for x in listed(clause, f"clause {i}")]
            for i, clause in enumerate(listed(clauses, "the clauses"), 1)
        ]
        for i, clause in enumerate(signed, 1):
            if 0 in clause:
                raise HardnessError(f"clause {i} holds 0, which is no literal")
        self.variables = sorted({abs(x) for clause in signed for x in clause})
        number = {variable: index for index, variable in enumerate(self.variables)}
        self.clauses = [sorted({(number[abs(x)], x > 0) for x in clause}) for clause in signed]

    def rows(self, group: int) -> int:
        return -(-len(self.variables) // group)

    def literals(self, column: int, row: int, group: int) -> list[tuple[int, bool]]:
        """Those of the column's clause that lie in the row: (place in the group, value)."""
        clause = self.clauses[column % len(self.clauses)]
        return [(x % group, value) for x, value in clause if x // group == row]

    def assignment(self, true_variables: Iterable[int], group: int) -> list[list[bool]]:
        """Each row's values, padded with false. Negative numbers, as in a model, are false too."""
        true = {whole(x, "a variable") for x in listed(true_variables, "the witness")}
        values = [variable in true for variable in self.variables]
        for i, clause in enumerate(self.clauses, 1):
            if not any(values[x] == value for x, value in clause):
                raise HardnessError(f"the assignment does not satisfy clause {i}")
        values += [False] * group
        return [values[row * group : (row + 1) * group] for row in range(self.rows(group))]


class TernaryMatrix:
    """The layout for base 3: a row is η paths, whose 3^η states encode ⌊log₂ 3^η⌋ variables."""

    def __init__(self, formula: Formula, eta: int) -> None:
        self.formula, self.eta = formula, eta
        self.group = (3**eta).bit_length() - 1
        self.rows = formula.rows(self.group)
        self.columns = len(formula.clauses) * (2 * eta * self.rows + 1)
        self.sequences: list[Trits] = list(product((1, 2, 3), repeat=eta))

    def cells(self) -> Iterable[tuple[int, int]]:
        return product(range(self.rows), range(self.columns))

    def satisfying(self, row: int, column: int) -> set[Trits]:
        """Sequence number i stands for the assignment whose bits spell i."""
        literals = self.formula.literals(column, row, self.group)
        return {
            self.sequences[bits]
            for bits in range(2**self.group)
            if any(bits >> place & 1 == value for place, value in literals)
        }

    def encode(self, true_variables: Iterable[int]) -> list[Trits]:
        return [
            self.sequences[sum(value << place for place, value in enumerate(values))]
            for values in self.formula.assignment(true_variables, self.group)
        ]
