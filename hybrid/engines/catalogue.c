#include "hybrid/engines/catalogue.h"

#include "hybrid/engines/blast_engine.h"
#include "hybrid/engines/cases/cases_engine.h"
#include "hybrid/engines/cdclt/benders_engine.h"
#include "hybrid/engines/cdclt/cdclt_engine.h"
#include "hybrid/engines/mcsat_engine.h"
#include "hybrid/engines/sls_engine.h"
#include "hybrid/engines/sweep_engine.h"
#include "hybrid/engines/walksmt/walksmt_engine.h"

Engine *engine_new(EngineChoice choice, const Problem *problem, Context *context) {
  static Engine *(*const constructors[])(const Problem *, Context *) = {
      [ENGINE_HYBRID] = hybrid_engine_new,
      [ENGINE_CDCLT] = cdclt_engine_new,
      [ENGINE_SLS] = sls_engine_new,
      [ENGINE_WALKSMT] = walksmt_engine_new,
      [ENGINE_MCSAT] = mcsat_engine_new,
      [ENGINE_BLAST] = blast_engine_new,
      [ENGINE_CDCLT_SIGNS] = cdclt_signs_engine_new,
      [ENGINE_CDCLT_MCSAT] = cdclt_mcsat_engine_new,
      [ENGINE_BENDERS] = benders_engine_new,
      [ENGINE_SWEEP] = sweep_engine_new,
      [ENGINE_CASES] = cases_engine_new,
  };
  assert(constructors[choice]);
  return constructors[choice](problem, context);
}
