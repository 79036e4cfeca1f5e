#include "front/api/certificates.h"

#include "front/api/names.h"
#include "hybrid/certify/certify.h"

typedef struct {
  const Tandem *solver;
  Text made_up;
} Names;

static const char *name_of(void *client, Term term) {
  Names *names = client;
  const Tandem *solver = names->solver;
  int symbol = solver_symbol_of(solver, term);
  if (symbol != NO_SYMBOL)
    return symbol_name(&solver->symbols, symbol);
  names->made_up.count = 0;
  text_format(&names->made_up, "unnamed!%d", term_index(term));
  return text_string(&names->made_up);
}

static void append_quoted(Text *text, const char *name) {
  text_format(text, is_instance_name(name) ? "%s" : "|%s|", name);
}

static const char *name_of_sort(void *client, Type type) {
  Names *names = client;
  names->made_up.count = 0;
  append_type(&names->made_up, &names->solver->terms, &names->solver->sorts, type, append_quoted);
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
  request.proof = solver->proof;
  Names names = {.solver = solver};
  solver->state = CHECK_RUNNING;
  int error = certify(&request, solver->result,
                      (CertificateOutput){write, context, name_of, name_of_sort, &names});
  solver->state = CHECK_IDLE;
  solver->formulas.count = request.formulas.stacked;
  VECTOR_FREE(&assumed);
  VECTOR_FREE(&names.made_up);
  if (error > 0)
    return solver_fail(solver, "cannot keep the proof in a temporary file in TMPDIR: %s",
                       strerror(error));
  return !error || solver_fail(solver, "the certificate could not be written");
}
