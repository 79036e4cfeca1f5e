// The passes of simplification and deduction, as one table. It gives --disable-passes its names and
// the statistics their timers, and it decides where a pass may run. The order of the passes and
// their functions are in core/simplify/simplify.c and core/deduction/deduction.c.
#pragma once

// What the result of a pass has in common with its input, from the weakest promise to the
// strongest.
typedef enum {
  KEEP_SATISFIABILITY,
  KEEP_VALUES,      // the numeric variables of the input can still take the same values together
  KEEP_EQUIVALENCE, // given the definitions of eliminated variables; there is no new variable
} Preservation;

// A row has the pass's constant, its name, its timer, what it keeps, and whether it gives reasons
// to a proof, which must else trust it. Each row also gets `extra`, so that another table can be
// built from this one.
// clang-format off
#define PASS_TABLE(ROW, extra) \
  ROW(extra, CONSTANT_SYMMETRY, "constant-symmetry", seconds_in_constant_symmetry, KEEP_VALUES, true) \
  ROW(extra, UNITS, "units", seconds_in_units, KEEP_EQUIVALENCE, true) \
  ROW(extra, ZERO_VARIABLE, "zero-variable", seconds_in_zero_variable, KEEP_SATISFIABILITY, true) \
  ROW(extra, BOUNDS, "bounds", seconds_in_bounds, KEEP_EQUIVALENCE, true) \
  ROW(extra, TABLES, "tables", seconds_in_tables, KEEP_EQUIVALENCE, true) \
  ROW(extra, LOCAL_VARIABLES, "local-variables", seconds_in_local_variables, KEEP_SATISFIABILITY, true) \
  ROW(extra, ALTERNATIVES, "alternatives", seconds_in_alternatives, KEEP_VALUES, true) \
  ROW(extra, EQUATIONS, "equations", seconds_in_equations, KEEP_EQUIVALENCE, true) \
  ROW(extra, READS, "reads", seconds_in_reads, KEEP_EQUIVALENCE, true) \
  ROW(extra, DISJUNCTIVE, "disjunctive", seconds_in_disjunctive, KEEP_VALUES, false) \
  ROW(extra, INTERVALS, "intervals", seconds_in_intervals, KEEP_EQUIVALENCE, true) \
  ROW(extra, RESIDUES, "residues", seconds_in_residues, KEEP_EQUIVALENCE, true)
// clang-format on

#define PASS_CONSTANT(extra, constant, ...) PASS_##constant,
typedef enum { PASS_TABLE(PASS_CONSTANT, ) } Pass;

// The names, each after a '|'.
#define PASS_NAME(extra, constant, name, ...) "|" name
#define PASS_NAMES PASS_TABLE(PASS_NAME, )

#define PASS_TIMER(X, constant, name, timer, ...) X(timer)
#define PASS_TIMERS(X) PASS_TABLE(PASS_TIMER, X)
