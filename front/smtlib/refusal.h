// What a refused command leaves behind.
//
// The command itself changes nothing, but the script was written as if it had. So every later
// answer that the command could have changed becomes `unknown`. The tables of commands say how much
// each could change, and a command that is not in them could have changed anything.
#pragma once

#include "front/smtlib/script.h"

// The effect of a command that is in no table, and whose name is the current token.
Effect effect_of_unknown_command(const Lexer *lexer);
// Reads to the end of the command, restores the solver to its state before it, and records the
// command's effect.
void refuse_command(Script *script, Extent before);
