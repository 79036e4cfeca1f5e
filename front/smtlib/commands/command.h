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
    setting_commands[], optimising_commands[];
