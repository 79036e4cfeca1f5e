#include "front/smtlib/commands/catalogue.h"

const Command *find_in_list(const Command *list, const Lexer *lexer) {
  for (const Command *command = list; command->name; command++)
    if (lexer_is(lexer, command->name))
      return command;
  return NULL;
}

const Command *find_command(const Lexer *lexer) {
  const Command *lists[] = {solving_commands,    declaration_commands, query_commands,
                            projecting_commands, setting_commands,     optimising_commands};
  const Command *found = NULL;
  for (int i = 0; !found && i < COUNT_OF(lists); i++)
    found = find_in_list(lists[i], lexer);
  return found;
}
