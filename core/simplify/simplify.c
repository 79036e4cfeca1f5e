#include "core/simplify/simplify.h"

#include "core/pass.h"
#include "core/simplify/alternatives.h"
#include "core/simplify/bases.h"
#include "core/simplify/bounds.h"
#include "core/simplify/constant_symmetry.h"
#include "core/simplify/equations.h"
#include "core/simplify/exponentials.h"
#include "core/simplify/extensionality.h"
#include "core/simplify/local_variables.h"
#include "core/simplify/reads.h"
#include "core/simplify/reasons.h"
#include "core/simplify/rewriter.h"
#include "core/simplify/tables.h"
#include "core/simplify/units.h"
#include "core/simplify/zero_variable.h"

#include <limits.h>

enum { MOST_ROUNDS = 12, FACTORED_SUMMANDS_AT_LEAST = 300000 };
enum { LIFTED_TERMS_AT_LEAST = 2000000, LOGGED_TERMS_AT_LEAST = 5000 };

enum { MOST_CONGRUENT_DIVISIONS = 8 };

// Asserts that two divisions agree if their operands do. Their definitions imply this, but only
// through products, which the engines find much harder.
static void assert_congruences(Simplified *simplified) {
  Terms *terms = simplified->terms;
  const Divisions *divisions = &simplified->divisions;
  for (int i = 0; i < divisions->count && divisions->count <= MOST_CONGRUENT_DIVISIONS; i++) {
    for (int j = 0; j < i; j++) {
      const Division *first = &divisions->items[j], *second = &divisions->items[i];
      if (term_kind(terms, first->divisor) == KIND_NUMBER &&
          term_kind(terms, second->divisor) == KIND_NUMBER)
        continue;
      VECTOR_PUSH(&simplified->assertions, divisions_agree(terms, first, second));
      state_agreement(simplified, first, second, VECTOR_LAST(&simplified->assertions));
    }
  }
}

// Rewrites the operands of the open powers, and defines those whose exponents have few values left,
// now that more bounds and definitions are known. Fails like `rewrite`.
static bool define_open_powers(Simplified *simplified, Rewriter *rewriter) {
  for (int i = simplified->open_powers.count - 1; i >= 0; i--) {
    NamedPower power = simplified->open_powers.items[i];
    if (!(power.exponent = rewrite(rewriter, power.exponent)) ||
        !(power.base = rewrite(rewriter, power.base)))
      return false;
    simplified->open_powers.items[i] = power;
    int first = simplified->assertions.count;
    if (power_define(simplified->terms, &simplified->ranges, &power, &simplified->assertions))
      simplified->open_powers.items[i] = VECTOR_POP(&simplified->open_powers);
    trust_power(simplified, first);
  }
  return true;
}

static void split_conjunctions(Simplified *simplified) {
  logger_state_conjuncts(simplified->logger, &simplified->assertions);
  terms_split_conjunctions(simplified->terms, &simplified->assertions);
}

static bool rewrite_assertion(Simplified *simplified, Rewriter *rewriter, int place) {
  Term assertion = simplified->assertions.items[place], normal = rewrite(rewriter, assertion);
  simplified->assertions.items[place] = normal;
  if (simplified->logger && normal && normal != assertion) {
    logger_cite(simplified->logger, assertion);
    logger_cite_equality(simplified->logger, assertion, normal);
    logger_state(simplified->logger, normal);
  }
  return normal != TERM_NONE;
}

static bool rewrite_assertions(Simplified *simplified) {
  double start = clock_seconds();
  Rewriter rewriter;
  rewriter_init(&rewriter, simplified);
  if (simplified->round == 1)
    assert_congruences(simplified);
  bool finished = define_open_powers(simplified, &rewriter);
  for (int i = 0; finished && i < simplified->assertions.count; i++)
    finished = rewrite_assertion(simplified, &rewriter, i);
  rewriter_free(&rewriter);
  if (finished)
    split_conjunctions(simplified);
  simplified->context->statistics->seconds_in_rewriting += clock_seconds() - start;
  return finished;
}

