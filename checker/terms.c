#include "terms.h"

#include <limits.h>

enum { MOST_SUBSTITUTED = 2000000, WORK_PER_TERM = 16 };

const Signature signatures[] = {
    [OP_TRUE] = {"true", 0, 0, "no operands"},
    [OP_AND] = {"and", 0, INT_MAX, "literals"},
    [OP_XOR] = {"xor", 2, 2, "two literals"},
    [OP_AT_MOST] = {"<=", 2, 2, "two numeric terms"},
    [OP_EQUAL] = {"=", 2, 2, "two numeric terms"},
    [OP_ITE] = {"ite", 3, 3, "a literal, and two literals or two numeric terms"},
    [OP_SUM] = {"+", 2, INT_MAX, "pairs of a number and a numeric term"},
    [OP_PRODUCT] = {"*", 1, INT_MAX, "numeric terms"},
    [OP_DIVIDE] = {"/", 2, 2, "two numeric terms"},
    [OP_FLOOR] = {"floor", 1, 1, "a numeric term"},
    [OP_DIV] = {"div", 2, 2, "two whole terms"},
    [OP_MOD] = {"mod", 2, 2, "two whole terms"},
    [OP_POWER] = {"^", 2, 2, "two numeric terms"},
    [OP_INT_POWER] = {"int^", 2, 2, "two whole terms"},
    [OP_APPLY] = {"apply", 2, INT_MAX, "a function, and a numeric term for each parameter"},
    [OP_SELECT] = {"select", 2, 2, "an array, and an index that fits its sort"},
    [OP_STORE] = {"store", 3, 3, "an array, and an index and an element that fit its sort"},
    [OP_CONST] = {"const", 2, 2, "an array sort, and an element that fits it"},
    [OP_DIFF] = {"diff", 2, 2, "two arrays of one sort"},
    [OP_ROOT] = {"root-obj", 2, 2, "a polynomial and a numeral"},
};

static bool fits_sort(Term term, int sort) {
  return sort == SORT_REAL || (sort == SORT_INT ? term.type == TYPE_WHOLE : term.sort == sort);
}

// The operand is numeric, and those before it fit.
static bool fits_array(const Terms *terms, Operator op, const int *operands, int place) {
  int array = array_sort_of(terms, op, operands);
  if (place == 0)
    return is_array_sort(terms, array);
  int wanted = op == OP_DIFF                  ? array
               : op == OP_CONST || place == 2 ? element_sort(terms, array)
                                              : index_sort(terms, array);
  return fits_sort(term_of(terms, operands[place]), wanted);
}

static bool fits(const Terms *terms, Operator op, const int *operands, int count, int place) {
  int operand = operands[place];
  Term term = term_of(terms, operand);
  if (op == OP_AND || op == OP_XOR ||
      (op == OP_ITE && (place == 0 || terms_is_boolean(terms, operands[1]))))
    return term.type == TYPE_BOOLEAN;
  if (op == OP_APPLY && place == 0)
    return operand > 0 && term.op == OP_FUNCTION && term.index == count - 1;
  if (op == OP_SUM && place % 2 == 0)
    return operand > 0 && term.op == OP_NUMBER && place + 1 < count;
  if (is_array_operator(op))
    return terms_is_numeric(terms, operand) && fits_array(terms, op, operands, place);
  bool must_be_whole = op == OP_DIV || op == OP_MOD || op == OP_INT_POWER;
  return terms_is_numeric(terms, operand) && (!must_be_whole || term.type == TYPE_WHOLE);
}

static Type type_of(const Terms *terms, Operator op, const int *operands, int count) {
  if (op <= OP_EQUAL || (op == OP_ITE && terms_is_boolean(terms, operands[1])))
    return TYPE_BOOLEAN;
  if (op == OP_APPLY)
    return term_of(terms, operands[0]).type;
  if (op == OP_DIVIDE || op == OP_POWER || op == OP_ROOT)
    return TYPE_REAL;
  for (int i = 0; i < count && op != OP_FLOOR; i++)
    if (term_of(terms, operands[i]).type == TYPE_REAL)
      return TYPE_REAL;
  return TYPE_WHOLE;
}

// Of Int and Real, the type says all that there is to know.
static void set_sort(Term *term, int sort) {
  term->type = sort == SORT_REAL ? TYPE_REAL : TYPE_WHOLE;
  term->sort = sort == SORT_INT || sort == SORT_REAL ? 0 : sort;
}

