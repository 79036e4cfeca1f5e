#include "residues.h"

enum { MOST_CASES = 1000000, MOST_VARIABLES = 20 }; // 2 to the 20 is more cases than that

typedef struct {
  int variables[MOST_VARIABLES], count;
  int64_t residues[MOST_VARIABLES], modulus, cases;
} Search;

static int place_of(const Search *search, int variable) {
  int place = 0;
  while (place < search->count && search->variables[place] != variable)
    place++;
  return place;
}

static void add_variables(Search *search, const Ring *ring, int monomial) {
  int count;
  const Power *powers = ring_powers(ring, monomial, &count);
  for (int i = 0; i < count; i++) {
    if (place_of(search, powers[i].variable) < search->count)
      continue;
    search->cases *= search->modulus;
    if (search->cases > MOST_CASES)
      GIVE_UP(ring->guard, "there are more than %d cases", MOST_CASES);
    search->variables[search->count++] = powers[i].variable;
  }
}

// All factors are below MOST_CASES, so no product overflows.
static int64_t evaluate(const Search *search, const Ring *ring, int64_t value, int monomial) {
  int count;
  const Power *powers = ring_powers(ring, monomial, &count);
  for (int i = 0; i < count; i++) {
    int64_t square = search->residues[place_of(search, powers[i].variable)];
    for (int exponent = powers[i].exponent; exponent; exponent /= 2) {
      spend(ring->guard, 2);
      value = exponent % 2 ? value * square % search->modulus : value;
      square = exponent > 1 ? square * square % search->modulus : 0;
    }
  }
  return value;
}

// `reduced` has pairs of a monomial and its coefficient's residue.
static bool has_solution(Search *search, const Ring *ring, const IntVector *reduced) {
  for (int64_t done = 0; done < search->cases; done++) {
    int64_t total = 0;
    for (int i = 0; i < reduced->count; i += 2)
      total += evaluate(search, ring, reduced->items[i + 1], reduced->items[i]);
    if (total % search->modulus == 0)
      return true;
    for (int i = 0; i < search->count && ++search->residues[i] == search->modulus; i++)
      search->residues[i] = 0;
  }
  return false;
}

void residues_refute(Expander *expander, int equation, mpz_srcptr modulus) {
  Guard *guard = expander->ring.guard;
  if (term_of(expander->terms, equation).op != OP_EQUAL || mpz_sgn(modulus) <= 0)
    FAIL(guard, "'modulo' takes an equation and a positive integer");
  const Polynomial *polynomial = expand_hypothesis(expander, -equation).polynomial;
  if (!has_whole_variables(expander, polynomial))
    FAIL(guard, "a variable is not whole");
  // With a large modulus only the constant may remain, and 1 stands for any residue of it but 0.
  bool is_large = mpz_cmp_ui(modulus, MOST_CASES) > 0;
  Search search = {.modulus = is_large ? MOST_CASES + 1 : mpz_get_si(modulus), .cases = 1};
  IntVector *reduced = &expander->order; // borrowed, so that a failure leaks nothing
  reduced->count = 0;
  for (int i = 0; i < polynomial->count; i++) {
    mpq_srcptr coefficient = VIEW(&polynomial->summands[i].coefficient);
    if (!is_whole(coefficient))
      FAIL(guard, "a coefficient is not whole");
    spend_on(guard, coefficient, VIEW(WORD(0)));
    if (mpz_divisible_p(mpq_numref(coefficient), modulus))
      continue;
    add_variables(&search, &expander->ring, polynomial->summands[i].monomial);
    PUSH(reduced, polynomial->summands[i].monomial);
    PUSH(reduced, is_large ? 1 : (int)mpz_fdiv_ui(mpq_numref(coefficient), search.modulus));
  }
  if (has_solution(&search, &expander->ring, reduced))
    FAIL(guard, "the equation has a solution modulo this number");
}
