"""Makes one name the subject of an equation, undoing each operation as a person would."""

from soilquiz.core.expression import Expression, Name, Negation, Operation, Power, names_in


def isolate(subject: str, left: Expression, right: Expression) -> Expression | None:
    """The formula for `subject`, if it occurs exactly once in `left = right`."""
    if (names_in(left) + names_in(right)).count(subject) != 1:
        return None
    side, result = (left, right) if subject in names_in(left) else (right, left)
    while not isinstance(side, Name):
        match side:
            case Negation(operand):
                side, result = operand, Negation(result)
            case Power(base, exponent) if exponent:
                side, result = base, Power(result, 1 / exponent)
            case Operation(sign, first, second) if subject in names_in(first):
                side, result = first, _UNDO[sign](result, second)
            case Operation("+" | "*" as sign, first, second):
                side, result = second, _UNDO[sign](result, first)
            case Operation(sign, first, second):
                side, result = (
                    second,
                    _minus(first, result) if sign == "-" else _over(first, result),
                )
            case _:
                return None
    return result


def _plus(a: Expression, b: Expression) -> Expression:
    return Operation("+", a, b)


def _minus(a: Expression, b: Expression) -> Expression:
    return Operation("-", a, b)


def _times(a: Expression, b: Expression) -> Expression:
    match a:
        case Operation("/", top, bottom):
            return Operation("/", _times(top, b), bottom)
        case Operation("+" | "-") if not isinstance(b, Operation):
            return Operation("*", b, a)
    return Operation("*", b, a) if not names_in(b) else Operation("*", a, b)


def _over(a: Expression, b: Expression) -> Expression:
    """A quotient with no fraction inside a fraction."""
    match a, b:
        case _, Operation("/", top, bottom):
            return _over(_times(a, bottom), top)
        case Operation("/", top, bottom), _:
            return Operation("/", top, _times(bottom, b))
    return Operation("/", a, b)


_UNDO = {"+": _minus, "-": _plus, "*": _over, "/": _times}
