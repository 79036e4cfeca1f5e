// Messages to and from tandem-cluster, which has started this process. A message is some fields,
// each closed by 0, and then an empty one. front/cluster/tandem_cluster/link.py lists them.
//
// The process has no purpose without its parent. It ends with that, and on any fault of the link.
#pragma once

#include "front/api/text.h"

typedef struct {
  int descriptor;
  Text outgoing, incoming;
  int next;    // in `incoming`: the next field of the current message
  int end;     // of that message
  int scanned; // no later message ends before this
} Link;

// Says which version this is.
Link link_open(int descriptor);
void link_free(Link *link);

// A field may also be appended to `outgoing`, and then closed.
void link_close_field(Link *link);
void link_put(Link *link, const char *field);
void link_put_integer(Link *link, int64_t value);
void link_send(Link *link);

// Moves on to the next message, and returns its first field. Fields last until the next message.
const char *link_receive(Link *link);
// Whether that would not wait.
bool link_has_message(Link *link);
static inline bool link_has_field(const Link *link) {
  return link->next < link->end - 1;
}
const char *link_get(Link *link);
// Of at least 0.
int64_t link_get_integer(Link *link);

// Tells the parent why the process cannot go on, and ends it.
_Noreturn void link_abandon(Link *link, const char *cause);
