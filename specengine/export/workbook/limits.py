"""What Excel allows. It takes a workbook that goes beyond this for a damaged one."""

LAST_ROW, MOST_COLUMNS = 1_048_576, 16_384
MOST_CHARACTERS, MOST_LEVELS, MOST_ARGUMENTS = 8192, 64, 255


def excess(formula: str) -> str | None:
    """How the formula goes beyond a limit, if it does."""
    if len(formula.encode("utf-16-le")) // 2 > MOST_CHARACTERS:
        return f"is longer than Excel's {MOST_CHARACTERS} characters"
    arguments: list[int] = []  # so far, in each bracket that is open
    for char in "".join(formula.split('"')[::2]):
        if char == "(":
            arguments.append(1)
            if len(arguments) > MOST_LEVELS:
                return f"is nested deeper than Excel's {MOST_LEVELS} levels"
        elif char == ",":
            arguments[-1] += 1
        elif char == ")" and arguments.pop() > MOST_ARGUMENTS:
            return f"gives a function more than Excel's {MOST_ARGUMENTS} arguments"
    return None
