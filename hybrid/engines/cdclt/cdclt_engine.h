// The CDCL(T) loop as an engine, alone or with local search.
#pragma once

#include "hybrid/engines/engine.h"

Engine *cdclt_engine_new(const Problem *problem, Context *context);
// The engine `cdclt-signs` passes every assigned atom to the simplex, and so splits on the sign of
// every form. Plain `cdclt` leaves out the polarities that no clause needs. That finds models
// sooner, but a false atom then tells the simplex nothing, so a refutation through many ites can
// take far more conflicts. The two also differ in their deciders (cdclt_settings_for).
Engine *cdclt_signs_engine_new(const Problem *problem, Context *context);
// The engine `cdclt-mcsat` leaves most of its work to MCSat, on one conjunction of atoms at a time.
// A query for an invariant, written by Farkas' lemma, has only a few conjunctions to choose from,
// and MCSat refutes those one by one much sooner than it refutes the whole formula.
Engine *cdclt_mcsat_engine_new(const Problem *problem, Context *context);
// The engine `hybrid` is CDCL(T) that cooperates with local search (cooperation.h).
Engine *hybrid_engine_new(const Problem *problem, Context *context);
