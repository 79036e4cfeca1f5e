#include "hybrid/certify/certify.h"

#include "hybrid/certify/closing.h"
#include "hybrid/certify/elaboration.h"
#include "hybrid/from_scratch.h"

// The effort of a search for a proof, unless the user has limited the ticks.
enum { TICKS_AT_LEAST = 1000000000, TICKS_PER_TICK_OF_CHECK = 20 };
// The effort for the holes one by one, beside that of the check.
enum { CLOSING_TICKS = 50000000 };
// Of the time that is left. Working out the lemmas takes the rest.
static const double SHARE_OF_SEARCH = 0.75;

typedef struct {
  const CheckRequest *request;
  CheckResult result;
  CertificateOutput output;
} Job;

typedef struct {
  Proof *proof;
  Step step;              // of the empty clause, if any
  IntVector replacements; // see closing.h
  bool has_holes;
} Refutation;

static Limits limits_of_search(const Job *job) {
  Limits limits = job->request->limits;
  double now = clock_seconds();
  if (limits.deadline > 0)
    limits.deadline = now + SHARE_OF_SEARCH * MAX(limits.deadline - now, 0);
  if (!limits.ticks)
    limits.ticks = TICKS_AT_LEAST + TICKS_PER_TICK_OF_CHECK * job->result.ticks;
  return limits;
}

// Says whether it has ended before its limits.
static bool search(const Job *job, Proof *proof) {
  Formulas formulas = job->request->formulas;
  if (proof->journal.error || !fits_proof(job->request->terms, formulas.items, formulas.count))
    return true;
  Options options = *job->request->options;
  options.check_lemmas = false;
  if (proof->refuses_trust)
    options.engine = ENGINE_AUTO;
  Statistics statistics = {0};
  CheckRequest request = *job->request;
  request.options = &options;
  request.statistics = &statistics;
  request.limits = limits_of_search(job);
  Context context = check_begin(&request);
  int term_count = terms_size(request.terms);
  Model model = {0};
  solve_and_log(request.terms, formulas.items, formulas.count, &context, proof, &model);
  model_free(&model);
  terms_truncate(request.terms, term_count);
  return !context.budget.expiry;
}

static Refutation refutation_in(const Job *job, Proof *proof) {
  Refutation refutation = {.proof = proof};
  if (journal_map(&proof->journal))
    refutation.step = proof_find(proof, (IntSpan){0});
  Statistics statistics = {0};
  Limits limits = limits_with_ticks(limits_of_search(job), CLOSING_TICKS + job->result.ticks);
  Context context = context_start(job->request->options, &statistics, limits);
  refutation.has_holes =
      !refutation.step || !close_holes(proof, refutation.step, &refutation.replacements, &context);
  return refutation;
}

static int write_certificate(const Job *job, const Refutation *refutation) {
  if (refutation->proof->journal.error)
    return refutation->proof->journal.error;
  Statistics statistics = {0};
  Limits limits = job->request->limits;
  limits.ticks = 0;
  Context context = context_start(job->request->options, &statistics, limits);
  CertificatePrinter printer;
  certificate_open(&printer, refutation->proof, job->output);
  if (!refutation->step || !elaborate(refutation->proof, refutation->step,
                                      &refutation->replacements, &printer, &context))
    print_hole(&printer, refutation->step ? "limit" : job->result.engine, (IntSpan){0});
  return certificate_close(&printer) ? 0 : -1;
}

// If a hole resists, the last resort is to close the empty clause, from the formulas.
static int close_and_write(const Job *job, Proof *proof, bool may_try_again) {
  Refutation first = refutation_in(job, proof), second = {0};
  Proof rigorous;
  bool tries_again = may_try_again && first.has_holes && !proof->journal.error;
  if (tries_again) {
    proof_init(&rigorous);
    rigorous.refuses_trust = true;
    search(job, &rigorous);
    second = refutation_in(job, &rigorous);
  }
  int error = write_certificate(job, second.step ? &second : &first);
  if (tries_again)
    proof_free(&rigorous);
  VECTOR_FREE(&first.replacements);
  VECTOR_FREE(&second.replacements);
  return error;
}

int certify(const CheckRequest *request, CheckResult result, CertificateOutput output) {
  Job job = {request, result, output};
  if (request->proof && request->proof->journal.count)
    return close_and_write(&job, request->proof, true);
  Proof proof;
  proof_init(&proof);
  int error = close_and_write(&job, &proof, search(&job, &proof));
  proof_free(&proof);
  return error;
}
