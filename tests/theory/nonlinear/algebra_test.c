#include "tests/support/counting.h"
#include "tests/support/scripts.h"

enum { VARIABLES = 4, FORMULAS = 120 };

static void add_number(Text *text, int number) {
  text_format(text, number < 0 ? " (- %d)" : " %d", abs(number));
}

// Most summands are multiples of one variable, so that there are Horner forms and residues to find.
static void add_atom(Text *text, Random *random, const char *relation) {
  int common = random_below(random, VARIABLES);
  text_format(text, "(%s (+", relation);
  for (int summands = random_between(random, 2, 3); summands > 0; summands--) {
    text_append(text, " (*");
    add_number(text, random_between(random, 1, 3) * (random_below(random, 2) ? 1 : -1));
    for (int factors = random_between(random, 1, 3), first = true; factors > 0;
         factors--, first = false)
      text_format(text, " x%d",
                  first && random_chance(random, 0.6) ? common : random_below(random, VARIABLES));
    text_append(text, ")");
  }
  text_append(text, ")");
  add_number(text, random_between(random, -6, 6));
  text_append(text, ")");
}

static Counter count_random_formulas(McsatUse mcsat, int formulas) {
  Counter counter = {.variables = VARIABLES, .low = -4, .high = 5, .settings.mcsat = mcsat};
  for (int seed = 0; seed < formulas; seed++) {
    Random random = {(uint64_t)seed};
    Text formula = {0};
    text_append(&formula, "(and ");
    add_atom(&formula, &random, "=");
    add_atom(&formula, &random, random_below(&random, 2) ? "<" : ">");
    text_append(&formula, "(or ");
    add_atom(&formula, &random, "=");
    add_atom(&formula, &random, "=");
    text_append(&formula, "))");
    expect_same_count(&counter, text_string(&formula), (uint64_t)seed);
    VECTOR_FREE(&formula);
  }
  cr_expect_gt(counter.solutions, formulas);
  return counter;
}

Test(algebra, no_lemma_cuts_off_a_solution) {
  Statistics seen = count_random_formulas(MCSAT_NEVER, FORMULAS).statistics;
  cr_expect(seen.groebner_lemmas > 20 && seen.horner_lemmas > 20 && seen.monotonicity_lemmas > 20 &&
                seen.residue_lemmas > 20,
            "%d %d %d %d", (int)seen.groebner_lemmas, (int)seen.horner_lemmas,
            (int)seen.monotonicity_lemmas, (int)seen.residue_lemmas);
}

Test(algebra, no_core_of_mcsat_or_of_its_relaxation_cuts_off_a_solution) {
  cr_expect_gt(count_random_formulas(MCSAT_MOSTLY, FORMULAS / 3).statistics.mcsat_conflicts, 100);
}

// The modulus is a prime with more residues than are ever enumerated. The disjunction keeps the
// equations from the pass, so the theory has to find the conflicts.
Test(algebra, residues_of_powers_modulo_a_large_prime) {
  enum { PRIME = 10009 };
  int refuted = 0;
  for (int64_t residue = 2; residue < 30; residue++) {
    bool has_root = false;
    for (int64_t n = 0; n < PRIME; n++)
      has_root |= n * n % PRIME == residue || n * n * n % PRIME == residue;
    Text script = {0};
    text_format(&script,
                "(set-option :engine cdclt)(set-option :rlimit 1000000)(declare-const n Int)"
                "(declare-const q Int)(define-fun r () Int (+ (* %d q) %d))"
                "(assert (or (= (* n n) r) (= (* n n n) r)))(check-sat)",
                PRIME, (int)residue);
    Tandem *solver = tandem_new();
    bool is_refuted = !strcmp(run_script(solver, text_string(&script)), "unsat\n");
    cr_expect_eq(is_refuted, !has_root, "%d", (int)residue);
    refuted += is_refuted;
    tandem_delete(solver);
    VECTOR_FREE(&script);
  }
  cr_expect_gt(refuted, 0);
}
