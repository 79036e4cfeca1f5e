#include "verdict.h"

void verdict_add_hole(Verdict *verdict, const char *kind) {
  int index = table_intern(&verdict->kinds, kind, strlen(kind));
  AT(&verdict->counts, index)++;
}

// The text may quote the input, which must not be able to add a line of its own.
static void print_line(const char *text, FILE *file) {
  for (; *text; text++)
    fputc((unsigned char)*text < ' ' ? '?' : *text, file);
  fputc('\n', file);
}

Status verdict_print(const Verdict *verdict, FILE *file) {
  if (*verdict->fault) {
    fputs("invalid\n  ", file);
    print_line(verdict->fault, file);
    return STATUS_INVALID;
  }
  fputs(verdict->kinds.keys.count ? "holey\n" : "valid\n", file);
  for (int i = 0; i < verdict->kinds.keys.count; i++) {
    fprintf(file, "  %d ", verdict->counts.items[i]);
    print_line(verdict->kinds.keys.items[i].bytes, file);
  }
  return verdict->kinds.keys.count ? STATUS_HOLEY : STATUS_VALID;
}

void verdict_free(Verdict *verdict) {
  table_free(&verdict->kinds);
  free(verdict->counts.items);
}
