"""Numbers written so that they cannot mislead.

There is never a thousands mark: "1.030" and "1,030" each mean two things to our readers. A figure of up to
five significant digits, such as a table value or a stated one, is shown in full; longer ones are rounded.
A torque is cut off sooner, since a product of factors such as 44.392 Nm is exact only by chance.
"""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import lru_cache

_EXACT_DIGITS = 5
_EXACT_TORQUE_DIGITS = 4
_FLOAT_DIGITS = 17
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def decimal_mark(language: str) -> str:
    """The decimal mark of a language, from Babel's locale data.

    >>> decimal_mark("de"), decimal_mark("zh-Hant")
    (',', '.')
    """
    from babel.numbers import get_decimal_symbol  # Deferred: output in JSON alone never needs it.

    return get_decimal_symbol(language.replace("-", "_"))


@lru_cache(maxsize=4096)
def format_number(value: float, mark: str = ".", digits: int | None = None, unit: str = "") -> str:
    """A number with the given decimal mark, to `digits` significant digits if those are given.

    >>> [format_number(x) for x in (262.3871, 1432.5, 28.575, 0.258371, 135000.0, 0.000016)]
    ['262.4', '1432.5', '28.575', '0.258', '135000', '1.6 × 10⁻⁵']
    """
    if value == 0 or not math.isfinite(value):
        return f"{abs(value) if value == 0 else value:g}".replace("inf", "∞")
    rounded = _rounded(value, digits or _digits(value, unit))
    exponent = rounded.adjusted()
    if exponent >= -4:
        return f"{rounded:f}".replace(".", mark)
    mantissa = f"{rounded.scaleb(-exponent):f}".replace(".", mark)
    return f"{mantissa} × 10{str(exponent).translate(_SUPERSCRIPTS)}"


def format_apart(first: float, second: float, mark: str = ".", unit: str = "") -> tuple[str, str]:
    """Two numbers with as many digits as it takes to show which is the larger.

    >>> format_apart(325.0123, 325.0), format_apart(262.3871, 325.0)
    (('325.01', '325'), ('262.4', '325'))
    """
    if first != second and math.isfinite(first - second):
        usual = _digits(first, unit), _digits(second, unit)
        for least in range(1, _FLOAT_DIGITS + 1):
            digits = max(least, usual[0]), max(least, usual[1])
            gap = _rounded(first, digits[0]) - _rounded(second, digits[1])
            if gap and (gap > 0) == (first > second):
                return format_number(first, mark, digits[0]), format_number(second, mark, digits[1])
    return format_number(first, mark, unit=unit), format_number(second, mark, unit=unit)


def format_bound(value: float, mark: str = ".", *, least: bool) -> str:
    """The least or the greatest value that will do, rounded to the side on which it still does.

    >>> format_bound(178.3871, least=False), format_bound(262.3123, least=True)
    ('178.3', '262.4')
    """
    value = float(f"{value:.12g}")  # Noise in the last bits must not tip the rounding.
    return format_number(
        float(_rounded(value, _digits(value), ROUND_CEILING if least else ROUND_FLOOR)), mark
    )


def format_percent(share: float, mark: str = ".") -> str:
    """A share in whole per cent, except that only the limit itself ever reads 100.

    >>> [format_percent(x) for x in (0.8073, 0.9996, 1.0, 1.002, 0.001)]
    ['81', '99.96', '100', '100.2', '0.1']
    """
    percent = round(share * 100, 9)
    if not math.isfinite(percent) or abs(percent - 100) <= 0.5:
        return format_apart(percent, 100, mark)[0]
    return format_number(percent, mark, 1) if abs(percent) < 1 else str(math.floor(percent + 0.5))


def _digits(value: float, unit: str = "") -> int:
    """All of a short figure; else three significant digits, one decimal from 10 up, none from 10000 up."""
    exact = _EXACT_TORQUE_DIGITS if unit == "Nm" else _EXACT_DIGITS
    if math.isclose(float(f"{value:.{exact}g}"), value, rel_tol=1e-12):
        return exact
    whole = len(str(int(abs(value))))
    return max(3, whole + 1 if whole < 5 else whole)


def _rounded(value: float, digits: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    exact = Decimal(repr(value))
    step = Decimal(1).scaleb(exact.adjusted() - digits + 1)
    return exact.quantize(step, rounding).normalize()
