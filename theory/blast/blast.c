#include "theory/blast/blast.h"

#include "core/problem/meanings.h"
#include "theory/blast/reasons.h"

enum { MOST_GATES = 200000, WIDEST_WINDOW = 60, TICKS_PER_GATE = 150, TICKS_PER_POLL = 4000 };

bool blast_applies(const Problem *problem) {
  return problem_fits_words(problem, WIDEST_WINDOW);
}

void blast_init(Blast *blast, const Problem *problem, Context *context) {
  *blast = (Blast){.problem = problem, .context = context, .counters.circuit = &blast->circuit};
  assignment_init(&blast->solution, problem);
}

void blast_free(Blast *blast) {
  circuit_free(&blast->circuit);
  counters_free(&blast->counters);
  assignment_free(&blast->solution);
  VECTOR_FREE(&blast->monomials);
  VECTOR_FREE(&blast->parts);
  VECTOR_FREE(&blast->sides);
  VECTOR_FREE(&blast->literals);
  FOR_EACH (clause, &blast->imports)
    VECTOR_FREE(clause);
  VECTOR_FREE(&blast->imports);
}

void blast_import(Blast *blast, const SharedLiterals *clause) {
  VECTOR_PUSH(&blast->imports, (SharedLiterals){0});
  FOR_EACH (shared, clause)
    VECTOR_PUSH(&VECTOR_LAST(&blast->imports), *shared);
}

// Pays for the gates made so far, and says whether there may be more.
static bool may_grow(Blast *blast) {
  int gates = blast->circuit.gates.list.count;
  budget_spend(&blast->context->budget, 20 + (int64_t)TICKS_PER_GATE * (gates - blast->paid_gates));
  blast->paid_gates = gates;
  return gates <= MOST_GATES + blast->counters.gates && !blast->circuit.is_too_wide &&
         !budget_expired(&blast->context->budget);
}

typedef struct {
  int64_t low, high;
  bool is_whole; // it has all of the domain
} Window;

// The values of the domain within 2^bits of the one nearest to 0. An empty domain gets one value,
// which its bounds then refuse.
static Window window_of(const Blast *blast, int variable) {
  const Interval *domain = &blast->problem->domains.items[variable];
  int64_t low = domain->finite[LOWER] ? domain->end[LOWER].numerator : INT64_MIN;
  int64_t high = domain->finite[UPPER] ? domain->end[UPPER].numerator : INT64_MAX;
  int64_t home = MIN(MAX(0, low), high), reach = INT64_C(1) << blast->window_bits;
  return (Window){MIN(MAX(low, home - reach), home), MIN(high, home + reach - 1),
                  low >= home - reach && high < home + reach};
}

static bool are_windows_whole(const Blast *blast) {
  for (int i = 0; i < blast->problem->monomials.count; i++)
    if (!blast->problem->monomials.items[i].factors.count && !window_of(blast, i).is_whole)
      return false;
  return true;
}

static Word encode_variable(Blast *blast, int variable) {
  Window window = window_of(blast, variable);
  Term meaning = TERM_NONE;
  if (circuit_proof(&blast->circuit)) {
    meaning = meaning_of_monomial(blast->problem, variable);
    cite_domain(blast->problem, variable, &blast->circuit.reason);
  }
  return word_input(&blast->circuit, window.low, window.high, meaning);
}

// Multiplies the factors in order, so that products with the same first factors share their gates.
static Word encode_product(Blast *blast, const IntVector *factors) {
  Word product = blast->monomials.items[factors->items[0]];
  for (int i = 1; i < factors->count && may_grow(blast); i++)
    product = word_multiply(&blast->circuit, product, blast->monomials.items[factors->items[i]]);
  return product;
}

static int compare_widths(const void *left, const void *right) {
  const Word *a = left, *b = right;
  return a->width != b->width ? a->width - b->width : a->first - b->first;
}

// Adds the narrowest words first, and their sums after them.
static Word encode_side(Blast *blast, const Linear *form, int sign) {
  Circuit *circuit = &blast->circuit;
  blast->parts.count = 0;
  FOR_EACH (summand, form)
    if (rational_sign(summand->coefficient) == sign && may_grow(blast))
      VECTOR_PUSH(
          &blast->parts,
          word_multiply(circuit, blast->monomials.items[summand->variable],
                        word_constant(circuit, (__int128)sign * summand->coefficient.numerator)));
  VECTOR_SORT(&blast->parts, compare_widths);
  for (int i = 0; i + 1 < blast->parts.count && may_grow(blast); i += 2)
    VECTOR_PUSH(&blast->parts, word_add(circuit, blast->parts.items[i], blast->parts.items[i + 1]));
  return blast->parts.count ? VECTOR_LAST(&blast->parts) : word_constant(circuit, 0);
}

