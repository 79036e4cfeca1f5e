"""Stand-ins for what z3py has and Tandem lacks, so that using one says so."""

from typing import TYPE_CHECKING, NoReturn

from ._errors import UnsupportedError

_NAMES = {
    "lambda terms": "Lambda",
    "operations on whole arrays, and no sets": """
        Map Default Ext AsArray get_as_array_func get_map_func SetSort EmptySet FullSet SetAdd
        SetDel SetUnion SetIntersect SetDifference SetComplement IsMember IsSubset FiniteSetSort
        FiniteSetSortRef FiniteSetRef FiniteSetEmpty Singleton In FiniteSetMember FiniteSetUnion
        FiniteSetIntersect FiniteSetDifference FiniteSetSubset FiniteSetSize FiniteSetMap
        FiniteSetFilter FiniteSetRange""",
    "bit-vectors": """
        BitVec BitVecs BitVecVal BitVecSort BitVecRef BitVecNumRef BitVecSortRef BV2Int Int2BV
        Concat Extract ZeroExt SignExt RepeatBitVec LShR RotateLeft RotateRight UDiv URem SRem ULE
        ULT UGE UGT BVRedAnd BVRedOr BvNand BvNor BvXnor BVAddNoOverflow BVAddNoUnderflow
        BVSubNoOverflow BVSubNoUnderflow BVMulNoOverflow BVMulNoUnderflow BVSDivNoOverflow
        BVSNegNoOverflow""",
    "floating-point numbers": """
        FP FPs FPVal FPSort FPRef FPNumRef FPSortRef FPRMRef FPRMSortRef Float16 Float32 Float64
        Float128 FloatHalf FloatSingle FloatDouble FloatQuadruple RNE RNA RTN RTP RTZ
        RoundNearestTiesToAway RoundNearestTiesToEven RoundTowardNegative RoundTowardPositive
        RoundTowardZero get_default_fp_sort get_default_rounding_mode set_default_fp_sort
        set_default_rounding_mode fpAbs fpAdd fpSub fpMul fpDiv fpFMA fpRem fpNeg fpSqrt fpMin fpMax
        fpRoundToIntegral fpEQ fpNEQ fpLT fpLEQ fpGT fpGEQ fpIsInf fpIsNaN fpIsNegative fpIsNormal
        fpIsPositive fpIsSubnormal fpIsZero fpNaN fpInfinity fpPlusInfinity fpMinusInfinity fpZero
        fpPlusZero fpMinusZero fpFP fpToFP fpBVToFP fpFPToFP fpRealToFP fpSignedToFP fpUnsignedToFP
        fpToFPUnsigned fpToReal fpToSBV fpToUBV fpToIEEEBV""",
    "strings and sequences": """
        String Strings StringVal StringSort SeqSort SeqSortRef SeqRef Length Contains PrefixOf
        SuffixOf SubString SubSeq IndexOf LastIndexOf Replace Unit Empty SeqMap SeqMapI SeqFoldLeft
        SeqFoldLeftI SeqPower StrToInt IntToStr StrToCode StrFromCode Re ReRef ReSort ReSortRef InRe
        Star Plus Option Loop Range Union Intersect Diff Complement Full AllChar CharSort
        CharSortRef CharRef CharVal CharFromBv CharToBv CharToInt CharIsDigit""",
    "datatypes": """
        Datatype DatatypeRef DatatypeSort DatatypeSortRef CreateDatatypes CreatePolymorphicDatatype
        DeclareTypeVar TypeVarRef EnumSort TupleSort DisjointSum FiniteDomainSort
        FiniteDomainSortRef FiniteDomainRef FiniteDomainVal FiniteDomainNumRef""",
    "complex numbers or finite fields": """
        Complex Complexes ComplexVal ComplexRef ComplexSort ComplexSortRef RealPart ImagPart
        FiniteFieldSort FiniteFieldSortRef FiniteFieldRef FiniteFieldVal FiniteFieldElem
        FiniteFieldElems FiniteFieldBitsum""",
    "arithmetic of algebraic numbers outside terms": "Numeral RCFNum subresultants isolate_roots",
    "recursive or substituted functions": "RecFunction RecAddDefinition substitute_funs",
    "special relations": """
        LinearOrder PartialOrder PiecewiseLinearOrder TreeOrder TransitiveClosure""",
    "probes, and no catalogue of tactics": """
        Probe When Cond FailIf Simplifier probes describe_probes probe_description tactics
        describe_tactics tactic_description help_simplify""",
    "models or maps that a program builds": "Model AstMap",
    "objects for options; pass the options themselves": "ParamsRef ParamDescrsRef args2params",
    "logs or traces": "open_log append_log enable_trace disable_trace",
    "fixed points": "Fixedpoint",
    "user propagators": "UserPropagateBase PropagateFunction OnClause",
    "parser objects; use from_string or parse_smt2_string": "ParserContext deserialize",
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


class MissingNameError(UnsupportedError, AttributeError):
    """A name that z3py may have, and that has no stand-in. `hasattr` takes this for no."""


def refuse_name(owner: str, name: str) -> NoReturn:
    """For the `__getattr__` of a module or a class."""
    raise MissingNameError(f"{owner}.{name} is not supported by Tandem")


class Subset:
    """A class that has only some of the methods of z3py's, and says so when asked for another."""

    __slots__ = ()

    if not TYPE_CHECKING:  # A type checker should still find a misspelt name.

        def __getattr__(self, name: str) -> NoReturn:
            refuse_name(type(self).__name__, name)
