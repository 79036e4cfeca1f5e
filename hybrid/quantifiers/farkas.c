#include "hybrid/quantifiers/farkas.h"

#include "core/simplify/dnf.h"
#include "core/terms/copier.h"

// Degrees in the bound variables saturate here.
enum { NOT_LINEAR = 2 };
// The body is copied once for each bound variable, up to so many terms in all.
enum { MOST_COPIED_TERMS = 1000000 };

typedef struct {
  Terms *terms;
  Budget *budget;
  IntVector degrees; // by index of term
  bool is_template;
  Sort sort; // of the multipliers
  // Copier 0 sets all bound variables to 0. Copier i differs from it in setting the i-th to 1.
  VECTOR(Copier) points;
} Farkas;

static int degree_of(const Farkas *farkas, Term term) {
  return int_map_get(&farkas->degrees, term_index(term));
}

static void measure(Farkas *farkas, Term term) {
  const Terms *terms = farkas->terms;
  TermKind kind = term_kind(terms, term);
  int degree = degree_of(farkas, term), unknown_children = 0;
  for (int i = 0; i < term_arity(terms, term); i++) {
    Term child = term_child(terms, term, i);
    degree = kind == KIND_PRODUCT ? degree + degree_of(farkas, child)
                                  : MAX(degree, degree_of(farkas, child));
    unknown_children += term_kind(terms, child) != KIND_NUMBER;
  }
  bool is_linear =
      kind == KIND_VARIABLE || kind == KIND_SUM || kind == KIND_PRODUCT ||
      kind == KIND_LESS_EQUAL ||
      (kind == KIND_DIVIDE && term_kind(terms, term_child(terms, term, 1)) == KIND_NUMBER);
  degree = degree && !is_linear ? NOT_LINEAR : MIN(degree, NOT_LINEAR);
  int_map_set(&farkas->degrees, term_index(term), degree);
  farkas->is_template |= kind == KIND_PRODUCT && degree == 1 && unknown_children > 1;
  farkas->sort = MAX(farkas->sort, term_sort(terms, term));
}

static Term split_equation(void *terms, Term formula) {
  if (term_kind(terms, formula) == KIND_AND)
    return TERM_NONE;
  if (term_kind(terms, formula) != KIND_EQUAL ||
      !type_is_number(term_type(terms, term_child(terms, formula, 0))))
    return formula;
  Term left = term_child(terms, formula, 0), right = term_child(terms, formula, 1);
  return terms_and(terms, terms_less_equal(terms, left, right),
                   terms_less_equal(terms, right, left));
}

static Term keep_free(void *farkas, Term term) {
  return degree_of(farkas, term) ? TERM_NONE : term;
}

static Term number(const Farkas *farkas, int value) {
  return terms_constant(farkas->terms, rational_of(value));
}

static void add_point(Farkas *farkas, Term quantifier, int unit) {
  Terms *terms = farkas->terms;
  Copier point = {.source = terms, .target = terms, .replace = keep_free, .client = farkas};
  for (int i = 1; i < term_arity(terms, quantifier); i++)
    copier_set(&point, term_child(terms, quantifier, i), number(farkas, i == unit));
  VECTOR_PUSH(&farkas->points, point);
}

// The left side of an inequality less its right side at a point; TERM_NONE if the budget expires.
static Term difference_at(Farkas *farkas, Term atom, int point) {
  Terms *terms = farkas->terms;
  Term copy =
      copier_copy(&farkas->points.items[point], term_positive(atom), INT32_MAX, farkas->budget);
  return copy ? terms_add_multiple(terms, term_child(terms, copy, 0), rational_of(-1),
                                   term_child(terms, copy, 1))
              : TERM_NONE;
}

// A combination of inequalities `row <= 0` and `row < 0`.
typedef struct {
  IntVector sums;  // its constant, and then its coefficient of each bound variable
  Term strictness; // the sum of the multipliers of the strict rows
  IntVector conditions;
} Combination;

