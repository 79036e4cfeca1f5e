#include "core/problem/clause_form.h"

#include "core/problem/meanings.h"
#include "core/terms/polynomial.h"

enum { MOST_ESCAPES = 3 };

// A promise to encode "an escape is true, or else `term` holds". With a subject, what must hold is
// that the subject's variable equals `term`.
typedef struct {
  Term term, subject;
  int escape_count;
  Literal escapes[MOST_ESCAPES];
  bool expand;   // encode the term's own operator, even if others use it
  bool is_range; // instead of all that, bound the term by its enclosure
  Step step;     // for a proof logger: why the promise holds, unless that is plain
} Task;

struct Encoder {
  Budget *budget;
  Terms *terms;
  const Ranges *ranges;
  ProofLogger *logger;
  Problem *problem;
  IntVector *places;
  IntVector uses;       // by index of term
  IntVector forms;      // by index of term: 1 + its form
  IntVector defined;    // by term, negations too: whether its literal implies it
  IntVector operations; // by operation_key: 1 + the ordinal of its function
  VECTOR(Task) tasks;
  IntVector clause, disjuncts;
  IntVector stated; // a clause in the terms of the proof
  Polynomial polynomial;
};

static void schedule(Encoder *encoder, Task task) {
  VECTOR_PUSH(&encoder->tasks, task);
}

// For a formula that has been stated.
static void schedule_fact(Encoder *encoder, Term formula) {
  ProofLogger *logger = encoder->logger;
  schedule(encoder,
           (Task){.term = formula,
                  .step = logger ? proof_find(logger->proof, SPAN(logger_term(logger, formula)))
                                 : NO_STEP});
}

static void set_stated(Encoder *encoder, const Literal *literals, int count) {
  encoder->stated.count = 0;
  for (int i = 0; i < count; i++)
    VECTOR_PUSH(&encoder->stated, meaning_of_literal(encoder->problem, literals[i]));
}

// For a task that has been changed: states its promise, as following from the old one.
static void restate(Encoder *encoder, Task *task) {
  ProofLogger *logger = encoder->logger;
  if (!logger)
    return;
  Term claim = logger_term(logger, task->term);
  if (task->subject)
    claim = terms_equal(&logger->proof->terms, logger_term(logger, task->subject), claim);
  set_stated(encoder, task->escapes, task->escape_count);
  VECTOR_PUSH(&encoder->stated, claim);
  reason_cite(&logger->reason, task->step);
  task->step = proof_passing_lemma(logger->proof, SPAN_OF(&encoder->stated), &logger->reason);
}

static void schedule_part(Encoder *encoder, Task task) {
  restate(encoder, &task);
  schedule(encoder, task);
}

static bool is_shared(const Encoder *encoder, Term term) {
  return int_map_get(&encoder->uses, term_index(term)) > 1;
}

static void schedule_range(Encoder *encoder, Term ite) {
  Interval range = {0};
  ranges_enclose(encoder->ranges, encoder->terms, ite, &range);
  for (Side side = LOWER; side <= UPPER; side++)
    if (range.finite[side])
      schedule_fact(encoder, polynomial_bound(encoder->terms, ite, side, range.end[side]));
  interval_clear(&range);
}

// The variable that names a term.
static int variable_of(Encoder *encoder, Term term) {
  Terms *terms = encoder->terms;
  // The name of a sum, product or number is its wrapper, which no equation can confuse with it.
  TermKind kind = term_kind(terms, term);
  Term key = kind == KIND_PRODUCT || kind == KIND_SUM || kind == KIND_NUMBER
                 ? polynomial_wrap(terms, term)
                 : term;
  int place = int_map_get(encoder->places, term_index(key));
  if (place)
    return place - 1;
  int variable = problem_add_variable(encoder->problem, term_sort(terms, term) == SORT_INT);
  int_map_set(encoder->places, term_index(key), variable + 1);
  if (encoder->logger)
    int_map_set(&encoder->problem->meanings.variables, variable,
                logger_term(encoder->logger, term));
  if (kind != KIND_VARIABLE)
    schedule(encoder, (Task){.term = term, .subject = key, .expand = true});
  if (kind == KIND_ITE)
    schedule(encoder, (Task){.term = term, .is_range = true});
  return variable;
}

static int monomial_of(Encoder *encoder, Term term) {
  const Terms *terms = encoder->terms;
  if (term_kind(terms, term) != KIND_PRODUCT)
    return variable_of(encoder, term);
  if (term_arity(terms, term) == 1)
    return variable_of(encoder, term_child(terms, term, 0));
  if (!int_map_get(encoder->places, term_index(term))) {
    IntVector factors = {0};
    for (int i = 0; i < term_arity(terms, term); i++)
      VECTOR_PUSH(&factors, variable_of(encoder, term_child(terms, term, i)));
    int product = problem_add_product(encoder->problem, factors.items, factors.count);
    int_map_set(encoder->places, term_index(term), product + 1);
    VECTOR_FREE(&factors);
  }
  return encoder->places->items[term_index(term)] - 1;
}

