#include "evaluation.h"

void evaluator_start(Evaluator *evaluator, Terms *terms, const Scope *scope) {
  evaluator->terms = terms;
  evaluator->scope = scope;
  evaluator->arithmetic.guard = terms->guard;
  for (int group = 0; group < ROOT_GROUPS; group++)
    evaluator->arithmetic.degrees[group] = 1;
  expander_start(&evaluator->expander, terms);
}

void evaluator_free(Evaluator *evaluator) {
  for (int i = 0; i < evaluator->roots.count; i++)
    root_free(&evaluator->roots.items[i]);
  for (int i = 0; i < evaluator->values.capacity; i++)
    value_clear(&evaluator->values.items[i]);
  value_clear(&evaluator->scratch);
  arithmetic_free(&evaluator->arithmetic);
  expander_free(&evaluator->expander);
  FREE_ALL(evaluator->bodies.items, evaluator->roots.items, evaluator->values.items,
           evaluator->precisions.items, evaluator->order.items, evaluator->body_order.items);
}

static Value *value_of(const Evaluator *evaluator, int literal) {
  return &evaluator->values.items[abs(literal)];
}

static bool is_true(const Evaluator *evaluator, int literal) {
  const Value *value = value_of(evaluator, literal);
  return !value->hole && value->low.word == (literal > 0);
}

static void copy_literal(const Evaluator *evaluator, Value *result, int literal) {
  const Value *value = value_of(evaluator, literal);
  spend(evaluator->terms->guard, (bits_of(VIEW(&value->low)) + bits_of(VIEW(&value->high))) / 64);
  value_copy(result, value);
  if (literal < 0)
    result->low.word = !result->low.word;
}

// Sets the result to 1 or 0, unless the sign of `left` less `right` stays undecided.
static void compare(Evaluator *evaluator, Value *result, Operator op, const Value *left,
                    const Value *right) {
  value_copy(result, left);
  value_add(&evaluator->arithmetic, result, WORD(-1), right);
  int sign = value_sign(&evaluator->arithmetic, result);
  if (sign != UNDECIDED)
    value_set(result, WORD(op == OP_AT_MOST ? sign <= 0 : sign == 0));
}

static void evaluate_and(const Evaluator *evaluator, Value *result, Term term) {
  result->low.word = 1;
  for (int i = 0; i < term.count; i++) {
    if (is_true(evaluator, -term.operands[i])) {
      value_clear(result);
      return;
    }
    if (value_of(evaluator, term.operands[i])->hole)
      result->hole = value_of(evaluator, term.operands[i])->hole;
  }
}

static void evaluate_floor(Evaluator *evaluator, Value *result, const Value *operand) {
  value_set(result, operand->roots ? &operand->high : &operand->low);
  number_round_down(&result->low);
  // That is the floor of an upper bound, so it is right if it is not above the operand.
  compare(evaluator, &evaluator->scratch, OP_AT_MOST, result, operand);
  if (evaluator->scratch.hole || !evaluator->scratch.low.word)
    result->hole = evaluator->scratch.hole ? evaluator->scratch.hole : "algebraic";
}

static void evaluate_root(Evaluator *evaluator, Value *result, int term) {
  if (!term_of(evaluator->terms, term).image) {
    PUSH(&evaluator->roots, (Root){0});
    root_isolate(&LAST(&evaluator->roots), &evaluator->expander, term, evaluator->variable);
    int number = evaluator->terms->all.items[term].image = evaluator->roots.count;
    evaluator->arithmetic.degrees[number % ROOT_GROUPS] *= LAST(&evaluator->roots).degree;
  }
  int number = term_of(evaluator->terms, term).image;
  Root *root = &evaluator->roots.items[number - 1];
  root_narrow(root, evaluator->arithmetic.precision);
  // The root times the leading coefficient is an algebraic integer, within Cauchy's bound.
  value_copy(result, &(Value){NULL, (uint64_t)1 << number % ROOT_GROUPS, root->low, root->high,
                              (double)root->height + 1, (double)root->height});
}

static void evaluate_body(Evaluator *evaluator, int literal);