static int sort_of_array_term(const Terms *terms, Operator op, const int *operands) {
  int array = array_sort_of(terms, op, operands);
  return op == OP_SELECT ? element_sort(terms, array)
         : op == OP_DIFF ? index_sort(terms, array)
                         : array;
}

static void classify(const Terms *terms, Term *term, const int *operands) {
  if (is_array_operator(term->op)) {
    set_sort(term, sort_of_array_term(terms, term->op, operands));
    return;
  }
  term->type = type_of(terms, term->op, operands, term->count);
  if (term->op == OP_APPLY)
    term->sort = term_of(terms, operands[0]).sort;
  if (term->op == OP_ITE && term_of(terms, operands[1]).sort == term_of(terms, operands[2]).sort)
    term->sort = term_of(terms, operands[1]).sort;
}

// The table and `all` grow together, so a term that was not there is the last one of both.
static int intern(Terms *terms, const void *key, size_t size, Term term) {
  spend(terms->guard, WORK_PER_TERM + (int64_t)(size / sizeof(int)));
  int number = table_intern(&terms->table, key, size);
  if (number == terms->all.count) {
    term.operands = (const int *)terms->table.keys.items[number].bytes + 1;
    term.has_array |= is_array_sort(terms, term.sort);
    PUSH(&terms->all, term);
  }
  return number;
}

int terms_make(Terms *terms, Operator op, const int *operands, int count) {
  Term term = {.op = op, .count = count};
  term.is_constant = op == OP_SUM || op == OP_PRODUCT || op == OP_DIVIDE;
  bool is_right = count >= signatures[op].least && count <= signatures[op].most;
  AT(&terms->key, count) = 0;
  terms->key.items[0] = op;
  for (int i = 0; i < count && is_right; i++) {
    is_right = fits(terms, op, operands, count, i);
    term.is_open |= term_of(terms, operands[i]).is_open;
    term.has_array |= term_of(terms, operands[i]).has_array;
    term.is_constant &= term_of(terms, operands[i]).is_constant;
    terms->key.items[i + 1] = operands[i];
  }
  if (!is_right)
    FAIL(terms->guard, "'%s' takes %s", signatures[op].name, signatures[op].operands);
  classify(terms, &term, operands);
  return intern(terms, terms->key.items, (count + 1) * sizeof(int), term);
}

int terms_number(Terms *terms, const Number *value) {
  Term term = {.op = OP_NUMBER, .index = terms->numbers.count, .is_constant = true};
  term.type = !value->big || is_whole(value->big) ? TYPE_WHOLE : TYPE_REAL;
  term.sort = !value->big && (value->word == 0 || value->word == 1) ? SORT_BOOL : 0;
  RESERVE(&terms->key, 4 + (value->big ? bits_of(value->big) / 16 : 0));
  terms->key.items[0] = OP_NUMBER;
  terms->key.items[1] = value->big != NULL;
  char *digits = memcpy(terms->key.items + 2, &value->word, sizeof value->word);
  size_t size = value->big ? strlen(mpq_get_str(digits, 32, value->big)) : sizeof value->word;
  int number = intern(terms, terms->key.items, 2 * sizeof(int) + size, term);
  if (term_of(terms, number).index == terms->numbers.count) {
    Number copy = {0};
    number_copy(&copy, value);
    PUSH(&terms->numbers, copy);
  }
  return number;
}

// The results of a Boolean function are compared with 1, so they are whole but need not be bits.
int terms_symbol(Terms *terms, int sort, int arity) {
  int key[] = {OP_SYMBOL, terms->all.count};
  Term term = {.op = arity ? OP_FUNCTION : OP_SYMBOL, .type = TYPE_BOOLEAN, .index = arity};
  if (arity || sort != SORT_BOOL)
    set_sort(&term, sort == SORT_BOOL ? SORT_INT : sort);
  return intern(terms, key, sizeof key, term);
}

int terms_parameter(Terms *terms, int sort, int index) {
  int key[] = {OP_PARAMETER, sort, index};
  Term term = {.op = OP_PARAMETER, .type = TYPE_BOOLEAN, .index = index, .is_open = true};
  if (sort != SORT_BOOL)
    set_sort(&term, sort);
  return intern(terms, key, sizeof key, term);
}

