// Every option is one row of one table, which feeds the command line, `--help` and `set-option`.
#pragma once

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
  ENGINE_BLAST
} EngineChoice;
#define ENGINE_NAMES "auto|hybrid|cdclt|sls|walksmt|mcsat|blast"

// SWITCH(field, name, default, help)
// INTEGER and REAL(field, name, default, minimum, maximum, help)
// CHOICE(field, name, default, names, help)
// clang-format off
#define OPTION_TABLE(SWITCH, INTEGER, REAL, CHOICE) \
  CHOICE(engine, "engine", ENGINE_AUTO, ENGINE_NAMES, "what runs") \
  INTEGER(seed, "seed", 0, 0, 4294967295, "seed of all random choices") \
  INTEGER(threads, "threads", 1, 1, 256, "threads for each check") \
  REAL(timeout, "timeout", 0, 0, 1e9, "seconds for each check; 0 for no limit") \
  INTEGER(memory, "memory", 0, 0, 1000000000, "megabytes for the process; 0 for no limit") \
  SWITCH(model, "model", false, "print the model after sat") \
  SWITCH(model_keyword, "model-keyword", false, "open a model with (model, as old versions of Z3 did") \
  SWITCH(stats, "stats", false, "print statistics as JSON on standard error at exit") \
  SWITCH(verbose, "verbose", false, "print progress on standard error (also -v)") \
  SWITCH(check_lemmas, "check-lemmas", false, "for debugging: find a model first, then check each lemma against it") \
  SWITCH(guided_sls, "guided-sls", true, "local search on the sub-formulas of skeleton solutions") \
  SWITCH(independent_sls, "independent-sls", true, "local search on the whole formula at restarts") \
  SWITCH(sls_rephase, "sls-rephase", true, "take phases from guided local search") \
  SWITCH(rephase, "rephase", true, "reset phases at restarts") \
  SWITCH(conflict_frequency, "conflict-frequency", true, "bump atoms that local search finds hard") \
  SWITCH(interval_moves, "interval-moves", true, "real moves into intervals, not only to thresholds") \
  SWITCH(tie_breaking, "tie-breaking", true, "simple values among equally good real moves") \
  SWITCH(walk_learning, "walk-learning", true, "preprocessing and learning in WalkSMT (PL)") \
  SWITCH(walk_multiple_learning, "walk-multiple-learning", true, "several lemmas from one assignment (ML)") \
  SWITCH(walk_filtering, "walk-filtering", true, "pure-literal and ghost-literal filtering (FI)") \
  INTEGER(walk_drop_percent, "walk-drop-percent", 100, 0, 100, "p: the share of a lemma's other literals that multiple learning drops") \
  SWITCH(mcsat_sls, "mcsat-sls", true, "hill climbing that suggests values to MCSat") \
  INTEGER(restart_conflicts, "restart-conflicts", 100, 1, 1000000000, "the unit of the Luby sequence of restarts") \
  INTEGER(exact_simplex_ticks, "exact-simplex-ticks", 5000000, 0, 1e15, "work in one simplex check after which it tries shortcuts: peeling chains, a basis from floating point") \
  INTEGER(sls_percent, "sls-percent", 40, 0, 100, "most of the work that local search may take in the hybrid loop; 100 gives the paper's schedule") \
  INTEGER(sls_interval_factor, "sls-interval-factor", 2, 1, 1000, "q: growth of the restarts between independent searches") \
  INTEGER(sls_steps, "sls-steps", 30000, 1, 1000000000, "theta: non-improving steps of a first search") \
  INTEGER(sls_steps_change, "sls-steps-change", 10000, 0, 1000000000, "what each independent search adds to theta and each guided one takes") \
  INTEGER(sls_steps_minimum, "sls-steps-minimum", 10000, 1, 1000000000, "least theta of guided search") \
  INTEGER(sls_steps_maximum, "sls-steps-maximum", 300000, 1, 1000000000, "greatest theta of independent search") \
  INTEGER(sls_restart_steps, "sls-restart-steps", 1000, 1, 1000000000, "the Luby unit of non-improving steps after which local search starts afresh") \
  INTEGER(difference_threshold, "difference-threshold", 3, 0, 1000000000, "epsilon: the difference score that guided search waits for") \
  INTEGER(sls_phase_percent, "sls-phase-percent", 50, 0, 100, "share of rephasings that follow local search") \
  INTEGER(frequency_interval, "frequency-interval", 20, 1, 1000000000, "delta: guided searches for each conflict-frequency bump") \
  REAL(frequency_weight, "frequency-weight", 200, 0, 1e9, "zeta: weight of conflict frequency")
// clang-format on

#define OPTION_BOOL_FIELD(field, ...) bool field;
#define OPTION_INTEGER_FIELD(field, ...) int64_t field;
#define OPTION_REAL_FIELD(field, ...) double field;

typedef struct {
  OPTION_TABLE(OPTION_BOOL_FIELD, OPTION_INTEGER_FIELD, OPTION_REAL_FIELD, OPTION_INTEGER_FIELD)
} Options;

typedef enum { OPTION_SWITCH, OPTION_INTEGER, OPTION_REAL, OPTION_CHOICE } OptionType;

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
// Reads `true`, `false`, a decimal number or a choice. Fails, changing nothing, if the row does not
// allow the value.
bool option_set(Options *options, const OptionRow *row, const char *text);
// A switch is 0 or 1, and a choice is its place among the choices.
double option_get(const Options *options, const OptionRow *row);
