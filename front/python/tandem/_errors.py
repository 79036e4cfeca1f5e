"""The errors of the package."""


class TandemError(Exception):
    """A term, an option or a question that makes no sense, or that is past a limit."""

    @property
    def value(self) -> str:
        """The message, under z3py's name for it."""
        return str(self)


class UnsupportedError(TandemError, NotImplementedError):
    """Something that z3py has and Tandem lacks."""