static bool add_row(Farkas *farkas, Combination *combination, Term literal) {
  Terms *terms = farkas->terms;
  Term multiplier = terms_variable(terms, farkas->sort),
       constant = difference_at(farkas, literal, 0);
  VECTOR_PUSH(&combination->conditions, terms_less_equal(terms, number(farkas, 0), multiplier));
  for (int i = 0; i < farkas->points.count; i++) {
    Term entry = difference_at(farkas, literal, i), *sum = &combination->sums.items[i];
    if (!entry || !constant)
      return false;
    entry = i ? terms_add_multiple(terms, entry, rational_of(-1), constant) : entry;
    *sum = terms_add_multiple(terms, *sum, rational_of(term_is_negated(literal) ? -1 : 1),
                              terms_binary(terms, KIND_PRODUCT, farkas->sort, multiplier, entry));
  }
  // A strict row of integers is a closed one with a constant that is 1 greater.
  bool is_integer = term_sort(terms, term_child(terms, literal, 0)) == SORT_INT &&
                    term_sort(terms, term_child(terms, literal, 1)) == SORT_INT;
  Term *margin = is_integer ? &combination->sums.items[0] : &combination->strictness;
  if (term_is_negated(literal))
    *margin = terms_add_multiple(terms, *margin, rational_of(1), multiplier);
  return true;
}

// A case is false if a literal without bound variables is, or if its rows combine to `c <= 0` with
// a positive c, or to `c < 0` with a c that is not negative.
static Term deny_case(Farkas *farkas, const IntVector *literals) {
  Terms *terms = farkas->terms;
  Term zero = number(farkas, 0), free_part = TERM_TRUE;
  Combination combination = {.strictness = zero};
  while (combination.sums.count < farkas->points.count)
    VECTOR_PUSH(&combination.sums, zero);
  bool is_whole = true;
  FOR_EACH (literal, literals) {
    if (!degree_of(farkas, *literal))
      free_part = terms_and(terms, free_part, *literal);
    else if (degree_of(farkas, *literal) == 1 && term_kind(terms, *literal) == KIND_LESS_EQUAL)
      is_whole = is_whole && add_row(farkas, &combination, *literal);
  }
  IntVector *conditions = &combination.conditions;
  for (int i = 1; i < combination.sums.count; i++)
    VECTOR_PUSH(conditions, terms_equal(terms, combination.sums.items[i], zero));
  Term constant = combination.sums.items[0];
  VECTOR_PUSH(conditions, terms_less_equal(terms, zero, constant));
  VECTOR_PUSH(conditions,
              term_not(terms_and(terms, terms_less_equal(terms, constant, zero),
                                 terms_less_equal(terms, combination.strictness, zero))));
  Term denial = terms_or(terms, term_not(free_part), terms_conjunction(terms, conditions));
  VECTOR_FREE(&combination.sums);
  VECTOR_FREE(conditions);
  return is_whole ? denial : TERM_NONE;
}

static Term deny_cases(Farkas *farkas, Dnf *dnf, Term body) {
  IntVector literals = {0};
  Term denial = dnf_case_count(dnf, body) ? TERM_TRUE : TERM_NONE;
  for (int i = 0; denial && i < dnf_case_count(dnf, body); i++) {
    literals.count = 0;
    dnf_append_case(dnf, farkas->terms, body, i, &literals);
    budget_spend(farkas->budget, 100 * (int64_t)literals.count * farkas->points.count);
    Term next = budget_expired(farkas->budget) ? TERM_NONE : deny_case(farkas, &literals);
    denial = next ? terms_and(farkas->terms, denial, next) : TERM_NONE;
  }
  VECTOR_FREE(&literals);
  return denial;
}

Term farkas_denial(Terms *terms, Term quantifier, Budget *budget) {
  Copier splitter = {.source = terms, .target = terms, .replace = split_equation, .client = terms};
  Term body = copier_copy(&splitter, term_child(terms, quantifier, 0), INT32_MAX, budget),
       denial = TERM_NONE;
  copier_free(&splitter);
  if (!body || terms_reach_kind(terms, &body, 1, KIND_EXISTS))
    return TERM_NONE;
  Farkas farkas = {.terms = terms, .budget = budget, .sort = SORT_INT};
  for (int i = 1; i < term_arity(terms, quantifier); i++)
    int_map_set(&farkas.degrees, term_index(term_child(terms, quantifier, i)), 1);
  IntVector reached = terms_reachable_from(terms, body);
  FOR_EACH (term, &reached)
    measure(&farkas, *term);
  if (farkas.is_template &&
      (int64_t)reached.count * term_arity(terms, quantifier) <= MOST_COPIED_TERMS) {
    Dnf dnf = {0};
    dnf_measure(&dnf, terms, &reached);
    for (int i = 0; i < term_arity(terms, quantifier); i++)
      add_point(&farkas, quantifier, i);
    denial = deny_cases(&farkas, &dnf, body);
    dnf_free(&dnf);
  }
  FOR_EACH (point, &farkas.points)
    copier_free(point);
  VECTOR_FREE(&farkas.points);
  VECTOR_FREE(&farkas.degrees);
  VECTOR_FREE(&reached);
  return denial;
}