// The problem orders monomials in its own way, so its form may be the negative of the term.
// Returns 1 + the form, negated in that case.
static int signed_form_of(Encoder *encoder, Term term) {
  int signed_form = int_map_get(&encoder->forms, term_index(term));
  if (signed_form)
    return signed_form;
  Polynomial *form = &encoder->polynomial;
  polynomial_add_term(encoder->terms, form, rational_of(1), term);
  FOR_EACH (summand, form)
    summand->variable = monomial_of(encoder, summand->variable);
  linear_normalise(form);
  int sign = rational_sign(form->items[0].coefficient);
  if (sign < 0)
    linear_negate(form);
  signed_form = sign * (problem_add_form(encoder->problem, form) + 1);
  linear_clear(form);
  int_map_set(&encoder->forms, term_index(term), signed_form);
  return signed_form;
}

static Literal add_atom(Encoder *encoder, Term atom) {
  const Terms *terms = encoder->terms;
  int signed_form = signed_form_of(encoder, atom_form(terms, atom));
  int form = abs(signed_form) - 1;
  bool is_integer = term_sort(terms, atom_form(terms, atom)) == SORT_INT;
  Side side = atom_is_lower_bound(terms, atom) == (signed_form > 0) ? LOWER : UPPER;
  Rational bound = {0};
  rational_multiply(&bound, atom_bound(terms, atom), rational_of(signed_form > 0 ? 1 : -1));
  Literal literal = term_kind(terms, atom) == KIND_EQUAL
                        ? problem_add_atom(encoder->problem, form, RELATION_EQUAL, bound)
                        : problem_add_bound(encoder->problem, form, is_integer, side, bound);
  rational_clear(&bound);
  return literal;
}

// A literal that implies the term.
static Literal literal_of(Encoder *encoder, Term term) {
  TermKind kind = term_kind(encoder->terms, term);
  bool is_atom = kind == KIND_LESS_EQUAL || kind == KIND_EQUAL;
  Literal literal = int_map_get(encoder->places, term_index(term));
  if (!literal) {
    literal = is_atom ? add_atom(encoder, term) : problem_add_boolean(encoder->problem);
    int_map_set(encoder->places, term_index(term), literal);
    if (encoder->logger)
      problem_set_meaning(encoder->problem, literal,
                          logger_term(encoder->logger, term_positive(term)));
  }
  if (term_is_negated(term))
    literal = -literal;
  if (!is_atom && kind != KIND_VARIABLE && !int_map_get(&encoder->defined, term)) {
    int_map_set(&encoder->defined, term, true);
    schedule(encoder,
             (Task){.term = term, .escape_count = 1, .escapes = {-literal}, .expand = true});
  }
  return literal;
}

static void start_clause(Encoder *encoder, const Task *task) {
  encoder->clause.count = 0;
  for (int i = 0; i < task->escape_count; i++)
    VECTOR_PUSH(&encoder->clause, task->escapes[i]);
}

static void finish_clause(Encoder *encoder, Step premise) {
  ProofLogger *logger = encoder->logger;
  if (logger) {
    set_stated(encoder, encoder->clause.items, encoder->clause.count);
    reason_cite(&logger->reason, premise);
    proof_lemma(logger->proof, SPAN_OF(&encoder->stated), &logger->reason);
  }
  problem_add_clause(encoder->problem, encoder->clause.items, encoder->clause.count);
}

// In the proof's terms: that none of the task's escapes is true.
static Term no_escape(Encoder *encoder, const Task *task) {
  set_stated(encoder, task->escapes, task->escape_count);
  FOR_EACH (escape, &encoder->stated)
    *escape = term_not(*escape);
  return terms_make(&encoder->logger->proof->terms, KIND_AND, SORT_BOOL, encoder->stated.items,
                    encoder->stated.count);
}

// Replaces the escapes by one that implies their disjunction.
static void merge_escapes(Encoder *encoder, Task *task) {
  Literal merged = problem_add_boolean(encoder->problem);
  Term none = encoder->logger ? no_escape(encoder, task) : TERM_NONE;
  if (none) {
    problem_set_meaning(encoder->problem, -merged, none);
    VECTOR_PUSH(&encoder->logger->reason.opened, none);
  }
  start_clause(encoder, task);
  VECTOR_PUSH(&encoder->clause, -merged);
  finish_clause(encoder, NO_STEP);
  task->escapes[0] = merged;
  task->escape_count = 1;
  if (none)
    VECTOR_PUSH(&encoder->logger->reason.opened, none);
  restate(encoder, task);
}