static bool eliminate_variables(Simplified *simplified) {
  int eliminated = solve_equations(simplified);
  simplified->context->statistics->eliminated_variables += (uint64_t)eliminated;
  if (eliminated)
    release_bounds(simplified, true);
  return eliminated > 0;
}

// A pass that looks for a pattern of the input runs in the first round only, since a later round
// would find the same again.
typedef enum { IN_EVERY_ROUND, IN_FIRST_ROUND } Phase;

// What follows when a pass reports a change.
typedef enum {
  THEN_GO_ON,     // the round goes on, and another one follows
  THEN_REWRITE,   // the next pass needs normal assertions, so they are rewritten within the round
  THEN_REPEAT,    // likewise, and the pass runs again on its result, up to MOST_ROUNDS times
  THEN_END_ROUND, // the remaining passes wait for the next round
} Sequel;

typedef struct {
  Pass pass;
  bool (*run)(Simplified *simplified); // says whether it changed what rewriting depends on
  Phase phase;
  Sequel sequel;
} SimplificationStep;

static const SimplificationStep steps[] = {
    {PASS_CONSTANT_SYMMETRY, break_constant_symmetry, IN_FIRST_ROUND, THEN_REWRITE},
    {PASS_UNITS, propagate_units, IN_EVERY_ROUND, THEN_GO_ON},
    {PASS_ZERO_VARIABLE, fix_zero_variable, IN_FIRST_ROUND, THEN_REWRITE},
    {PASS_BOUNDS, absorb_bounds, IN_EVERY_ROUND, THEN_GO_ON},
    {PASS_TABLES, replace_tables, IN_FIRST_ROUND, THEN_END_ROUND},
    {PASS_LOCAL_VARIABLES, eliminate_local_variables, IN_FIRST_ROUND, THEN_REPEAT},
    {PASS_ALTERNATIVES, join_alternatives, IN_FIRST_ROUND, THEN_GO_ON},
    {PASS_EQUATIONS, eliminate_variables, IN_EVERY_ROUND, THEN_GO_ON}};

// Says whether the pass ran and reported a change.
static bool run_step(Simplified *simplified, const SimplificationStep *step) {
  Context *context = simplified->context;
  if (!pass_may_run(step->pass, context->options, simplified->preservation,
                    simplified->logger ? simplified->logger->proof : NULL))
    return false;
  double start = clock_seconds();
  bool has_changed = step->run(simplified);
  pass_count_time(step->pass, context->statistics, start);
  return has_changed;
}

typedef enum { ROUND_FAILED, ROUND_WAS_LAST, ROUND_NEEDS_ANOTHER } RoundResult;

// `is_input` is false for formulas that have been simplified before.
static RoundResult run_round(Simplified *simplified, bool is_input, bool is_last) {
  if (!rewrite_assertions(simplified))
    return ROUND_FAILED;
  if (is_last)
    return ROUND_WAS_LAST;
  bool is_first = is_input && simplified->round == 0, has_changed = false;
  for (const SimplificationStep *step = steps; step < steps + COUNT_OF(steps); step++) {
    bool is_due = step->phase == IN_EVERY_ROUND || (step->phase == IN_FIRST_ROUND && is_first);
    for (int runs = 1; is_due && run_step(simplified, step); runs++) {
      if (step->sequel == THEN_END_ROUND)
        return ROUND_NEEDS_ANOTHER;
      if (step->sequel != THEN_GO_ON && !rewrite_assertions(simplified))
        return ROUND_FAILED;
      has_changed |= step->sequel == THEN_GO_ON;
      is_due = step->sequel == THEN_REPEAT && runs < MOST_ROUNDS;
    }
    if (simplified_is_refuted(simplified))
      return ROUND_WAS_LAST;
  }
  // The second round asserts the congruences of the divisions that the first one has named.
  return has_changed || (is_first && simplified->divisions.count) ? ROUND_NEEDS_ANOTHER
                                                                  : ROUND_WAS_LAST;
}

