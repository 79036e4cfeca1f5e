#include "front/smtlib/commands/catalogue.h"

const Command *find_command(const Lexer *lexer) {
  const Command *lists[] = {solving_commands, declaration_commands, query_commands,
                            setting_commands, optimising_commands};
  for (int i = 0; i < COUNT_OF(lists); i++)
    for (const Command *command = lists[i]; command->name; command++)
      if (lexer_is(lexer, command->name))
        return command;
  return NULL;
}
