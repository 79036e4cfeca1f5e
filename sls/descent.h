// Gradient descent on the formula of the hill climber. It moves all real variables at once, and so
// can follow a curved equation that any step of a single variable would break.
#pragma once

#include "sls/hill_climbing.h"

// Descends from near the values of a loaded climber, and says whether it reached a point at which
// the equations nearly hold and the inequalities have room. Otherwise the values stay as they were.
bool climber_descend(Climber *climber);
