// Decides a prenex formula by a game between two solvers, after Bjørner and Janota (Playing with
// Quantified Satisfaction, 2015).
//
// One solver has the matrix and moves at the even levels. The other has its negation and moves at
// the odd ones. A player moves by finding a model in which the atoms of all lower levels have the
// values of the last move. If it has none, the opponent's last move is projected out of the failed
// assumptions, and the player learns to avoid the rest.
//
// Atoms say too little about the functions, arrays and factors that bound variables meet. With
// those, the first universal move sees the whole model of level 0, which makes the game model-based
// instantiation (Ge and de Moura, 2009).
#pragma once

#include "core/context.h"
#include "core/terms/model.h"
#include "hybrid/answer.h"
#include "hybrid/quantifiers/prenex.h"

// After sat, the empty `model` has become a candidate for level 0, which is still to be verified.
CheckResult play_game(const Prenex *prenex, Context *context, Model *model);
