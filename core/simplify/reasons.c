#include "core/simplify/reasons.h"

#include "core/proof/definitions.h"

// Gives the two ends of the term's range as atoms, with TERM_NONE for an end that is infinite.
static void bounds_of(const Simplified *simplified, Term term, Term bounds[2]) {
  Interval range = {0};
  ranges_enclose(&simplified->ranges, simplified->terms, term, &range);
  for (Side side = LOWER; side <= UPPER; side++)
    bounds[side] = range.finite[side]
                       ? polynomial_bound(simplified->terms, term, side, range.end[side])
                       : TERM_NONE;
  interval_clear(&range);
}

void cite_ranges(const Simplified *simplified, Term term) {
  if (!simplified->logger)
    return;
  Polynomial summands = {0};
  polynomial_add_term(simplified->terms, &summands, rational_of(1), term);
  FOR_EACH (summand, &summands) {
    Term bounds[2] = {TERM_NONE, TERM_NONE};
    if (summand->variable)
      bounds_of(simplified, summand->variable, bounds);
    for (Side side = LOWER; side <= UPPER; side++)
      if (bounds[side])
        logger_cite(simplified->logger, bounds[side]);
  }
  linear_free(&summands);
}

void record_ite(Simplified *simplified, Term ite) {
  ranges_record_ite(&simplified->ranges, simplified->terms, ite);
  if (!simplified->logger)
    return;
  Term bounds[2];
  bounds_of(simplified, ite, bounds);
  for (Side side = LOWER; side <= UPPER; side++) {
    if (!bounds[side])
      continue;
    for (int branch = 1; branch <= 2; branch++)
      cite_ranges(simplified, term_child(simplified->terms, ite, branch));
    logger_open(simplified->logger, ite);
    logger_state(simplified->logger, bounds[side]);
  }
}

void note_divisibility(Simplified *simplified, const Polynomial *polynomial) {
  Polynomial copy = {0};
  linear_add_multiple(&copy, rational_of(1), polynomial);
  if (polynomial_atom(simplified->terms, &copy, KIND_EQUAL) == TERM_FALSE) {
    linear_add_multiple(&copy, rational_of(1), polynomial);
    note_premise(simplified, PREMISE_SPLIT,
                 polynomial_atom(simplified->terms, &copy, KIND_LESS_EQUAL));
  }
  linear_free(&copy);
}

// A read of an ite is that of one of its branches.
static void cite_branches(ProofLogger *logger, Term read) {
  const Terms *terms = &logger->proof->terms;
  logger_open(logger, read);
  read = logger_term(logger, read);
  if (term_kind(terms, term_child(terms, read, 0)) != KIND_ITE)
    return;
  Term ite = term_child(terms, read, 0), index = term_child(terms, read, 1);
  VECTOR_PUSH(&logger->reason.opened, ite);
  for (int branch = 1; branch <= 2; branch++)
    reason_cite_same_read(&logger->reason, logger->proof, ite, index,
                          term_child(terms, ite, branch), index);
}

static void cite_premise(const Simplified *simplified, Premise premise) {
  ProofLogger *logger = simplified->logger;
  if (premise.kind == PREMISE_EQUALITY)
    logger_cite_equality(logger, premise.term, premise.other);
  else if (premise.kind == PREMISE_RANGES)
    cite_ranges(simplified, premise.term);
  else if (premise.kind == PREMISE_DEFINITION)
    logger_open(logger, premise.term);
  else if (premise.kind == PREMISE_READ)
    cite_branches(logger, premise.term);
  else
    reason_split(&logger->reason, logger_term(logger, premise.term));
}

// Cites that the term equals the same operator applied to the normal forms of its children,
// which it returns.
static Term cite_congruence(const Simplified *simplified, const IntVector *results, Term term) {
  Terms *terms = simplified->terms;
  IntVector children = {0};
  for (int i = 0; i < term_arity(terms, term); i++) {
    Term child = term_child(terms, term, i), normal = int_map_get(results, term_index(child));
    VECTOR_PUSH(&children, normal ? normal : child);
  }
  Term same = terms_make(terms, term_kind(terms, term), term_sort(terms, term), children.items,
                         children.count);
  logger_compare(simplified->logger, term, same);
  logger_open(simplified->logger, same);
  VECTOR_FREE(&children);
  return same;
}