static Term bound_of_form(Blast *blast, const Linear *form, int64_t limit) {
  return circuit_proof(&blast->circuit)
             ? circuit_bound(&blast->circuit, meaning_of_form(blast->problem, form), UPPER, limit)
             : TERM_NONE;
}

// As counter_at_most. Its link is stated, since the next counter would take the reason.
static Literal count_at_most(Blast *blast, const Linear *form, int64_t limit) {
  Literal literal = counter_at_most(&blast->counters, form, blast->monomials.items, limit);
  if (literal) {
    circuit_link(&blast->circuit, literal, bound_of_form(blast, form, limit));
    circuit_cite_link(&blast->circuit, literal, bound_of_form(blast, form, limit));
  }
  return literal;
}

// Returns the atom's literal in the order encoding, or 0 if that does not suit the atom.
static Literal encode_by_counting(Blast *blast, const Atom *atom) {
  const Linear *form = &blast->problem->forms.items[atom->form];
  budget_spend(&blast->context->budget, 2 * (int64_t)form->count);
  Literal at_most = count_at_most(blast, form, atom->bound.numerator);
  if (!at_most || atom->relation != RELATION_EQUAL)
    return at_most;
  Literal below = count_at_most(blast, form, atom->bound.numerator - 1);
  circuit_cite_link(&blast->circuit, at_most, bound_of_form(blast, form, atom->bound.numerator));
  return below ? gate_and(&blast->circuit.gates, at_most, -below) : 0;
}

static Literal encode_by_adding(Blast *blast, const Atom *atom) {
  Circuit *circuit = &blast->circuit;
  Word *sides = blast->sides.items + 2 * (ptrdiff_t)atom->form;
  for (int i = 0; i < 2; i++)
    if (!sides[i].width)
      sides[i] = encode_side(blast, &blast->problem->forms.items[atom->form], i ? -1 : 1);
  int64_t bound = atom->bound.numerator;
  Word left = word_add(circuit, sides[0], word_constant(circuit, MAX(-bound, 0)));
  Word right = word_add(circuit, sides[1], word_constant(circuit, MAX(bound, 0)));
  return (atom->relation == RELATION_EQUAL ? word_equal : word_at_most)(circuit, left, right);
}

static Term meaning_of(const Blast *blast, Literal literal) {
  return circuit_proof(&blast->circuit) ? meaning_of_literal(blast->problem, literal) : TERM_NONE;
}

// An atom gets no link if its encoding has been cut short.
static Literal encode_boolean(Blast *blast, int boolean) {
  const Atom *atom = &blast->problem->atoms.items[boolean];
  if (atom->relation == RELATION_NONE)
    return gates_input(&blast->circuit.gates, boolean ? meaning_of(blast, boolean) : TERM_TRUE);
  Literal literal = encode_by_counting(blast, atom);
  if (!literal)
    literal = encode_by_adding(blast, atom);
  if (circuit_proof(&blast->circuit) && may_grow(blast))
    circuit_link(&blast->circuit, literal, meaning_of(blast, boolean));
  return literal;
}

// Cites its link too.
static Literal encoded_literal(Blast *blast, Literal literal) {
  Literal encoded = blast->literals.items[literal_boolean(literal)] * (literal > 0 ? 1 : -1);
  circuit_cite_link(&blast->circuit, encoded, meaning_of(blast, literal));
  return encoded;
}

static Literal encode_shared_literal(Blast *blast, SharedLiteral shared) {
  if (shared.literal)
    return encoded_literal(blast, shared.literal);
  Word words[] = {[LOWER] = word_constant(&blast->circuit, shared.limit.numerator),
                  [UPPER] = blast->monomials.items[shared.variable]};
  return word_at_most(&blast->circuit, words[shared.side], words[side_opposite(shared.side)]);
}

