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
    .help = "what runs") \
  INTEGER(seed, .name = "seed", .initial = 0, .maximum = 4294967295, \
    .help = "seed of all random choices") \
  INTEGER(threads, .name = "threads", .initial = 1, .minimum = 1, .maximum = 256, \
    .help = "threads for each check") \
  REAL(timeout, .name = "timeout", .initial = 0, .maximum = 1e9, \
    .help = "seconds for each check; 0 for no limit") \
  INTEGER(rlimit, .name = "rlimit", .initial = 0, .maximum = 1e15, \
    .help = "ticks of work for each check, about 10 ns each, so that a limited run repeats exactly; 0 for no limit") \
  INTEGER(memory, .name = "memory", .initial = 0, .maximum = 1000000000, \
    .help = "megabytes for the process; 0 for no limit") \
  CHOICE(priority, .name = "priority", .initial = PRIORITY_LEX, .choices = "lex|box|pareto", \
    .help = "how several objectives rank") \
  SWITCH(model, .name = "model", .initial = false, \
    .help = "print the model after sat") \
  SWITCH(model_keyword, .name = "model-keyword", .initial = false, \
    .help = "open a model with (model, as old versions of Z3 did") \
  SWITCH(model_smtcomp, .name = "model-smtcomp", .initial = false, \
    .help = "print models in the form that SMT-COMP validates") \
  SWITCH(stats, .name = "stats", .initial = false, \
    .help = "print statistics as JSON on standard error at exit") \
  SWITCH(verbose, .name = "verbose", .initial = false, \
    .help = "print progress on standard error (also -v)") \
  SWITCH(check_lemmas, .name = "check-lemmas", .initial = false, \
    .help = "for debugging: find a model first, then check each lemma against it") \
  SUBSET(disabled_passes, .name = "disable-passes", .choices = "none" PASS_NAMES, \
    .help = "passes of simplification to turn off, separated by commas") \
  SWITCH(sharing, .name = "sharing", .initial = true, \
    .help = "engines pass on units, bounds, short clauses and points") \
  SWITCH(sls, .name = "sls", .initial = true, \
    .help = "local search of every kind, in every engine") \
  SWITCH(feedback, .name = "feedback", .initial = true, \
    .help = "local search hands over phases, activities and values, and not only a model") \
  SWITCH(guided_sls, .name = "guided-sls", .initial = true, \
    .help = "local search on the sub-formulas of skeleton solutions") \
  SWITCH(independent_sls, .name = "independent-sls", .initial = true, \
    .help = "local search on the whole formula, at restarts and as an engine of its own") \
  SWITCH(sls_rephase, .name = "sls-rephase", .initial = true, \
    .help = "CDCL(T) takes phases from local search") \
  SWITCH(rephase, .name = "rephase", .initial = true, \
    .help = "reset phases at restarts") \
  SWITCH(conflict_frequency, .name = "conflict-frequency", .initial = true, \
    .help = "bump atoms that local search finds hard") \
  SWITCH(atom_phases, .name = "atom-phases", .initial = false, \
    .help = "rephasing sets the phases of atoms too, which otherwise follow the simplex") \
  SWITCH(neighbourhoods, .name = "neighbourhoods", .initial = true, \
    .help = "CDCL(T) searches around the recent points of local search") \
  SWITCH(exact_moves, .name = "exact-moves", .initial = true, \
    .help = "integer moves that solve a linear block of a non-linear formula by the simplex") \
  SWITCH(algebra, .name = "algebra", .initial = true, \
    .help = "lemmas from Groebner bases, Horner forms, monotonicity and residues") \
  SWITCH(tightening, .name = "tightening", .initial = true, \
    .help = "rows for the simplex that follow from small domains and from cases") \
  SWITCH(interval_moves, .name = "interval-moves", .initial = true, \
    .help = "real moves into intervals, not only to thresholds") \
  SWITCH(tie_breaking, .name = "tie-breaking", .initial = true, \
    .help = "simple values among equally good real moves") \
  SWITCH(walk_learning, .name = "walk-learning", .initial = true, \
    .help = "preprocessing and learning in WalkSMT (PL)") \
  SWITCH(walk_multiple_learning, .name = "walk-multiple-learning", .initial = true, \
    .help = "several lemmas from one assignment (ML)") \
  SWITCH(walk_filtering, .name = "walk-filtering", .initial = true, \
    .help = "pure-literal and ghost-literal filtering (FI)") \
  INTEGER(walk_drop_percent, .name = "walk-drop-percent", .initial = 100, .maximum = 100, \
    .help = "p: the share of a lemma's other literals that multiple learning drops") \
  SWITCH(mcsat_sls, .name = "mcsat-sls", .initial = true, \
    .help = "hill climbing that suggests values to MCSat") \
  INTEGER(restart_conflicts, .name = "restart-conflicts", .initial = 100, .minimum = 1, .maximum = 1000000000, \
    .help = "the unit of the Luby sequence of restarts") \
  INTEGER(exact_simplex_ticks, .name = "exact-simplex-ticks", .initial = 5000000, .maximum = 1e15, \
    .help = "work in one simplex check after which it tries shortcuts: peeling chains, a basis from floating point") \
  INTEGER(split_ticks, .name = "split-ticks", .initial = 1000000, .minimum = 1, .maximum = 1e12, \
    .help = "work in a first attempt at a small node of the splitting tree") \
  INTEGER(sls_percent, .name = "sls-percent", .initial = 55, .maximum = 100, \
    .help = "most of the work that local search may take in the hybrid loop; 100 gives the paper's schedule") \
  INTEGER(sls_interval_factor, .name = "sls-interval-factor", .initial = 2, .minimum = 1, .maximum = 1000, \
    .help = "q: growth of the restarts between independent searches") \
  INTEGER(sls_steps, .name = "sls-steps", .initial = 30000, .minimum = 1, .maximum = 1000000000, \
    .help = "theta: non-improving steps of a first search") \
  INTEGER(sls_steps_change, .name = "sls-steps-change", .initial = 10000, .maximum = 1000000000, \
    .help = "what each independent search adds to theta and each guided one takes") \
  INTEGER(sls_steps_minimum, .name = "sls-steps-minimum", .initial = 10000, .minimum = 1, .maximum = 1000000000, \
    .help = "least theta of guided search") \
  INTEGER(sls_steps_maximum, .name = "sls-steps-maximum", .initial = 300000, .minimum = 1, .maximum = 1000000000, \
    .help = "greatest theta of independent search") \
  INTEGER(sls_restart_steps, .name = "sls-restart-steps", .initial = 1000, .minimum = 1, .maximum = 1000000000, \
    .help = "the Luby unit of non-improving steps after which local search starts afresh") \
  INTEGER(difference_threshold, .name = "difference-threshold", .initial = 3, .maximum = 1000000000, \
    .help = "epsilon: the difference score that guided search waits for") \
  INTEGER(sls_phase_percent, .name = "sls-phase-percent", .initial = 90, .maximum = 100, \
    .help = "share of rephasings that follow local search") \
  INTEGER(frequency_interval, .name = "frequency-interval", .initial = 20, .minimum = 1, .maximum = 1000000000, \
    .help = "delta: guided searches for each conflict-frequency bump") \
  REAL(frequency_weight, .name = "frequency-weight", .initial = 200, .maximum = 1e9, \
    .help = "zeta: weight of conflict frequency")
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
