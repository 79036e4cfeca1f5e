// Every option is one row of one table, which feeds the command line, `--help` and `set-option`.
#pragma once

#include "core/support/passes.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
  ENGINE_AUTO,
  ENGINE_HYBRID,
  ENGINE_CDCLT,
  ENGINE_SLS,
  ENGINE_WALKSMT,
  ENGINE_MCSAT,
  ENGINE_BLAST,
  ENGINE_CDCLT_SIGNS,
  ENGINE_BENDERS,
  ENGINE_SPLIT,
  ENGINE_SWEEP,
  ENGINE_CASES,
  ENGINE_CDCLT_MCSAT,
  ENGINE_COUNT
} EngineChoice;
#define ENGINE_NAMES                                                                               \
  "auto|hybrid|cdclt|sls|walksmt|mcsat|blast|cdclt-signs|benders|split|sweep|cases|cdclt-mcsat"

typedef enum { PRIORITY_LEX, PRIORITY_BOX, PRIORITY_PARETO } Priority;

// A row names its field of Options, and then sets fields of its OptionRow. The first choice of a
// subset names the empty set, and each later choice has one bit of the field, from the lowest up.
// clang-format off
#define OPTION_TABLE(SWITCH, INTEGER, REAL, CHOICE, SUBSET) \
  CHOICE(engine, .name = "engine", .initial = ENGINE_AUTO, .choices = ENGINE_NAMES, \
    .help = "the search method, which auto (the default) chooses to suit the formula") \
  INTEGER(seed, .name = "seed", .initial = 0, .maximum = 4294967295, \
    .help = "seed of all random choices") \
  INTEGER(threads, .name = "threads", .initial = 1, .minimum = 1, .maximum = 256, \
    .help = "threads for each check") \
  REAL(timeout, .name = "timeout", .initial = 0, .maximum = 1e9, \
    .help = "seconds for each check; 0 for no limit") \
  INTEGER(rlimit, .name = "rlimit", .initial = 0, .maximum = 1e15, \
    .help = "work for each check, in ticks of about 10 ns; unlike a timeout it is reproducible; 0 for no limit") \
  INTEGER(memory, .name = "memory", .initial = 0, .maximum = 1000000000, \
    .help = "megabytes for the process; 0 for no limit") \
  CHOICE(priority, .name = "priority", .initial = PRIORITY_LEX, .choices = "lex|box|pareto", \
    .help = "how several objectives are combined, by default lex") \
  SWITCH(model, .name = "model", .initial = false, \
    .help = "print the model after sat") \
  SWITCH(model_keyword, .name = "model-keyword", .initial = false, \
    .help = "start each model with the word 'model', as old versions of Z3 did") \
  SWITCH(model_smtcomp, .name = "model-smtcomp", .initial = false, \
    .help = "print models in the form that SMT-COMP validates") \
  SWITCH(stats, .name = "stats", .initial = false, \
    .help = "print statistics as JSON on standard error at exit") \
  SWITCH(verbose, .name = "verbose", .initial = false, \
    .help = "print progress on standard error (also -v)") \
  SWITCH(check_lemmas, .name = "check-lemmas", .initial = false, \
    .help = "for debugging: find a model first, then search again and check that no lemma excludes it") \
  SUBSET(disabled_passes, .name = "disable-passes", .choices = "none" PASS_NAMES, \
    .help = "passes of simplification to turn off, separated by commas") \
  SWITCH(sharing, .name = "sharing", .initial = true, \
    .help = "do not let engines and threads exchange learned clauses, bounds and assignments") \
  SWITCH(sls, .name = "sls", .initial = true, \
    .help = "do not use local search of any kind, in any engine") \
  SWITCH(feedback, .name = "feedback", .initial = true, \
    .help = "use local search only to find models, and not to suggest phases, activities or values to other searches") \
  SWITCH(guided_sls, .name = "guided-sls", .initial = true, \
    .help = "do not run local search on the literals that CDCL(T) has chosen (guided search)") \
  SWITCH(independent_sls, .name = "independent-sls", .initial = true, \
    .help = "do not run local search on the whole formula (independent search)") \
  SWITCH(sls_rephase, .name = "sls-rephase", .initial = true, \
    .help = "do not set the phases of CDCL(T) from the assignments of local search") \
  SWITCH(rephase, .name = "rephase", .initial = true, \
    .help = "do not reset the phases of CDCL(T) at restarts") \
  SWITCH(conflict_frequency, .name = "conflict-frequency", .initial = true, \
    .help = "do not raise the activity of atoms that local search often finds in false clauses") \
  SWITCH(atom_phases, .name = "atom-phases", .initial = false, \
    .help = "reset the phases of arithmetic atoms too, which otherwise follow the values of the simplex") \
  SWITCH(neighbourhoods, .name = "neighbourhoods", .initial = true, \
    .help = "do not let CDCL(T) search near the recent assignments of local search") \
  SWITCH(exact_moves, .name = "exact-moves", .initial = true, \
    .help = "do not let integer local search call the simplex on a linear part of a non-linear formula") \
  SWITCH(algebra, .name = "algebra", .initial = true, \
    .help = "do not derive non-linear lemmas from Groebner bases, Horner forms, monotonicity and residues") \
  SWITCH(tightening, .name = "tightening", .initial = true, \
    .help = "do not give the simplex extra constraints that follow from small domains and disjunctions") \
  SWITCH(interval_moves, .name = "interval-moves", .initial = true, \
    .help = "let real local search try only one value in each interval that it could move a variable to") \
  SWITCH(tie_breaking, .name = "tie-breaking", .initial = true, \
    .help = "do not prefer simple numbers among equally good moves of real local search") \
  SWITCH(walk_learning, .name = "walk-learning", .initial = true, \
    .help = "do not preprocess or learn theory lemmas in WalkSMT") \
  SWITCH(walk_multiple_learning, .name = "walk-multiple-learning", .initial = true, \
    .help = "learn at most one lemma from each assignment in WalkSMT") \
  SWITCH(walk_filtering, .name = "walk-filtering", .initial = true, \
    .help = "do not filter out pure and ghost literals before WalkSMT calls the simplex") \
  INTEGER(walk_drop_percent, .name = "walk-drop-percent", .initial = 100, .maximum = 100, \
    .help = "percentage of a lemma's other literals that WalkSMT drops, with the one that failed, before it looks for another lemma") \
  SWITCH(mcsat_sls, .name = "mcsat-sls", .initial = true, \
    .help = "do not use hill climbing to suggest values to MCSat") \
  INTEGER(restart_conflicts, .name = "restart-conflicts", .initial = 100, .minimum = 1, .maximum = 1000000000, \
    .help = "conflicts between restarts of CDCL(T), to be multiplied by the Luby sequence") \
  INTEGER(exact_simplex_ticks, .name = "exact-simplex-ticks", .initial = 5000000, .maximum = 1e15, \
    .help = "ticks after which one simplex check tries shortcuts, such as a basis computed in floating point") \
  INTEGER(split_ticks, .name = "split-ticks", .initial = 1000000, .minimum = 1, .maximum = 1e12, \
    .help = "ticks for the first attempt at a small subproblem of the engine split") \
  INTEGER(sls_percent, .name = "sls-percent", .initial = 55, .maximum = 100, \
    .help = "greatest percentage of the work of the engine hybrid that goes to local search; 100 selects the published schedule") \
  INTEGER(sls_interval_factor, .name = "sls-interval-factor", .initial = 2, .minimum = 1, .maximum = 1000, \
    .help = "factor by which the number of restarts between two independent searches grows") \
  INTEGER(sls_steps, .name = "sls-steps", .initial = 30000, .minimum = 1, .maximum = 1000000000, \
    .help = "patience of the first guided or independent search: the steps without improvement after which it stops") \
  INTEGER(sls_steps_change, .name = "sls-steps-change", .initial = 10000, .maximum = 1000000000, \
    .help = "steps by which patience grows with each independent search and shrinks with each guided one") \
  INTEGER(sls_steps_minimum, .name = "sls-steps-minimum", .initial = 10000, .minimum = 1, .maximum = 1000000000, \
    .help = "least patience of guided search") \
  INTEGER(sls_steps_maximum, .name = "sls-steps-maximum", .initial = 300000, .minimum = 1, .maximum = 1000000000, \
    .help = "greatest patience of independent search") \
  INTEGER(sls_restart_steps, .name = "sls-restart-steps", .initial = 1000, .minimum = 1, .maximum = 1000000000, \
    .help = "steps without improvement before local search restarts, to be multiplied by the Luby sequence") \
  INTEGER(difference_threshold, .name = "difference-threshold", .initial = 3, .maximum = 1000000000, \
    .help = "conflicts of CDCL(T) that guided search waits for after a restart; each guided search adds one") \
  INTEGER(sls_phase_percent, .name = "sls-phase-percent", .initial = 90, .maximum = 100, \
    .help = "percentage of phase resets that take their phases from guided search") \
  INTEGER(frequency_interval, .name = "frequency-interval", .initial = 20, .minimum = 1, .maximum = 1000000000, \
    .help = "guided searches between two updates of activities by conflict frequency") \
  REAL(frequency_weight, .name = "frequency-weight", .initial = 200, .maximum = 1e9, \
    .help = "weight of conflict frequency in the activity of an atom")