static void encode_imports(Blast *blast) {
  IntVector literals = {0};
  while (blast->encoded_imports < blast->imports.count && may_grow(blast)) {
    const SharedLiterals *clause = &blast->imports.items[blast->encoded_imports++];
    literals.count = 0;
    FOR_EACH (shared, clause)
      VECTOR_PUSH(&literals, encode_shared_literal(blast, *shared));
    if (circuit_proof(&blast->circuit))
      cite_shared_clause(blast->problem, clause, &blast->circuit.reason);
    circuit_add_clause(&blast->circuit, literals.items, literals.count);
  }
  VECTOR_FREE(&literals);
}

static void encode_clauses(Blast *blast) {
  IntVector literals = {0};
  for (int i = 0; i < problem_clause_count(blast->problem) && may_grow(blast); i++) {
    Clause clause = problem_clause(blast->problem, i);
    literals.count = 0;
    FOR_EACH (literal, &clause)
      VECTOR_PUSH(&literals, encoded_literal(blast, *literal));
    if (circuit_proof(&blast->circuit))
      cite_clause(blast->problem, clause, &blast->circuit.reason);
    circuit_add_clause(&blast->circuit, literals.items, literals.count);
  }
  // CaDiCaL reports only on Booleans that it has seen.
  Literal last = gates_input(&blast->circuit.gates, TERM_TRUE);
  cadical_add_clause(blast->circuit.gates.cadical, &last, 1);
  VECTOR_FREE(&literals);
}

// CaDiCaL does not report its work, so the ticks between two calls of this hook are estimated from
// the size of the circuit.
static bool should_stop(void *client) {
  Blast *blast = client;
  budget_spend(&blast->context->budget, TICKS_PER_POLL + blast->circuit.gates.list.count / 4);
  return budget_wants_pause(&blast->context->budget);
}

static bool encode(Blast *blast) {
  const Problem *problem = blast->problem;
  blast->paid_gates = blast->encoded_imports = 0;
  blast->is_exact = are_windows_whole(blast);
  // A refutation within narrower windows says nothing, so it is not logged.
  gates_init(&blast->circuit.gates,
             cadical_new(should_stop, blast, cadical_seed(blast->context->options->seed)),
             blast->is_exact ? problem->meanings.proof : NULL);
  counters_free(&blast->counters);
  blast->monomials.count = blast->sides.count = blast->literals.count = 0;
  for (int i = 0; i < problem->monomials.count && may_grow(blast); i++) {
    const IntVector *factors = &problem->monomials.items[i].factors;
    VECTOR_PUSH(&blast->monomials,
                factors->count ? encode_product(blast, factors) : encode_variable(blast, i));
  }
  VECTOR_EXTEND(&blast->sides, 2 * problem->forms.count);
  for (int i = 0; i < problem->atoms.count && may_grow(blast); i++)
    VECTOR_PUSH(&blast->literals, encode_boolean(blast, i));
  encode_clauses(blast);
  return may_grow(blast);
}

static void read_solution(Blast *blast) {
  for (int i = 0; i < blast->monomials.count; i++)
    if (!blast->problem->monomials.items[i].factors.count)
      rational_set(&blast->solution.values.items[i],
                   rational_of(word_value(&blast->circuit, blast->monomials.items[i])));
  for (int boolean = 1; boolean < blast->literals.count; boolean++)
    blast->solution.truths.items[boolean] =
        cadical_is_true(blast->circuit.gates.cadical, blast->literals.items[boolean]);
}

Outcome blast_run(Blast *blast) {
  Budget *budget = &blast->context->budget;
  while (!budget_wants_pause(budget)) {
    if (!blast->circuit.gates.cadical) {
      blast->window_bits += 1 + blast->window_bits / 4;
      if (blast->window_bits > WIDEST_WINDOW || !encode(blast)) {
        circuit_free(&blast->circuit);
        return budget_expired(budget) ? OUTCOME_PAUSED : OUTCOME_GAVE_UP;
      }
    }
    encode_imports(blast);
    CadicalStatus status = cadical_solve(blast->circuit.gates.cadical, NULL, 0);
    if (status == CADICAL_SAT) {
      read_solution(blast);
      return OUTCOME_SAT;
    }
    if (status == CADICAL_UNSAT && blast->is_exact)
      return OUTCOME_UNSAT;
    if (status == CADICAL_UNSAT)
      circuit_free(&blast->circuit);
  }
  return OUTCOME_PAUSED;
}

uint64_t blast_progress(const Blast *blast) {
  Cadical *cadical = blast->circuit.gates.cadical;
  return (uint64_t)blast->window_bits << 32 | (uint64_t)(cadical ? cadical_settled(cadical) : 0);
}
