#include "core/problem/digest.h"

#include "core/support/random.h"

static void mix(uint64_t *digest, int64_t value) {
  *digest = random_next(&(Random){*digest ^ (uint64_t)value});
}

static void mix_ints(uint64_t *digest, const IntVector *values) {
  mix(digest, values->count);
  FOR_EACH (value, values)
    mix(digest, *value);
}

static void mix_big_integer(uint64_t *digest, mpz_srcptr value) {
  mix(digest, mpz_sgn(value) * (int64_t)mpz_size(value));
  for (mp_size_t i = 0; i < (mp_size_t)mpz_size(value); i++)
    mix(digest, (int64_t)mpz_getlimbn(value, i));
}

static void mix_rational(uint64_t *digest, Rational value) {
  mix(digest, value.excess);
  if (rational_is_big(value)) {
    mix_big_integer(digest, mpq_numref(value.big));
    mix_big_integer(digest, mpq_denref(value.big));
  } else {
    mix(digest, value.numerator);
  }
}

static void mix_monomials(uint64_t *digest, const Problem *problem) {
  mix(digest, problem->monomials.count);
  FOR_EACH (monomial, &problem->monomials) {
    mix(digest, monomial->is_integer);
    mix_ints(digest, &monomial->factors);
  }
  FOR_EACH (domain, &problem->domains)
    for (Side side = LOWER; side <= UPPER; side++) {
      mix(digest, domain->finite[side]);
      if (domain->finite[side])
        mix_rational(digest, domain->end[side]);
    }
}

static void mix_atoms(uint64_t *digest, const Problem *problem) {
  mix(digest, problem->forms.count);
  FOR_EACH (form, &problem->forms) {
    mix(digest, form->count);
    FOR_EACH (summand, form) {
      mix(digest, summand->variable);
      mix_rational(digest, summand->coefficient);
    }
  }
  mix(digest, problem->atoms.count);
  FOR_EACH (atom, &problem->atoms) {
    mix(digest, atom->relation);
    mix(digest, atom->form);
    mix_rational(digest, atom->bound);
  }
}

int64_t problem_digest(const Problem *problem) {
  uint64_t digest = 0;
  mix(&digest, problem->is_partial);
  mix_monomials(&digest, problem);
  mix_atoms(&digest, problem);
  mix_ints(&digest, &problem->literals);
  mix_ints(&digest, &problem->clause_ends);
  FOR_EACH (application, &problem->applications) {
    mix(&digest, application->function);
    mix_ints(&digest, &application->arguments);
    mix(&digest, application->result);
  }
  return (int64_t)(digest >> 1);
}