// Two arrays are equal if they agree where the axiom of extensionality says. A store that writes
// back what is there agrees with its array at its own index too.
static void cite_extensionality(ProofLogger *logger, Term array, Term result) {
  Terms *terms = &logger->proof->terms;
  Term left = logger_term(logger, array), right = logger_term(logger, result);
  if (left == right)
    return;
  Term index = terms_array_difference(terms, left, right);
  VECTOR_PUSH(&logger->reason.opened, index);
  if (term_kind(terms, left) == KIND_STORE)
    reason_cite_same_read(&logger->reason, logger->proof, right, index, right,
                          term_child(terms, left, 1));
}

static bool is_multiple(const Terms *terms, Term term) {
  return term_kind(terms, term) == KIND_PRODUCT && term_arity(terms, term) == 2 &&
         (term_kind(terms, term_child(terms, term, 0)) == KIND_NUMBER ||
          term_kind(terms, term_child(terms, term, 1)) == KIND_NUMBER);
}

static bool is_connective(TermKind kind) {
  return kind == KIND_AND || kind == KIND_XOR || kind == KIND_ITE;
}

void state_reduction(Simplified *simplified, const IntVector *results, Term term, Term result) {
  ProofLogger *logger = simplified->logger;
  TermKind kind = term_kind(simplified->terms, term);
  FOR_EACH (premise, &simplified->premises)
    cite_premise(simplified, *premise);
  // The checker normalises polynomials itself, so a step of pure arithmetic needs no statement.
  // Under a case it does, as it may use an equality that the case assumes and the premises do not
  // list.
  if ((kind == KIND_NUMBER || kind == KIND_SUM || kind == KIND_PRODUCT) &&
      !logger->reason.premises.count && !logger->proof->current->escapes.count)
    return;
  Term same = kind >= KIND_PRODUCT && !is_multiple(simplified->terms, term)
                  ? cite_congruence(simplified, results, term)
                  : term;
  if (kind == KIND_STORE || kind == KIND_CONSTANT_ARRAY)
    cite_extensionality(logger, same, result);
  if (is_connective(kind))
    logger_open(logger, term);
  if (kind != KIND_VARIABLE && is_connective(term_kind(simplified->terms, result)))
    logger_open(logger, result);
  logger->reason.topic = kind == KIND_POWER ? TOPIC_POWER : TOPIC_SIMPLIFICATION;
  logger_state_equality(logger, term, result);
  logger->reason.topic = TOPIC_SIMPLIFICATION;
}

static Term result_of(Terms *terms, const Division *division, bool is_remainder, Term divisor) {
  if (!division->remainder)
    return terms_binary(terms, KIND_DIVIDE, SORT_REAL, division->dividend, divisor);
  return terms_binary(terms, is_remainder ? KIND_MOD : KIND_DIV, SORT_INT, division->dividend,
                      divisor);
}

void state_division(Simplified *simplified, const Division *division, int first) {
  ProofLogger *logger = simplified->logger;
  if (!logger)
    return;
  Terms *terms = simplified->terms;
  Term zero = terms_constant(terms, rational_of(0));
  const Term results[] = {division->quotient, division->remainder};
  for (int i = 0; i < 2 && results[i]; i++)
    logger_name(logger, results[i], result_of(terms, division, i, division->divisor));
  for (int place = first; place < simplified->assertions.count; place++) {
    for (int i = 0; i < 2 && results[i]; i++) {
      logger_open(logger, results[i]);
      logger_compare(logger, results[i], result_of(terms, division, i, zero));
    }
    logger_open(logger, simplified->assertions.items[place]);
    logger_state(logger, simplified->assertions.items[place]);
  }
}

void state_floor(Simplified *simplified, Term variable, Term argument, int first) {
  ProofLogger *logger = simplified->logger;
  if (!logger)
    return;
  logger_name(logger, variable, terms_make(simplified->terms, KIND_FLOOR, SORT_INT, &argument, 1));
  for (int place = first; place < simplified->assertions.count; place++) {
    logger_open(logger, variable);
    logger_state(logger, simplified->assertions.items[place]);
  }
}

void trust_power(Simplified *simplified, int first) {
  ProofLogger *logger = simplified->logger;
  for (int place = first; logger && place < simplified->assertions.count; place++)
    proof_trust(logger->proof, SPAN(logger_term(logger, simplified->assertions.items[place])),
                TOPIC_POWER);
}

void state_agreement(Simplified *simplified, const Division *first, const Division *second,
                     Term agreement) {
  logger_compare(simplified->logger, first->quotient, second->quotient);
  if (first->remainder && second->remainder)
    logger_compare(simplified->logger, first->remainder, second->remainder);
  logger_open(simplified->logger, agreement);
  logger_state(simplified->logger, agreement);
}
