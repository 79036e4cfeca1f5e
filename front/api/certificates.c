#include "front/api/certificates.h"

#include "front/api/functions.h"
#include "hybrid/certify/certify.h"

typedef struct {
  const Tandem *solver;
  IntVector symbols; // by index of term: 1 + the symbol that declares it
  Text made_up;
} Names;

static Names collect_names(const Tandem *solver) {
  Names names = {.solver = solver};
  for (int symbol = 0; symbol < solver->symbols.entries.count; symbol++) {
    const Meaning *meaning = symbol_meaning(&solver->symbols, symbol);
    if (meaning->kind == SYMBOL_DECLARED || meaning->kind == SYMBOL_FUNCTION)
      int_map_set(
          &names.symbols,
          term_index(meaning->kind == SYMBOL_DECLARED ? meaning->value : function_term(meaning)),
          symbol + 1);
  }
  return names;
}

static const char *name_of(void *client, Term term) {
  Names *names = client;
  const Tandem *solver = names->solver;
  int symbol = int_map_get(&names->symbols, term_index(term)) - 1;
  if (symbol != NO_SYMBOL)
    return symbol_name(&solver->symbols, symbol);
  names->made_up.count = 0;
  text_format(&names->made_up, "unnamed!%d", term_index(term));
  return text_string(&names->made_up);
}

bool solver_has_refuted(const Tandem *solver) {
  return solver->has_result && solver->result.answer == ANSWER_UNSAT &&
         !solver->objectives.is_exhausted;
}

bool solver_certify(Tandem *solver, Limits limits, TandemWriter write, void *context) {
  if (!solver_has_refuted(solver))
    return solver_fail(solver, "proof is not available: the assertions have not been refuted");
  IntVector assumed = solver_assumed(solver);
  CheckRequest request = solver_request(solver, &assumed, limits);
  Names names = collect_names(solver);
  solver->state = CHECK_RUNNING;
  int error =
      certify(&request, solver->result, (CertificateOutput){write, context, name_of, &names});
  solver->state = CHECK_IDLE;
  solver->formulas.count = request.formulas.stacked;
  VECTOR_FREE(&assumed);
  VECTOR_FREE(&names.symbols);
  VECTOR_FREE(&names.made_up);
  if (error > 0)
    return solver_fail(solver, "cannot keep the proof in a temporary file in TMPDIR: %s",
                       strerror(error));
  return !error || solver_fail(solver, "the certificate could not be written");
}
