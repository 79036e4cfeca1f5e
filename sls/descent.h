// Gradient descent on the climber's formula. Moving all real variables at once follows a curved
// equation, from which every step of a single variable only falls off.
#pragma once

#include "sls/hill_climbing.h"

// For a loaded climber. Starts near its values, and says whether it reached a point at which the
// equations nearly hold and the inequalities have room. Otherwise the values stay as they were.
bool climber_descend(Climber *climber);