void terms_start(Terms *terms, Guard *guard) {
  terms->guard = guard;
  terms_symbol(terms, SORT_REAL, 0); // takes up 0, which has no negative
  terms_make(terms, OP_TRUE, NULL, 0);
  terms_number(terms, WORD(0));
  terms_number(terms, WORD(1));
  terms_number(terms, WORD(-1));
}

void terms_free(Terms *terms) {
  for (int i = 0; i < terms->numbers.count; i++)
    number_clear(&terms->numbers.items[i]);
  number_clear(&terms->partial);
  table_free(&terms->table);
  FREE_ALL(terms->all.items, terms->numbers.items, terms->key.items, terms->stack.items,
           terms->order.items, terms->images.items);
}

void terms_walk(Terms *terms, int root, bool (*is_wanted)(void *, int), void *context,
                IntVector *order) {
  // It is paid for afterwards, so that no term stays seen, and must not start while in debt.
  spend(terms->guard, 1);
  int64_t work = 0;
  order->count = 0;
  // On the stack, a negated term is one whose operands are above it.
  for (PUSH(&terms->stack, abs(root)); terms->stack.count; work += 2) {
    int next = terms->stack.items[--terms->stack.count];
    Term *term = &terms->all.items[abs(next)];
    if (next < 0) {
      PUSH(order, -next);
    } else if (!term->is_seen && is_wanted(context, next)) {
      term->is_seen = true;
      PUSH(&terms->stack, -next);
      for (int i = 0; i < term->count && term->op != OP_ROOT; i++)
        PUSH(&terms->stack, abs(term->operands[i]));
    }
  }
  for (int i = 0; i < order->count; i++)
    terms->all.items[order->items[i]].is_seen = false;
  spend(terms->guard, work);
}

static bool is_open(void *terms, int term) {
  return term_of(terms, term).is_open;
}

static int image_of(const Terms *terms, int literal) {
  Term term = term_of(terms, literal);
  return !term.is_open ? literal : literal < 0 ? -term.image : term.image;
}

int terms_substitute(Terms *terms, int body, const int *arguments) {
  terms_walk(terms, body, is_open, terms, &terms->order);
  if (terms->order.count > MOST_SUBSTITUTED)
    GIVE_UP(terms->guard, "a defined function has more than %d terms", MOST_SUBSTITUTED);
  for (int i = 0; i < terms->order.count; i++) {
    Term term = term_of(terms, terms->order.items[i]);
    for (int j = 0; j < term.count; j++)
      AT(&terms->images, j) = image_of(terms, term.operands[j]);
    int image = term.op == OP_PARAMETER
                    ? arguments[term.index]
                    : terms_make(terms, term.op, terms->images.items, term.count);
    terms->all.items[terms->order.items[i]].image = image;
  }
  return image_of(terms, body);
}

// The image of a constant term is for good: its number, or NO_VALUE.
enum { NO_VALUE = -1 };

static bool is_unfolded(void *terms, int term) {
  return !term_of(terms, term).image;
}

static const Number *folded(const Terms *terms, int term) {
  return terms_value(terms, term_of(terms, term).image);
}

static int fold_operands(Terms *terms, Term term) {
  for (int i = 0; i < term.count; i++)
    if (term_of(terms, term.operands[i]).image == NO_VALUE)
      return NO_VALUE;
  if (term.op == OP_DIVIDE && !number_sign(folded(terms, term.operands[1])))
    return NO_VALUE;
  Number *result = &terms->partial;
  number_clear(result);
  result->word = term.op != OP_SUM;
  // From the right, so that a divisor comes first.
  for (int i = term.count - 1; i >= 0; i--) {
    const Number *operand = folded(terms, term.operands[i]);
    if (term.op == OP_SUM)
      number_add_product(terms->guard, result, operand, folded(terms, term.operands[--i]));
    else
      number_multiply(terms->guard, result, operand);
    if (term.op == OP_DIVIDE && i == 1)
      number_invert(result);
  }
  return terms_number(terms, result);
}

int terms_fold(Terms *terms, int root) {
  if (!term_of(terms, root).is_constant)
    return 0;
  terms_walk(terms, root, is_unfolded, terms, &terms->order);
  for (int i = 0; i < terms->order.count; i++) {
    int term = terms->order.items[i];
    int image = terms_value(terms, term) ? term : fold_operands(terms, term_of(terms, term));
    terms->all.items[term].image = image;
  }
  return term_of(terms, root).image == NO_VALUE ? 0 : term_of(terms, root).image;
}