// The steps that wait until substitution has shown which arrays and powers there are. Says whether
// they need further rounds.
static bool take_late_steps(Simplified *simplified) {
  static const SimplificationStep reads = {.pass = PASS_READS, .run = decide_to_expand_reads};
  if (simplified_is_refuted(simplified))
    return false;
  bool expands = run_step(simplified, &reads);
  return define_exponentials(simplified) || expands;
}

static RoundResult run_rounds(Simplified *simplified, bool is_input) {
  RoundResult result;
  for (int last = simplified->round + MOST_ROUNDS;
       (result = run_round(simplified, is_input, simplified->round == last)) ==
       ROUND_NEEDS_ANOTHER;)
    simplified->round++;
  return result;
}

static void assert_extensionality(Simplified *simplified) {
  Extensionality state = {.logger = simplified->logger};
  for (int i = 0, count = simplified->assertions.count; i < count; i++)
    extensionality_instantiate(&state, simplified->terms, simplified->assertions.items[i],
                               &simplified->assertions, &simplified->context->budget);
  extensionality_free(&state);
}

static bool simplify_with(Simplified *simplified, const Term *assertions, int count,
                          bool is_input) {
  Terms *terms = simplified->terms;
  // With a proof, each lifted atom costs a dozen steps, which is more than it saves the search.
  int64_t size = terms_size(terms);
  simplified->lifting_limit = (int)MIN(simplified->logger ? 3 * size + LOGGED_TERMS_AT_LEAST
                                                          : 8 * size + LIFTED_TERMS_AT_LEAST,
                                       INT_MAX / 4);
  simplified->writes_pairs = true;
  simplified->factoring_allowance = (int64_t)terms_size(terms) + FACTORED_SUMMANDS_AT_LEAST;
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&simplified->assertions, assertions[i]);
  assert_extensionality(simplified);
  // With conjunctions split first, a proof rewrites only the conjuncts that its refutation uses.
  if (simplified->logger)
    split_conjunctions(simplified);
  simplified->ranges.is_linear = simplified->logger != NULL;
  int degree = terms_degree(terms, &simplified->assertions, HIGHEST_TERM_DEGREE);
  simplified->too_large = degree > HIGHEST_TERM_DEGREE;
  // A proof has no lemmas on the order of powers, so bases would be of no use to it.
  simplified->keeps_bases =
      degree > 2 && !simplified->logger && should_keep_bases(terms, &simplified->assertions);
  RoundResult result = run_rounds(simplified, is_input);
  if (result == ROUND_WAS_LAST && take_late_steps(simplified)) {
    simplified->round++;
    result = run_rounds(simplified, is_input);
  }
  if (result == ROUND_FAILED)
    return false;
  if (simplified_is_refuted(simplified))
    return true;
  release_bounds(simplified, false);
  return true;
}

bool simplify(Simplified *simplified, Terms *terms, const Term *assertions, int count,
              Preservation preservation, Context *context) {
  *simplified = (Simplified){
      .terms = terms, .context = context, .logger = context->logger, .preservation = preservation};
  return simplify_with(simplified, assertions, count, true);
}

bool specialise(Simplified *child, const Simplified *parent, const Term *assertions, int count) {
  assert(!parent->divisions.count);
  *child = (Simplified){.terms = parent->terms,
                        .context = parent->context,
                        .logger = parent->logger,
                        .preservation = KEEP_EQUIVALENCE};
  FOR_EACH (assertion, &parent->assertions)
    VECTOR_PUSH(&child->assertions, *assertion);
  FOR_EACH (definition, &parent->definitions)
    VECTOR_PUSH(&child->definitions, *definition);
  return simplify_with(child, assertions, count, false);
}
