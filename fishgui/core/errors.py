"""The failures that a user is meant to see."""


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the remedy.

    `field` is the parameter to mark in the form, and `row` the row of a list, counted from 0.
    """

    def __init__(self, message: str, field: str | None = None, row: int | None = None) -> None:
        super().__init__(message, field, row)
        self.message = message
        self.field = field
        self.row = row

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


class NotConverged(InputError):
    """A solver could not reach an answer that deserves trust for this input."""


class Cancelled(Exception):
    """The run was stopped on request."""
