// The public functions that run SMT-LIB text.
#include "front/library/handles.h"
#include "front/smtlib/interpreter.h"

typedef struct {
  Unread unread; // first, since read_unread gets the same context
  Text replies;
} Buffers;

// Diagnostics are dropped, and no file can be named as a channel.
static bool collect_reply(void *context, const char *channel, const char *bytes, size_t size) {
  if (strcmp(channel, "stdout") != 0)
    return strcmp(channel, "stderr") == 0;
  text_append_bytes(&((Buffers *)context)->replies, bytes, size);
  return true;
}

bool tandem_run(Tandem *solver, const char *script, const char **replies) {
  if (replies)
    *replies = "";
  if (!may_change(solver) || !is_given(solver, script, "the script"))
    return false;
  Buffers buffers = {.unread = {script, strlen(script)}};
  bool succeeded = script_run(solver, &(TandemStreams){read_unread, collect_reply, &buffers});
  VECTOR_FREE(&solver->reply);
  solver->reply = buffers.replies;
  if (replies)
    *replies = text_string(&solver->reply);
  return succeeded;
}

bool tandem_run_streams(Tandem *solver, const TandemStreams *streams) {
  if (!may_change(solver) || !is_given(solver, streams, "the pair of streams"))
    return false;
  return streams->read && streams->write ? script_run(solver, streams)
                                         : solver_fail(solver, "a stream's function is NULL");
}
