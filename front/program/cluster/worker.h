// A process on a worker of the cluster. It reads the script in silence up to one check, does one
// task there, and reports.
#pragma once

#include "front/api/solver.h"
#include "front/program/cluster/link.h"

// Goes on from the first field of the first message. Only the reading of the streams is used.
void worker_run(Link *link, Tandem *solver, const TandemStreams *streams);
