"""Pieces of formula that write a figure into a sentence."""


def money(per: str = "") -> str:
    """A unit that follows the workbook's currency."""
    return f'=currency&" {per}"' if per else '=currency&""'


def in_money(amount: str, places: int = 0) -> str:
    # FIXED follows the user's locale, which a TEXT format would not.
    return f"currency&FIXED({amount},{places})"


def in_percent(share: str, places: int = 1) -> str:
    """With more places close to 100%, so that the nines still show."""
    fewer = 1 if places == 1 else 2  # with one place, 99.81% keeps two digits of what is missing
    return f'FIXED(100*{share},IF({share}<1,MAX({places},-{fewer}-INT(LOG10(1-{share})+0.01)),0))&"%"'


def as_typed(share: str) -> str:
    """An input as a percentage. Rounding it would misstate the requirement."""
    return f'ROUND(100*{share},9)&"%"'


def significant(number: str) -> str:
    """To four digits, or to the unit."""
    return f"FIXED({number},MAX(0,3-INT(LOG10(ABS({number})))))"
