"""What `xlrel doctor` reports."""

from typing import Literal, NamedTuple


class Check(NamedTuple):
    subject: str
    state: Literal["ok", "note", "FAIL"]
    text: str  # what was found and, unless all is well, what to do
