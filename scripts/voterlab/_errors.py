"""How the package says that something is wrong, or in doubt."""

import sys


class InputError(ValueError):
    """A parameter or a file that cannot be used. The message names the cause and the remedy."""

    __module__ = "voterlab"


def warn(message: str) -> None:
    """Warn at the user's own line, also where that line has been warned before."""
    import warnings

    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    module = frame.f_globals.get("__name__", "")
    warnings.warn_explicit(message, UserWarning, frame.f_code.co_filename, frame.f_lineno, module)
