// The state behind a `Tandem`, shared by the C functions and the SMT-LIB commands: terms, names,
// the stack of assertions, and the result of the last check.
#pragma once

#include "front/api/calls.h"
#include "front/api/expressions.h"
#include "front/api/objectives.h"
#include "front/api/types.h"
#include "front/tandem.h"

typedef struct {
  Term term; // TERM_NONE for an assertion that was rejected
  int label; // the symbol that names it, or NO_SYMBOL
} Assertion;

// How much there was of everything that a pop or a failed command takes back.
typedef struct {
  int terms, symbols, sorts, formulas, named, rejected, assertion_text, objectives, softs;
} Extent;

// The terms from this index on, up to the next generation, were made after the same truncation.
typedef struct {
  int first;
  uint32_t stamp;
} Generation;

// What set-option chooses, beyond the options of the engines.
typedef struct {
  bool print_success, global_declarations, produce_assertions, quote_echo, prints_decimals;
  int64_t decimal_places;
  // These need no asking, or are not to be had. They are only kept for get-option.
  bool produce_models, produce_assignments, produce_unsat_cores, produce_unsat_assumptions,
      produce_proofs, incremental;
} Settings;

// Which numbers the declared logic has.
typedef enum { LOGIC_UNSET, LOGIC_NO_NUMBERS, LOGIC_INTEGERS, LOGIC_REALS, LOGIC_MIXED } LogicKind;

// The most that a command could have changed, had it not been refused. Later answers must not
// depend on that, so each effect names the answers that turn into `unknown`.
typedef enum {
  EFFECT_QUERY,       // nothing
  EFFECT_SETTINGS,    // nothing that decides between sat and unsat
  EFFECT_NAMES,       // the meaning of known names; a use of one of those is refused in turn
  EFFECT_RESULT,      // the last result, and which optimum `box` and `pareto` give next
  EFFECT_CONSTRAINTS, // further assertions or objectives: no sat until their scope ends
  EFFECT_SCOPES,      // which assertions are in force: no answer until reset-assertions
  EFFECT_ANY,         // no answer until reset
} Effect;

struct Tandem {
  Options options;
  Settings settings;
  LogicKind logic;
  Text channels[2]; // regular and diagnostic; empty for the default
  Statistics statistics;
  Terms terms;
  VECTOR(Generation) generations;
  Symbols symbols, sorts;    // a type is its place among the sorts
  VECTOR(Meaning) functions; // the declared ones, by ordinal past those built in
  Calls calls;
  CharVector reached;      // by index of term: whether the body in which it was made has it
  IntVector copies;        // likewise: what it stands for in the call that is being expanded
  IntVector formulas;      // the assertions without a name
  VECTOR(Assertion) named; // those with one, which checks assume
  IntVector asserted;      // both kinds, in the order in which they were made
  IntVector assumed;       // the formulas of the named ones; in a check, its assumptions follow
  int rejected;            // how many commands in scope were refused with EFFECT_CONSTRAINTS
  Effect doubt;            // EFFECT_SCOPES or EFFECT_ANY while such a refusal holds; else 0
  uint32_t failures;       // a digest of where commands other than queries have failed; else 0
  int unmeasured_terms;    // about how many were made since memory was last looked at
  bool has_hidden_name;    // whether a declaration has ever hidden another meaning of its name
  Text assertion_text;     // kept under produce-assertions
  Objectives objectives;
  VECTOR(Extent) scopes;
  Extent initial; // of a new solver
  Extent kept;    // its terms and names outlive scopes
  // Its names are from before a reset-assertions. They can still be used, as in Z3, and they can be
  // declared again, as in the standard.
  Extent outdated;
  IntVector
      declarations; // by index of a variable or function: 1 + the symbol that was last given to it
  bool keeps_expressions; // a script is being parsed (expressions.h)
  ParsedScript parsed;

  atomic_int state; // a CheckState
  History history;
  bool has_result;
  bool is_model_final;     // the model has been read, or must stay as it is
  bool is_listened_to;     // the listener is being called, from within a check
  bool logs_proofs;        // so that `checked` can ask for a certificate without another search
  TandemListener listener; // of better models
  void *listener_context;
  // If set, called as each check begins. It gives the result, or fails to leave that to the solver.
  bool (*delegate)(void *context, Tandem *solver, const IntVector *assumed, Limits limits,
                   CheckResult *result);
  void *delegate_context;
  const struct ClusterTask *task; // if set, what checks are
  // If set, called as each check ends, with the limits that it had.
  void (*checked)(void *context, Tandem *solver, Limits limits);
  void *checked_context;
  struct Proof *proof; // if checks log, from the start of one until that call has ended
  CheckResult result;
  const char *reason_unknown;
  IntVector assumptions;
  Text assumption_text; // as a script wrote them, each closed by 0

