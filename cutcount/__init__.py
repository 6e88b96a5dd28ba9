"""Problem declarations, and the engines that run them.

Declare a problem with these names and pass it to `fpt.solve`. The paper's hard instances are in
`cutcount.hardness`.
"""

from cutcount.declaration import Declaration, DeclarationError, Demand, Exit, Move

__all__ = ["Declaration", "DeclarationError", "Demand", "Exit", "Move"]
