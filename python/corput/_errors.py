"""The exceptions, and the one warning."""

import json


class Error(Exception):
    """Anything that corput raises."""


class InputError(Error, ValueError):
    """The input cannot be used.

    If the fault is at one place in a formula or a file, ``text[span]`` is that place.
    """

    text: str | None = None
    span: slice | None = None


class Rejected(Error):
    """A certificate is not valid, or does not answer the given problem."""


class Undecided(Error):
    """The work stopped at a limit before anything was proved."""


class CorputWarning(UserWarning):
    """Something may have been misread, speaks against an estimate, or was cut short."""


_HINTS = {
    "set": "give it a value with set={{{!r}: ...}}",
    "letters": "if so, pass letters={!r}",
    "assume": "to accept that, pass assume={!r}",
    "assume_beta": "to accept that, pass assume_beta={!r}",
}


def from_failure(description: str) -> Error:
    """The exception for a failure, which the native module describes in JSON."""
    failure = json.loads(description)
    message = failure["message"]
    if remedy := failure["remedy"]:
        message += "\nhelp: " + _HINTS[remedy["setting"]].format(remedy["value"])
    if failure["kind"] == "rejected":
        return Rejected(message)
    if failure["kind"] == "undecided":
        return Undecided(message)
    error = InputError(message)
    if place := failure["place"]:
        start = len(place["before"])
        error.text = place["before"] + place["at"] + place["after"]
        error.span = slice(start, start + len(place["at"]))
    return error