  Text error, reply;
  VECTOR(TandemTerm) handles; // the last list that the library has returned
};

void solver_init(Tandem *solver);
void solver_free(Tandem *solver);

// Sets the error and returns false.
bool solver_fail(Tandem *solver, const char *format, ...) __attribute__((format(printf, 2, 3)));

static inline TypeName solver_type_name(const Tandem *solver, Type type) {
  return type_name(&solver->terms, &solver->sorts, type);
}
// These fail unless the term can serve as such.
bool solver_require_formula(Tandem *solver, Term term);
bool solver_require_objective(Tandem *solver, Term term);
bool solver_require_weight(Tandem *solver, Term weight);
// Fails if so many more terms would break a limit on memory.
bool solver_make_room(Tandem *solver, int64_t terms);

Extent solver_extent(const Tandem *solver);
void solver_restore(Tandem *solver, Extent extent);
// Under global-declarations, makes the present terms and names outlive their scope.
void solver_keep_if_global(Tandem *solver);
// As operator_apply.
Term solver_apply(Tandem *solver, TandemOperator function, Term *arguments, int count);
// The term as one of this type; TERM_NONE unless it is one already or goes from Int to Real.
Term solver_coerce(Tandem *solver, Term term, Type type);
// As `array_type`, but it sets the solver's error.
Type solver_array_type(Tandem *solver, Type index, Type element);
// The array of this type that has the element at every index.
Term solver_constant_array(Tandem *solver, Type type, Term element);

// Records that a command or a call with this effect was refused.
void solver_refuse(Tandem *solver, Effect effect);
void solver_assert(Tandem *solver, Assertion assertion);
// These return the number of the objective. With TERM_NONE, or on a wrong sort, they return -1 and
// leave the mark of a rejected assertion.
int solver_add_objective(Tandem *solver, SymbolKind kind, Term term, const char *text);
int solver_assert_soft(Tandem *solver, Term formula, Term weight, const char *id);
bool solver_push(Tandem *solver, int64_t count);
bool solver_pop(Tandem *solver, int64_t count);
// Pops every scope and empties the outermost one, but keeps the names.
void solver_reset_assertions(Tandem *solver);
// The same without the names, and without any doubt that a refusal has left.
void solver_reset(Tandem *solver);

// Those of the options, from now on.
Limits solver_limits(Tandem *solver);
// The assumed formulas stay behind the assertions until the caller cuts them off.
CheckRequest solver_request(Tandem *solver, const IntVector *assumed, Limits limits);
// The named assertions and the assumptions of the last check. The caller frees them.
IntVector solver_assumed(const Tandem *solver);
// As terms_reachable, from the assertions, the objectives and the last assumptions.
IntVector solver_used_terms(const Tandem *solver);
// Checks the assertions that have no name together with these formulas, and records no result.
CheckResult solver_decide(Tandem *solver, const IntVector *assumed, Limits limits);
// What a check tells of its progress. The functions may be NULL.
typedef struct {
  void (*report)(void *listener, double seconds); // as in Limits
  void (*narrowed)(void *listener);               // the interval of an objective
  void *listener;
} Progress;

// Checks the assertions and these assumptions, which it takes over, and optimises the objectives.
Answer solver_check(Tandem *solver, IntVector assumptions, Progress progress);
const char *describe_reason(UnknownReason reason);
// Fails unless the last check still stands and gave this answer. Any model counts as sat.
bool solver_require(Tandem *solver, Answer answer);
// Fails unless the last check still stands and has bounds for the objectives.
bool solver_require_optima(Tandem *solver);

// After unsat: candidates that suffice for it, ascending. Assumption i is candidate i. With
// `labels`, named assertion i is candidate `assumptions.count + i`.
IntVector solver_core(Tandem *solver, bool labels);
// The same with a budget of its own, for all trials together.
IntVector solver_core_within(Tandem *solver, bool labels, int64_t ticks);
