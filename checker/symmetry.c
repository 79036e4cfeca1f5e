#include "symmetry.h"

enum { MOST_KEPT = 20000000 };

void restriction_free(Restriction *restriction) {
  FREE_ALL(restriction->order.items, restriction->kept.items, restriction->places.items,
           restriction->order_images.items, restriction->images.items, restriction->walked.items,
           restriction->operands.items);
  *restriction = (Restriction){0};
}

// The numbering of arrays depends on the model, so a permutation must not reach them.
static void refuse_arrays(Derivation *derivation, int term) {
  if (term_of(derivation->terms, term).has_array)
    FAIL(derivation->guard, "a restriction cannot have arrays");
}

static const Clause *read_live_clause(Derivation *derivation, int *step) {
  *step = read_step_number(derivation);
  if (!*clause_of(derivation, *step))
    FAIL(derivation->guard, "step %d has been deleted", *step);
  return *clause_of(derivation, *step);
}

static void limit_size(Derivation *derivation) {
  if (derivation->restriction.kept.count + derivation->restriction.order_images.count > MOST_KEPT)
    GIVE_UP(derivation->guard, "a restriction and its symmetries have more than %d terms",
            MOST_KEPT);
}

static void conclude_true(Derivation *derivation) {
  derivation->literals.count = 0;
  PUSH(&derivation->literals, TERM_TRUE);
}

void check_restrict(Derivation *derivation) {
  Restriction *restriction = &derivation->restriction;
  if (derivation->version < VERSION_OF_SYMMETRY || restriction->is_in_force)
    FAIL(derivation->guard, "only version 3 has a restriction, and only one");
  restriction->is_in_force = true;
  lexer_expect(derivation->lexer, TOKEN_OPEN);
  while (!lexer_accept(derivation->lexer, TOKEN_CLOSE)) {
    int term = read_reference(derivation);
    if (!terms_is_numeric(derivation->terms, term))
      FAIL(derivation->guard, "a term of the order is not numeric");
    refuse_arrays(derivation, term);
    PUSH(&restriction->order, term);
  }
  IntVector *is_kept = &restriction->operands;
  for (int step; derivation->lexer->token != TOKEN_CLOSE;) {
    const Clause *clause = read_live_clause(derivation, &step);
    spend(derivation->guard, clause->count + 1);
    AT(is_kept, step) = true;
    for (int i = 0; i < clause->count; i++) {
      refuse_arrays(derivation, clause->literals[i]);
      PUSH(&restriction->kept, clause->literals[i]);
    }
    PUSH(&restriction->kept, 0);
    limit_size(derivation);
  }
  for (int step = step_count(derivation); step > 0; step--)
    if (!AT(is_kept, step))
      delete_clause(derivation, step);
  conclude_true(derivation);
}

static bool lacks_image(void *restriction, int term) {
  return !AT(&((Restriction *)restriction)->images, term);
}

static int signed_image(const Restriction *restriction, int literal) {
  int image = restriction->images.items[abs(literal)];
  return literal < 0 ? -image : image;
}

static int permute(Derivation *derivation, int literal) {
  Restriction *restriction = &derivation->restriction;
  Terms *terms = derivation->terms;
  terms_walk(terms, literal, lacks_image, restriction, &restriction->walked);
  for (int i = 0; i < restriction->walked.count; i++) {
    int own = restriction->walked.items[i];
    Term term = term_of(terms, own);
    for (int j = 0; j < term.count; j++)
      AT(&restriction->operands, j) = signed_image(restriction, term.operands[j]);
    restriction->images.items[own] =
        term.count ? terms_make(terms, term.op, restriction->operands.items, term.count) : own;
  }
  return signed_image(restriction, literal);
}

static int read_plain_symbol(Derivation *derivation) {
  int symbol = read_reference(derivation);
  Term term = term_of(derivation->terms, symbol);
  if (symbol < 0 || term.op != OP_SYMBOL || term.has_array)
    FAIL(derivation->guard, "a cycle has something else than a symbol that is no array");
  return symbol;
}

// Disjoint cycles are a permutation, whatever else they say.
static void read_cycle(Derivation *derivation) {
  IntVector *images = &derivation->restriction.images;
  int first = read_plain_symbol(derivation);
  for (int symbol = first, is_last = false; !is_last;) {
    is_last = lexer_accept(derivation->lexer, TOKEN_CLOSE);
    int image = is_last ? first : read_plain_symbol(derivation);
    if (AT(images, symbol))
      FAIL(derivation->guard, "a symbol occurs twice in the cycles");
    Term own = term_of(derivation->terms, symbol), other = term_of(derivation->terms, image);
    if (own.type != other.type || own.sort != other.sort)
      FAIL(derivation->guard, "a cycle has symbols of different sorts");
    images->items[symbol] = image;
    symbol = image;
  }
}

// The next step must imply the image of the kept clause, which is in `literals`.
static void check_image(Derivation *derivation) {
  int step;
  const Clause *clause = read_live_clause(derivation, &step);
  assume_clause(derivation);
  for (int i = 0; i < clause->count; i++)
    if (!is_false(derivation, clause->literals[i]))
      FAIL(derivation->guard, "step %d has a literal that the image of its kept clause lacks",
           step);
  undo_trail(derivation);
  derivation->literals.count = 0;
}

void check_symmetry(Derivation *derivation) {
  Restriction *restriction = &derivation->restriction;
  if (!restriction->is_in_force || restriction->is_broken)
    FAIL(derivation->guard, "a symmetry must come after the restriction, and before any 'lex'");
  spend(derivation->guard, restriction->images.capacity);
  for (int i = 0; i < restriction->images.capacity; i++)
    restriction->images.items[i] = 0;
  while (lexer_accept(derivation->lexer, TOKEN_OPEN))
    read_cycle(derivation);
  for (int i = 0; i < restriction->kept.count; i++) {
    if (!restriction->kept.items[i]) {
      check_image(derivation);
      continue;
    }
    int image = permute(derivation, restriction->kept.items[i]);
    PUSH(&derivation->literals, image);
  }
  AT(&restriction->places, step_count(derivation) + 1) = 1 + restriction->order_images.count;
  for (int i = 0; i < restriction->order.count; i++) {
    int image = permute(derivation, restriction->order.items[i]);
    PUSH(&restriction->order_images, image);
    limit_size(derivation);
  }
  conclude_true(derivation);
}

void check_lex(Derivation *derivation) {
  Restriction *restriction = &derivation->restriction;
  int step = read_step_number(derivation), place = AT(&restriction->places, step) - 1;
  if (place < 0)
    FAIL(derivation->guard, "step %d is no symmetry", step);
  int count =
      (int)lexer_word(derivation->lexer, 1, restriction->order.count, "a place in the order");
  restriction->is_broken = true;
  spend(derivation->guard, count);
  for (int i = 0; i < count; i++) {
    int term = restriction->order.items[i], image = restriction->order_images.items[place + i];
    if (i == count - 1)
      PUSH(&derivation->literals, MAKE(derivation->terms, OP_AT_MOST, term, image));
    else if (term != image)
      PUSH(&derivation->literals, -MAKE(derivation->terms, OP_EQUAL, term, image));
  }
  assume_clause(derivation);
}
