#include "front/program/cluster/link.h"

#include "front/program/arguments.h"
#include "front/program/output.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16 };
// Processes work together only if this is the same. It changes with any of the messages.
static const char RELEASE[] = TANDEM_VERSION " (link 3)";

static _Noreturn void break_off(void) {
  fputs("tandem: the link to tandem-cluster is broken\n", stderr);
  _exit(EXIT_USAGE);
}

// If the parent has died before the system is asked to tell, the greeting fails. The signal is one
// that can be held back while a certificate is put in place.
Link link_open(int descriptor) {
  Link link = {.descriptor = descriptor};
  signal(SIGTERM, SIG_DFL);
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  link_put(&link, "tandem");
  link_put(&link, RELEASE);
  link_send(&link);
  return link;
}

void link_free(Link *link) {
  VECTOR_FREE(&link->outgoing);
  VECTOR_FREE(&link->incoming);
}

void link_close_field(Link *link) {
  assert(link->outgoing.count && VECTOR_LAST(&link->outgoing));
  VECTOR_PUSH(&link->outgoing, 0);
}

void link_put(Link *link, const char *field) {
  text_append(&link->outgoing, field);
  link_close_field(link);
}

void link_put_integer(Link *link, int64_t value) {
  text_format(&link->outgoing, "%lld", (long long)value);
  link_close_field(link);
}

void link_send(Link *link) {
  VECTOR_PUSH(&link->outgoing, 0);
  if (!write_all(link->descriptor, link->outgoing.items, (size_t)link->outgoing.count))
    break_off();
  link->outgoing.count = 0;
}

static void read_more(Link *link) {
  Text *incoming = &link->incoming;
  VECTOR_RESERVE(incoming, (int64_t)incoming->count + READ_BYTES);
  ssize_t size = read(link->descriptor, incoming->items + incoming->count, READ_BYTES);
  if (size == 0 || (size < 0 && errno != EINTR))
    break_off();
  incoming->count += (int)MAX(size, 0);
}

static void drop_message(Link *link) {
  Text *incoming = &link->incoming;
  if (link->end)
    memmove(incoming->items, incoming->items + link->end, (size_t)(incoming->count - link->end));
  incoming->count -= link->end;
  link->scanned -= link->end;
  link->next = link->end = 0;
}

// If so, `scanned` is at its last two bytes.
static bool holds_message(Link *link) {
  const char *bytes = link->incoming.items;
  while (link->scanned + 1 < link->incoming.count &&
         (bytes[link->scanned] || bytes[link->scanned + 1]))
    link->scanned++;
  return link->scanned + 1 < link->incoming.count;
}

bool link_has_message(Link *link) {
  drop_message(link);
  while (!holds_message(link) &&
         poll(&(struct pollfd){.fd = link->descriptor, .events = POLLIN}, 1, 0) > 0)
    read_more(link);
  return holds_message(link);
}

const char *link_receive(Link *link) {
  drop_message(link);
  while (!holds_message(link))
    read_more(link);
  link->end = link->scanned += 2;
  return link_get(link);
}

const char *link_get(Link *link) {
  if (!link_has_field(link))
    link_abandon(link, "a message is too short");
  const char *field = link->incoming.items + link->next;
  link->next += (int)strlen(field) + 1;
  return field;
}

int64_t link_get_integer(Link *link) {
  char *end;
  int64_t value = strtoll(link_get(link), &end, 10);
  if (*end || value < 0)
    link_abandon(link, "a message lacks a number");
  return value;
}

void link_abandon(Link *link, const char *cause) {
  link->outgoing.count = 0;
  link_put(link, "error");
  link_put(link, cause);
  link_send(link);
  _exit(EXIT_USAGE);
}
