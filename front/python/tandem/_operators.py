"""The built-in operators, with their names in SMT-LIB, in z3py and in tandem.h."""

from dataclasses import dataclass
from enum import IntEnum


class Operands(IntEnum):
    """What an operator takes. Mixed numbers become Real."""

    BOOLEANS = 1
    NUMBERS = 2
    INTEGERS = 3
    REALS = 4
    ALIKE = 5  # of ite, all but the first
    ARRAY_ACCESS = 6  # an array, an index and perhaps an element


@dataclass(frozen=True, eq=False)
class Operator:
    """The fields that follow `kind` say how to build and to show a term of it."""

    name: str
    kind: int  # z3py's number
    code: int  # its TandemOperator
    operands: Operands
    fewest: int
    most: int | None
    result: str  # a sort, or empty for that of the operands
    shown: str
    precedence: int = 0  # of one that stands between its operands; higher binds more tightly


_B, _N, _I, _R, _A, _ACCESS = Operands
NOT = Operator("not", 265, 0, _B, 1, 1, "", "Not")
AND = Operator("and", 261, 1, _B, 0, None, "Bool", "And")
OR = Operator("or", 262, 2, _B, 0, None, "Bool", "Or")
XOR = Operator("xor", 264, 3, _B, 1, None, "", "Xor")
IMPLIES = Operator("=>", 266, 4, _B, 2, None, "", "Implies")
ITE = Operator("ite", 260, 5, _A, 3, 3, "", "If")
EQUAL = Operator("=", 258, 6, _A, 2, None, "Bool", " == ", 1)
DISTINCT = Operator("distinct", 259, 7, _A, 1, None, "Bool", " != ", 1)
LESS = Operator("<", 516, 8, _N, 2, None, "Bool", " < ", 1)
LESS_EQUAL = Operator("<=", 514, 9, _N, 2, None, "Bool", " <= ", 1)
GREATER = Operator(">", 517, 10, _N, 2, None, "Bool", " > ", 1)
GREATER_EQUAL = Operator(">=", 515, 11, _N, 2, None, "Bool", " >= ", 1)
ADD = Operator("+", 518, 12, _N, 1, None, "", " + ", 2)
SUBTRACT = Operator("-", 519, 13, _N, 2, None, "", " - ", 2)
NEGATE = Operator("-", 520, 13, _N, 1, 1, "", "-", 4)
MULTIPLY = Operator("*", 521, 14, _N, 1, None, "", "*", 3)
DIVIDE = Operator("/", 522, 15, _R, 2, 2, "", "/", 3)
DIV = Operator("div", 523, 16, _I, 2, 2, "", "/", 3)
MOD = Operator("mod", 525, 17, _I, 2, 2, "", "%", 3)
POWER = Operator("^", 529, 19, _N, 2, 2, "", "**", 5)
TO_REAL = Operator("to_real", 526, 20, _I, 1, 1, "Real", "ToReal")
TO_INT = Operator("to_int", 527, 21, _R, 1, 1, "Int", "ToInt")
IS_INT = Operator("is_int", 528, 22, _R, 1, 1, "Bool", "IsInt")
SELECT = Operator("select", 769, 26, _ACCESS, 2, 2, "", "Select")
STORE = Operator("store", 768, 27, _ACCESS, 3, 3, "", "Store")
# It has a function of its own in tandem.h, since its operand does not give its sort.
CONSTANT_ARRAY = Operator("const", 770, -1, _A, 1, 1, "", "K")

# The codes of the operators that only scripts have. The reader writes them with the others.
CODE_OF_ABS, CODE_OF_REM, CODE_OF_STANDARD_POWER, CODE_OF_EXP = 18, 23, 24, 25

OPERATORS = tuple(one for one in [*globals().values()] if isinstance(one, Operator))
# A quantifier's arguments are its body and then its variables. tandem.h has functions for them.
FORALL = Operator("forall", -1, -1, _B, 2, None, "", "ForAll")
EXISTS = Operator("exists", -1, -1, _B, 2, None, "", "Exists")
QUANTIFIERS = (FORALL, EXISTS)
# Their values for the divisor 0 are up to the model.
PARTIAL = (DIVIDE, DIV, MOD)

# z3py's numbers for what is no operator.
KIND_TRUE, KIND_FALSE, KIND_NUMBER, KIND_ROOT, KIND_UNINTERPRETED = 256, 257, 512, 513, 49167
