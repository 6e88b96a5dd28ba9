"""The errors that callers may catch."""


class InputError(ValueError):
    """A graph, file or option cannot be used. The message names the cause and the place."""


class InvalidSolution(ValueError):
    """A solution breaks its problem's definition. The message names the first violation."""


class InternalError(RuntimeError):
    """The package caught itself in a mistake, and returns nothing rather than a wrong answer."""


class LimitWarning(UserWarning):
    """A table was refused for its size, so the result is only the best that was known by then."""
