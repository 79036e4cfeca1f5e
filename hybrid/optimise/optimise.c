#include "hybrid/optimise/optimise.h"

#include "hybrid/optimise/limit.h"
#include "hybrid/optimise/optimiser.h"

// The number of goals up to and including the first whose optimum no model attains.
static int count_settled(const Goals *goals) {
  int count = 1;
  while (count < goals->goals.count && extended_is_real(goals->goals.items[count - 1].ends[UPPER]))
    count++;
  return count;
}

CheckResult check_optimum(const CheckRequest *request, Goals *goals) {
  Context context = check_begin(request);
  int term_count = terms_size(request->terms);
  CheckResult result = optimiser_run(request, goals, &context);
  if (result.answer == ANSWER_SAT && !goals->is_independent &&
      count_settled(goals) < goals->goals.count)
    result = optimise_in_the_limit(request, goals, count_settled(goals), &context);
  return check_end(request, &context, term_count, result);
}