static void encode_disjunction(Encoder *encoder, const Task *task) {
  const Terms *terms = encoder->terms;
  start_clause(encoder, task);
  VECTOR_PUSH(&encoder->disjuncts, task->term);
  while (encoder->disjuncts.count) {
    Term term = VECTOR_POP(&encoder->disjuncts);
    if (term_kind(terms, term) == KIND_AND && term_is_negated(term) &&
        (!is_shared(encoder, term) || (term == task->term && task->expand))) {
      logger_open(encoder->logger, term);
      for (int i = term_arity(terms, term) - 1; i >= 0; i--)
        VECTOR_PUSH(&encoder->disjuncts, term_not(term_child(terms, term, i)));
    } else if (term != TERM_FALSE) {
      VECTOR_PUSH(&encoder->clause, literal_of(encoder, term));
    }
  }
  finish_clause(encoder, task->step);
}

static void encode_conjunction(Encoder *encoder, Task task) {
  Term conjunction = task.term;
  if (task.escape_count > 1 && term_arity(encoder->terms, conjunction) > 2)
    merge_escapes(encoder, &task);
  task.expand = false;
  for (int i = term_arity(encoder->terms, conjunction) - 1; i >= 0; i--) {
    task.term = term_child(encoder->terms, conjunction, i);
    logger_open_conjunct(encoder->logger, conjunction, i);
    schedule_part(encoder, task);
  }
}

static void encode_cases(Encoder *encoder, Task task, Term condition, Term then_term,
                         Term else_term) {
  if (task.escape_count == MOST_ESCAPES)
    merge_escapes(encoder, &task);
  task.expand = false;
  Term ite = task.term;
  int last = task.escape_count++;
  for (int holds = 0; holds <= 1; holds++) {
    task.escapes[last] = literal_of(encoder, term_not_if(condition, holds));
    task.term = holds ? then_term : else_term;
    logger_open(encoder->logger, ite);
    schedule_part(encoder, task);
  }
}

// Both cases use the second operand, so it must not be expanded in place.
static void encode_xor(Encoder *encoder, const Task *task) {
  Term left = term_child(encoder->terms, task->term, 0);
  Term right = term_not_if(term_child(encoder->terms, task->term, 1), term_is_negated(task->term));
  for (int negate = 0; negate < 2; negate++) {
    start_clause(encoder, task);
    VECTOR_PUSH(&encoder->clause, literal_of(encoder, term_not_if(left, negate)));
    VECTOR_PUSH(&encoder->clause, literal_of(encoder, term_not_if(right, negate)));
    logger_open(encoder->logger, task->term);
    finish_clause(encoder, task->step);
  }
}

static void encode_equality(Encoder *encoder, Task task) {
  task.term = polynomial_equation(encoder->terms, task.term, task.subject);
  task.subject = TERM_NONE;
  schedule_part(encoder, task);
}

static bool is_application(TermKind kind) {
  return kind == KIND_APPLY || kind == KIND_EXPONENTIAL || kind == KIND_SELECT ||
         kind == KIND_STORE || kind == KIND_CONSTANT_ARRAY;
}

static Interpretation interpretation_of(const Terms *terms, Term term) {
  TermKind kind = term_kind(terms, term);
  if (kind == KIND_APPLY || kind == KIND_EXPONENTIAL)
    return (Interpretation){.operation = kind == KIND_APPLY ? OPERATION_UNINTERPRETED
                                                            : OPERATION_EXPONENTIAL};
  Type type = term_type(terms, kind == KIND_SELECT ? term_child(terms, term, 0) : term);
  TheoryOperation writing = kind == KIND_STORE ? OPERATION_STORE : OPERATION_CONSTANT_ARRAY;
  return (Interpretation){kind == KIND_SELECT ? OPERATION_SELECT : writing, type,
                          terms_type_is_infinite(terms, terms_array_sort(terms, type).index)};
}

static int operation_key(Interpretation interpretation) {
  int sort = interpretation.array_type ? interpretation.array_type - FIRST_ARRAY_TYPE : 0;
  return sort * (OPERATION_CONSTANT_ARRAY + 1) + (int)interpretation.operation;
}

// Each operation gets a function of the store, so that its ordinal is that of no other function.
static int function_of(Encoder *encoder, Term term, Interpretation interpretation) {
  Terms *terms = encoder->terms;
  if (interpretation.operation == OPERATION_UNINTERPRETED)
    return term_ordinal(terms, term_child(terms, term, 0));
  int key = operation_key(interpretation);
  if (!int_map_get(&encoder->operations, key))
    int_map_set(&encoder->operations, key,
                1 + term_ordinal(terms, terms_function(terms, term_type(terms, term))));
  return encoder->operations.items[key] - 1;
}

