// Runs the commands of a script that bear on what a check is about, and skips the others.
#pragma once

#include "reader.h"

// Leaves the reader's scope at this check, or for 0 at the last. Fails if there is no such check.
// Returns how many commands before it, or pieces of text between them, it could not follow.
// Also fails if the text has no command. A script poses a problem if it asserts or checks anything.
int script_read(Reader *reader, int check, bool *poses_problem);
