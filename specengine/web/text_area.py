"""Between the text of a browser's text area and the engine's."""

import re
from bisect import bisect_right
from itertools import accumulate

_BYTE_ORDER_MARK = "\ufeff"


class TextArea:
    """A browser counts positions in UTF-16 units. The engine's offsets count characters, in a
    text that has no byte order mark and whose lines end in one `\\n`."""

    def __init__(self, sent: str) -> None:
        kept = sent.removeprefix(_BYTE_ORDER_MARK)
        self.text = re.sub(r"\r\n?", "\n", kept)
        characters = re.findall(r"\r\n|.", kept, re.DOTALL)
        widths = (2 if each > "\uffff" else len(each) for each in characters)
        self._positions = list(accumulate(widths, initial=len(sent) - len(kept)))

    def position(self, offset: int) -> int:
        return self._positions[min(offset, len(self.text))]

    def offset(self, position: int) -> int:
        return max(0, bisect_right(self._positions, position) - 1)
