"""Instances with known answers: the paper's lower-bound constructions, and planted optima."""

from cutcount.hardness.eth import from_hitting_set
from cutcount.hardness.instance import HardInstance, HardnessError
from cutcount.hardness.planting import PlantedInstance, planted
from cutcount.hardness.seth import from_cnf
from cutcount.hardness.verification import verify

__all__ = [
    "HardInstance",
    "HardnessError",
    "PlantedInstance",
    "from_cnf",
    "from_hitting_set",
    "planted",
    "verify",
]
