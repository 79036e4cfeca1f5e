// All the commands that Tandem knows.
#pragma once

#include "front/smtlib/commands/command.h"

// The command that the current token names, or NULL.
const Command *find_command(const Lexer *lexer);
// The same within one list.
const Command *find_in_list(const Command *list, const Lexer *lexer);
