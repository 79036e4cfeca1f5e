"""Stand-ins for what z3py has and Tandem lacks, so that using one says so."""

from typing import NoReturn

from ._errors import UnsupportedError

_NAMES = {
    "lambda terms": "Lambda",
    "operations on whole arrays, and no sets": """
        Map Default Ext AsArray SetSort EmptySet FullSet SetAdd SetDel SetUnion SetIntersect
        SetDifference SetComplement IsMember IsSubset""",
    "bit-vectors": """
        BitVec BitVecs BitVecVal BitVecSort BitVecRef BitVecNumRef BV2Int Int2BV Concat Extract
        ZeroExt SignExt RepeatBitVec LShR RotateLeft RotateRight UDiv URem SRem ULE ULT UGE UGT
        BVRedAnd BVRedOr BVAddNoOverflow BVMulNoOverflow""",
    "floating-point numbers": """
        FP FPs FPVal FPSort FPRef Float16 Float32 Float64 Float128 RNE RNA RTN RTP RTZ fpAdd
        fpSub fpMul fpDiv fpToFP fpToReal""",
    "strings and sequences": """
        String Strings StringVal StringSort SeqSort SeqRef Length Contains PrefixOf SuffixOf
        SubString IndexOf Replace Unit Empty Re InRe Star Plus Range Union StrToInt IntToStr""",
    "datatypes": """
        Datatype DatatypeRef CreateDatatypes EnumSort TupleSort DisjointSum FiniteDomainSort
        FiniteDomainVal""",
    "recursive functions": "RecFunction RecAddDefinition",
    "special relations": "LinearOrder PartialOrder TreeOrder TransitiveClosure",
    "tactics": """
        Tactic Goal Then AndThen OrElse ParOr ParThen Repeat TryFor With WithParams When Cond
        FailIf Probe Simplifier tactics describe_tactics""",
    "contexts, and needs none: each solver may have a thread of its own": "Context main_ctx",
    "fixed points": "Fixedpoint",
    "user propagators": "UserPropagateBase OnClause",
}


class _StandIn(type):
    """A class of its own, so that `isinstance` works."""

    feature: str

    def __call__(cls, *_: object, **__: object) -> NoReturn:
        raise UnsupportedError(
            f"{cls.__name__} is not supported: this package has no {cls.feature}"
        )


STAND_INS = {
    name: _StandIn(name, (), {"feature": feature, "__doc__": f"This package has no {feature}."})
    for feature, names in _NAMES.items()
    for name in names.split()
}
