#include "hybrid/certify/certify.h"

#include "core/proof/logger.h"
#include "core/terms/distinct.h"
#include "hybrid/certify/elaboration.h"
#include "hybrid/from_scratch.h"

// The effort of the second search, if nothing else limits it.
enum { TICKS_AT_LEAST = 1000000000, TICKS_PER_FIRST_TICK = 20 };
// Of the time that is left. Working out the lemmas takes the rest.
static const double SHARE_OF_SEARCH = 0.75;

static Limits limits_of_search(Limits limits, CheckResult first) {
  double now = clock_seconds();
  if (limits.deadline > 0)
    limits.deadline = now + SHARE_OF_SEARCH * MAX(limits.deadline - now, 0);
  else if (!limits.ticks)
    limits.ticks = TICKS_AT_LEAST + TICKS_PER_FIRST_TICK * first.ticks;
  return limits;
}

static Step search(const CheckRequest *request, CheckResult first, Proof *proof) {
  Options options = *request->options;
  options.threads = 1;
  options.check_lemmas = false;
  Statistics statistics = {0};
  CheckRequest second = *request;
  second.options = &options;
  second.statistics = &statistics;
  second.limits = limits_of_search(request->limits, first);
  Context context = check_begin(&second);
  ProofLogger logger;
  logger_init(&logger, proof, request->terms);
  context.logger = &logger;
  FOR_EACH (formula, &request->formulas)
    if (!budget_expired(&context.budget))
      proof_input(proof, logger_term(&logger, *formula));
  Model model = {0};
  solve_from_scratch(request->terms, request->formulas.items, request->formulas.count, &context,
                     &model);
  model_free(&model);
  logger_free(&logger);
  return proof_find(proof, (IntSpan){0});
}

static bool write_certificate(const CheckRequest *request, Proof *proof, Step refutation,
                              const char *engine, CertificateOutput output) {
  Statistics statistics = {0};
  Limits limits = request->limits;
  limits.ticks = 0;
  Context context = context_start(request->options, &statistics, limits);
  CertificatePrinter printer;
  certificate_open(&printer, proof, output);
  if (!refutation || !elaborate(proof, refutation, &printer, &context))
    print_hole(&printer, refutation ? "limit" : engine, (IntSpan){0});
  return certificate_close(&printer);
}

// The format has no arrays and no quantifiers, and knows `distinct` only as pairs.
static bool fits_format(const Terms *terms, Formulas formulas) {
  IntVector reached =
      terms_reachable(terms, &(IntVector){(Term *)formulas.items, formulas.count, 0});
  bool fits = true;
  FOR_EACH (term, &reached)
    fits &= !term_is_array(terms, *term) && term_kind(terms, *term) != KIND_EXISTS &&
            !(term_kind(terms, *term) == KIND_DISTINCT && term_arity(terms, *term) > MOST_PAIRED);
  VECTOR_FREE(&reached);
  return fits;
}

int certify(const CheckRequest *request, CheckResult first, CertificateOutput output) {
  int term_count = terms_size(request->terms);
  Proof proof;
  proof_init(&proof);
  bool has_reasons = !proof.journal.error && fits_format(request->terms, request->formulas);
  Step refutation = has_reasons ? search(request, first, &proof) : NO_STEP;
  terms_truncate(request->terms, term_count);
  int error = journal_close(&proof.journal) ? 0 : proof.journal.error;
  if (!error && !write_certificate(request, &proof, refutation, first.engine, output))
    error = -1;
  proof_free(&proof);
  return error;
}