static _Noreturn void report_missing(const Evaluator *evaluator, int symbol) {
  const Scope *scope = evaluator->scope;
  const Binding *binding = scope->bindings.items;
  while (binding->value.term != symbol)
    binding++;
  FAIL(evaluator->terms->guard, "the model gives no value for '%.60s'",
       scope_spelling(scope, binding->name));
}

// The bodies in a model use no symbols or tables, so this recursion is one level deep.
static void call(Evaluator *evaluator, Value *result, int symbol, const int *arguments) {
  int body = AT(&evaluator->bodies, symbol);
  if (!body)
    report_missing(evaluator, symbol);
  if (evaluator->arguments) {
    result->hole = "unspecified";
    return;
  }
  evaluator->arguments = arguments;
  while (body > 0 && term_of(evaluator->terms, body).op == OP_ITE) {
    const int *operands = term_of(evaluator->terms, body).operands;
    evaluate_body(evaluator, operands[0]);
    if (value_of(evaluator, operands[0])->hole)
      break;
    body = operands[is_true(evaluator, operands[0]) ? 1 : 2];
  }
  evaluate_body(evaluator, body);
  evaluator->arguments = NULL;
  copy_literal(evaluator, result, body);
}

// `/`, `div` and `mod`. The last two round so that the remainder is not negative.
static void evaluate_division(Evaluator *evaluator, Value *result, Term term) {
  Arithmetic *arithmetic = &evaluator->arithmetic;
  const Value *dividend = value_of(evaluator, term.operands[0]);
  copy_literal(evaluator, result, term.operands[1]);
  int sign = value_sign(arithmetic, result);
  if (sign == 0)
    call(evaluator, result, evaluator->tables[term.op], term.operands);
  if (sign == 0 || sign == UNDECIDED)
    return;
  value_invert(result);
  value_multiply(arithmetic, result, dividend);
  if (term.op == OP_DIVIDE)
    return;
  number_multiply(arithmetic->guard, &result->low, WORD(sign));
  number_round_down(&result->low);
  number_multiply(arithmetic->guard, &result->low, WORD(term.op == OP_DIV ? sign : -sign));
  if (term.op == OP_MOD) {
    value_multiply(arithmetic, result, value_of(evaluator, term.operands[1]));
    value_add(arithmetic, result, WORD(1), dividend);
  }
}

static bool take_rational_root(Guard *guard, Value *base, mpz_srcptr degree) {
  if (base->roots || !mpz_fits_uint_p(degree))
    return false;
  mpq_srcptr value = VIEW(&base->low);
  spend_on(guard, value, value);
  mpq_t root;
  mpq_init(root);
  bool is_exact = mpz_root(mpq_numref(root), mpq_numref(value), mpz_get_ui(degree)) &&
                  mpz_root(mpq_denref(root), mpq_denref(value), mpz_get_ui(degree));
  number_set(&base->low, root);
  mpq_clear(root);
  return is_exact;
}

static void raise_to(Arithmetic *arithmetic, Value *result, Value *base, mpz_srcptr exponent) {
  mpz_t view;
  mpz_srcptr size = mpz_roinit_n(view, mpz_limbs_read(exponent), (mp_size_t)mpz_size(exponent));
  if (mpz_sgn(exponent) < 0)
    value_invert(base);
  result->low.word = 1;
  for (size_t bit = mpz_sizeinbase(size, 2); bit-- > 0;) {
    spend(arithmetic->guard, 4);
    value_multiply(arithmetic, result, result);
    if (mpz_tstbit(size, bit))
      value_multiply(arithmetic, result, base);
  }
}

static void evaluate_power(Evaluator *evaluator, Value *result, Term term) {
  Value *base = &evaluator->scratch;
  const Value *second = value_of(evaluator, term.operands[1]);
  copy_literal(evaluator, base, term.operands[0]);
  int sign = value_sign(&evaluator->arithmetic, base);
  mpq_srcptr exponent = VIEW(&second->low);
  bool has_inverse =
      term.op == OP_INT_POWER ? !base->low.big && labs(base->low.word) == 1 : sign != 0;
  if (base->hole || second->hole || second->roots)
    result->hole = base->hole ? base->hole : second->hole ? second->hole : "power";
  else if ((mpq_sgn(exponent) < 0 && !has_inverse) ||
           (sign < 0 && mpz_even_p(mpq_denref(exponent))))
    value_set(result, WORD(0));
  else if (is_whole(exponent) ||
           take_rational_root(evaluator->terms->guard, base, mpq_denref(exponent)))
    raise_to(&evaluator->arithmetic, result, base, mpq_numref(exponent));
  else
    result->hole = "power";
}

