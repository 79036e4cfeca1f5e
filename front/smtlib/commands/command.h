// The commands of SMT-LIB, in lists by subject.
#pragma once

#include "front/smtlib/script.h"

typedef struct {
  const char *name;
  bool (*run)(Script *script); // starts on the command's name
  Effect effect;               // what it could change; `run` may lower that as it reads
} Command;

// Each list ends with a null name.
extern const Command declaration_commands[], solving_commands[], query_commands[],
    setting_commands[], optimising_commands[], projecting_commands[];
// What takes the place of some of those while a script is only parsed.
extern const Command parsing_commands[];

// The parts of commands that parsing shares with running.

// Leaves the keyword without its colon in `name`.
bool read_keyword(Script *script);
// Reads the rest of a command, leaving a value that is one token in `transcript`.
bool read_value(Script *script);
// Reads the rest of an `assert-soft`, and leaves its id in `name`.
bool read_soft_assertion(Script *script, Term *formula, Term *weight);
bool read_logic(Script *script, LogicKind *logic);
