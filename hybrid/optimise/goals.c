#include "hybrid/optimise/goals.h"

void goals_free(Goals *goals) {
  FOR_EACH (goal, &goals->goals) {
    FOR_EACH (soft, &goal->softs)
      rational_clear(&soft->weight);
    VECTOR_FREE(&goal->softs);
    real_clear(&goal->ends[LOWER].value);
    real_clear(&goal->ends[UPPER].value);
  }
  VECTOR_FREE(&goals->goals);
}