static void encode_application(Encoder *encoder, Term term) {
  const Terms *terms = encoder->terms;
  TermKind kind = term_kind(terms, term);
  encoder->clause.count = 0;
  for (int i = kind == KIND_APPLY || kind == KIND_CONSTANT_ARRAY; i < term_arity(terms, term); i++)
    VECTOR_PUSH(&encoder->clause, variable_of(encoder, term_child(terms, term, i)));
  Interpretation interpretation = interpretation_of(terms, term);
  int function = function_of(encoder, term, interpretation);
  applications_add(&encoder->problem->applications, function, &encoder->clause,
                   variable_of(encoder, term))
      ->interpretation = interpretation;
}

static void encode(Encoder *encoder, Task task) {
  const Terms *terms = encoder->terms;
  Term term = task.term;
  TermKind kind = term_kind(terms, term);
  bool negated = term_is_negated(term), expand = task.expand || !is_shared(encoder, term);
  if (term == TERM_TRUE)
    return;
  if (task.is_range)
    schedule_range(encoder, term);
  else if (expand && kind == KIND_ITE)
    encode_cases(encoder, task, term_child(terms, term, 0),
                 term_not_if(term_child(terms, term, 1), negated),
                 term_not_if(term_child(terms, term, 2), negated));
  else if (is_application(kind) && task.subject == term)
    encode_application(encoder, term);
  else if (task.subject)
    encode_equality(encoder, task);
  else if (expand && kind == KIND_XOR)
    encode_xor(encoder, &task);
  else if (expand && kind == KIND_AND && !negated)
    encode_conjunction(encoder, task);
  else
    encode_disjunction(encoder, &task);
}

Encoder *encoder_new(ClauseForm *form, const Simplified *simplified) {
  *form = (ClauseForm){0};
  problem_init(&form->problem);
  form->problem.meanings.proof = simplified->logger ? simplified->logger->proof : NULL;
  Encoder *encoder = ALLOCATE(Encoder, 1);
  *encoder = (Encoder){.budget = &simplified->context->budget,
                       .terms = simplified->terms,
                       .ranges = &simplified->ranges,
                       .logger = simplified->logger,
                       .problem = &form->problem,
                       .places = &form->places};
  return encoder;
}

void encoder_delete(Encoder *encoder) {
  VECTOR_FREE(&encoder->uses);
  VECTOR_FREE(&encoder->forms);
  VECTOR_FREE(&encoder->defined);
  VECTOR_FREE(&encoder->operations);
  VECTOR_FREE(&encoder->tasks);
  VECTOR_FREE(&encoder->clause);
  VECTOR_FREE(&encoder->disjuncts);
  VECTOR_FREE(&encoder->stated);
  linear_free(&encoder->polynomial);
  free(encoder);
}

static bool finish_tasks(Encoder *encoder) {
  for (; encoder->tasks.count && !budget_expired(encoder->budget);
       budget_spend(encoder->budget, 30))
    encode(encoder, VECTOR_POP(&encoder->tasks));
  return encoder->tasks.count == 0;
}

bool encoder_assert(Encoder *encoder, Term term, Literal guard) {
  terms_add_use(encoder->terms, term, &encoder->uses);
  schedule(encoder, (Task){.term = term, .escape_count = guard != 0, .escapes = {-guard}});
  return finish_tasks(encoder);
}

Literal encoder_literal(Encoder *encoder, Term term) {
  terms_add_use(encoder->terms, term, &encoder->uses);
  Literal literal = literal_of(encoder, term);
  return finish_tasks(encoder) ? literal : 0;
}

bool clause_form_build(ClauseForm *form, const Simplified *simplified) {
  Encoder *encoder = encoder_new(form, simplified);
  encoder->uses = terms_count_uses(simplified->terms, &simplified->assertions);
  for (int i = simplified->assertions.count - 1; i >= 0; i--)
    schedule_fact(encoder, simplified->assertions.items[i]);
  bool finished = finish_tasks(encoder);
  encoder_delete(encoder);
  return finished;
}

void clause_form_free(ClauseForm *form) {
  problem_free(&form->problem);
  VECTOR_FREE(&form->places);
}

Term term_of_bound(Terms *terms, Term form, Side side, Rational limit) {
  Term number = terms_constant(terms, limit);
  return side == UPPER ? terms_less_equal(terms, form, number)
                       : terms_less_equal(terms, number, form);
}

Term term_of_atom(Terms *terms, const Atom *atom, Term form) {
  assert(atom->relation != RELATION_NONE);
  if (atom->relation == RELATION_EQUAL)
    return terms_equal(terms, form, terms_constant(terms, atom->bound));
  return term_of_bound(terms, form, atom->relation == RELATION_AT_MOST ? UPPER : LOWER,
                       atom->bound);
}