// clang-format on

#define OPTION_BOOL_FIELD(field, ...) bool field;
#define OPTION_INTEGER_FIELD(field, ...) int64_t field;
#define OPTION_REAL_FIELD(field, ...) double field;

typedef struct {
  OPTION_TABLE(OPTION_BOOL_FIELD, OPTION_INTEGER_FIELD, OPTION_REAL_FIELD, OPTION_INTEGER_FIELD,
               OPTION_INTEGER_FIELD)
} Options;

typedef enum {
  OPTION_SWITCH,
  OPTION_INTEGER,
  OPTION_REAL,
  OPTION_CHOICE,
  OPTION_SUBSET
} OptionType;

typedef struct {
  const char *name;
  OptionType type;
  size_t offset; // in Options
  double initial, minimum, maximum;
  const char *choices; // separated by '|'
  const char *help;
} OptionRow;

Options options_default(void);
// NULL past the last row.
const OptionRow *option_row(int index);
// NULL if there is no such option.
const OptionRow *option_find(const char *name);
// Reads `true`, `false`, a decimal number, a choice, or choices separated by commas. Fails,
// changing nothing, if the row does not allow the value.
bool option_set(Options *options, const OptionRow *row, const char *text);
// A switch is 0 or 1, a choice is its place among the choices, and a subset is its bits.
double option_get(const Options *options, const OptionRow *row);
