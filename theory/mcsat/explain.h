// Explains why a variable has no value left. The explanation consists of its constraints, and of
// conditions on the assigned variables under which those leave it none. The general route projects
// the constraints, and describes one cylindrical cell around the sample.
#pragma once

#include "theory/mcsat/explainer.h"

// Fills `premises` for the trail's empty variable. They are worthless if the sample has failed.
// Says whether they have needed a cell.
bool explain_empty_set(Explainer *explainer);
