#include "axioms.h"

// Up to three literals. All are 0 if there is no such clause.
typedef struct {
  int literals[3];
} Row;

#define CHOOSE(which, ...)                                                                         \
  ((which) < LENGTH(((Row[]){__VA_ARGS__})) ? (Row[]){__VA_ARGS__}[which] : (Row){{0}})
#define EQUAL(left, right) MAKE(terms, OP_EQUAL, left, right)
#define AT_MOST(left, right) MAKE(terms, OP_AT_MOST, left, right)
#define SELECT(array, index) MAKE(terms, OP_SELECT, array, index)
#define TIMES(left, right) MAKE(terms, OP_PRODUCT, left, right)
#define PLUS(left, right) MAKE(terms, OP_SUM, TERM_ONE, left, TERM_ONE, right)

// The letters are those of the table in docs/certificate-format.md.
static Row row_of_ite(Terms *terms, int t, int which, int c, int a, int b) {
  if (terms_is_boolean(terms, t))
    return CHOOSE(which, {{-c, -t, a}}, {{c, -t, b}}, {{-c, t, -a}}, {{c, t, -b}});
  return CHOOSE(which, {{-c, EQUAL(t, a)}}, {{c, EQUAL(t, b)}});
}

static Row row_of_bit(Terms *terms, int t) {
  if (term_of(terms, t).sort != SORT_BOOL)
    return (Row){{0}};
  return (Row){{EQUAL(t, TERM_ZERO), EQUAL(t, TERM_ONE)}};
}

static Row row_of_select(Terms *terms, int t, int which, Term a, int j) {
  if (which == 0)
    return row_of_bit(terms, t);
  if (a.op == OP_CONST)
    return CHOOSE(which - 1, {{EQUAL(t, a.operands[1])}});
  if (a.op != OP_STORE)
    return (Row){{0}};
  int b = a.operands[0], i = a.operands[1], v = a.operands[2];
  return CHOOSE(which - 1, {{-EQUAL(i, j), EQUAL(t, v)}}, {{EQUAL(i, j), EQUAL(t, SELECT(b, j))}});
}

static Row row_of(Terms *terms, int t, int which) {
  Term term = term_of(terms, t);
  int a = term.count > 0 ? term.operands[0] : 0, b = term.count > 1 ? term.operands[1] : 0;
  switch (term.op) {
  case OP_AND:
    return which <= term.count ? (Row){{-t, term.operands[which - 1]}} : (Row){{0}};
  case OP_XOR:
    return CHOOSE(which, {{-t, a, b}}, {{-t, -a, -b}}, {{t, -a, b}}, {{t, a, -b}});
  case OP_ITE:
    return row_of_ite(terms, t, which, a, b, term.operands[2]);
  case OP_EQUAL:
    return CHOOSE(which, {{t, -AT_MOST(a, b), -AT_MOST(b, a)}});
  case OP_FLOOR:
    return CHOOSE(which, {{AT_MOST(t, a)}}, {{-AT_MOST(PLUS(t, TERM_ONE), a)}});
  case OP_DIVIDE:
    return CHOOSE(which, {{EQUAL(b, TERM_ZERO), EQUAL(a, TIMES(b, t))}});
  case OP_DIV:
    return CHOOSE(which,
                  {{EQUAL(b, TERM_ZERO), EQUAL(a, PLUS(TIMES(b, t), MAKE(terms, OP_MOD, a, b)))}});
  case OP_MOD:
    return CHOOSE(which, {{EQUAL(b, TERM_ZERO), AT_MOST(TERM_ZERO, t)}},
                  {{AT_MOST(b, TERM_ZERO), -AT_MOST(b, t)}},
                  {{AT_MOST(TERM_ZERO, b), -AT_MOST(MAKE(terms, OP_SUM, TERM_MINUS_ONE, b), t)}});
  case OP_SELECT:
    return row_of_select(terms, t, which, term_of(terms, a), b);
  case OP_DIFF:
    return CHOOSE(which, {{EQUAL(a, b), -EQUAL(SELECT(a, t), SELECT(b, t))}}, row_of_bit(terms, t));
  default:
    return (Row){{0}};
  }
}

void axiom_define(Terms *terms, int term, int which, IntVector *clause) {
  Term defined = term_of(terms, term);
  if (defined.op == OP_AND && which == 0) {
    PUSH(clause, term);
    for (int i = 0; i < defined.count; i++)
      PUSH(clause, -defined.operands[i]);
    return;
  }
  Row row = row_of(terms, term, which);
  if (!row.literals[0])
    FAIL(terms->guard, "the term has no defining clause %d", which);
  for (int i = 0; i < LENGTH(row.literals) && row.literals[i]; i++)
    PUSH(clause, row.literals[i]);
}

void axiom_congruence(Terms *terms, int first, int second, IntVector *clause) {
  Term left = term_of(terms, first), right = term_of(terms, second);
  if (left.op < OP_PRODUCT || left.op > OP_DIFF)
    FAIL(terms->guard, "congruence does not apply to this operator");
  if (left.op != right.op || left.count != right.count ||
      (left.op == OP_APPLY && left.operands[0] != right.operands[0]))
    FAIL(terms->guard, "the terms differ in their operator, function or number of operands");
  // Arrays of different sorts may have the same code, and yet different elements.
  if (is_array_operator(left.op) && array_sort_of(terms, left.op, left.operands) !=
                                        array_sort_of(terms, right.op, right.operands))
    FAIL(terms->guard, "the terms are over different array sorts");
  PUSH(clause, EQUAL(first, second));
  for (int i = 0; i < left.count; i++)
    if (left.operands[i] != right.operands[i])
      PUSH(clause, -EQUAL(left.operands[i], right.operands[i]));
}