// The operands have their values.
static void evaluate_term(Evaluator *evaluator, int number) {
  Term term = term_of(evaluator->terms, number);
  const int *operands = term.operands;
  Value *result = value_of(evaluator, number);
  spend(evaluator->terms->guard, 4 + term.count);
  value_clear(result);
  switch (term.op) {
  case OP_TRUE:
  case OP_AND:
    evaluate_and(evaluator, result, term);
    break;
  case OP_XOR:
    compare(evaluator, result, OP_EQUAL, value_of(evaluator, operands[0]),
            value_of(evaluator, operands[1]));
    result->low.word ^= (operands[0] < 0) == (operands[1] < 0);
    break;
  case OP_AT_MOST:
  case OP_EQUAL:
    compare(evaluator, result, term.op, value_of(evaluator, operands[0]),
            value_of(evaluator, operands[1]));
    break;
  case OP_ITE:
    copy_literal(evaluator, result, operands[is_true(evaluator, operands[0]) ? 1 : 2]);
    if (value_of(evaluator, operands[0])->hole)
      result->hole = value_of(evaluator, operands[0])->hole;
    break;
  case OP_SUM:
    for (int i = 0; i < term.count; i += 2)
      value_add(&evaluator->arithmetic, result, terms_value(evaluator->terms, operands[i]),
                value_of(evaluator, operands[i + 1]));
    break;
  case OP_PRODUCT:
    copy_literal(evaluator, result, operands[0]);
    for (int i = 1; i < term.count; i++)
      value_multiply(&evaluator->arithmetic, result, value_of(evaluator, operands[i]));
    break;
  case OP_FLOOR:
    evaluate_floor(evaluator, result, value_of(evaluator, operands[0]));
    break;
  case OP_DIVIDE:
  case OP_DIV:
  case OP_MOD:
    evaluate_division(evaluator, result, term);
    break;
  case OP_POWER:
  case OP_INT_POWER:
    evaluate_power(evaluator, result, term);
    break;
  case OP_SYMBOL:
  case OP_APPLY:
    call(evaluator, result, term.count ? operands[0] : number, operands + (term.count > 0));
    break;
  case OP_ROOT:
    evaluate_root(evaluator, result, number);
    break;
  case OP_NUMBER:
    value_set(result, terms_value(evaluator->terms, number));
    break;
  case OP_PARAMETER:
    copy_literal(evaluator, result, evaluator->arguments[term.index]);
    break;
  default: // a function has no value by itself, and no term with an array comes here
    break;
  }
}

static bool is_stale(void *context, int term) {
  const Evaluator *evaluator = context;
  return evaluator->precisions.items[term] != evaluator->arithmetic.precision;
}

static void evaluate_in_order(Evaluator *evaluator, int literal, IntVector *order) {
  terms_walk(evaluator->terms, literal, is_stale, evaluator, order);
  for (int i = 0; i < order->count; i++) {
    evaluate_term(evaluator, order->items[i]);
    if (!term_of(evaluator->terms, order->items[i]).is_open)
      evaluator->precisions.items[order->items[i]] = evaluator->arithmetic.precision;
  }
}

static void evaluate_body(Evaluator *evaluator, int literal) {
  evaluate_in_order(evaluator, literal, &evaluator->body_order);
}

const Value *evaluate(Evaluator *evaluator, int literal) {
  RESERVE(&evaluator->values, evaluator->terms->all.count);
  RESERVE(&evaluator->precisions, evaluator->terms->all.count);
  evaluate_in_order(evaluator, literal, &evaluator->order);
  copy_literal(evaluator, &evaluator->scratch, literal);
  return &evaluator->scratch;
}
