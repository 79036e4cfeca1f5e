// What the check of a certificate or model has found. A zeroed verdict is `valid`.
#pragma once

#include "table.h"

#include <stdio.h>

typedef enum { STATUS_VALID, STATUS_INVALID, STATUS_ERROR, STATUS_HOLEY } Status;

typedef struct {
  char fault[1024]; // where and why it is invalid
  Table kinds;      // of holes
  IntVector counts;
} Verdict;

void verdict_add_hole(Verdict *verdict, const char *kind);
#define VERDICT_REJECT(verdict, ...) snprintf((verdict)->fault, sizeof(verdict)->fault, __VA_ARGS__)
Status verdict_print(const Verdict *verdict, FILE *file);
void verdict_free(Verdict *verdict);
