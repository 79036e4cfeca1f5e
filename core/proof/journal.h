// The steps of a proof, in a temporary file, so that a long search needs no more memory for them.
// They are appended during the search, and read in any order after it.
#pragma once

#include "core/support/memory.h"

#include <stdio.h>

// The place of a step in the journal. NO_STEP stands for a clause that needs none, or has none.
typedef int Step;
enum { NO_STEP = 0 };

typedef enum {
  STEP_INPUT,
  STEP_DEFINITION, // the hints are the term and which of its clauses
  STEP_CONGRUENCE, // the hints are the two terms
  STEP_MODULO,     // the hints are the equation and the modulus
  STEP_CHAIN,      // by unit propagation through the premises, in their order
  STEP_LEMMA,      // it follows from its reason; how is only worked out if the proof needs it
  STEP_TRUST,
} StepKind;

// What a hole is counted as.
typedef enum { TOPIC_THEORY, TOPIC_SIMPLIFICATION, TOPIC_TREE, TOPIC_POWER } Topic;

typedef struct {
  const int *items;
  int count;
} IntSpan;

#define SPAN_OF(vector) ((IntSpan){(vector)->items, (vector)->count})
#define SPAN(...) ((IntSpan){(int[]){__VA_ARGS__}, COUNT_OF(((int[]){__VA_ARGS__}))})

typedef struct {
  StepKind kind;
  Topic topic;
  int ordinal;                             // counts the steps from 0; set by the journal
  IntSpan clause, premises, hints, opened; // as in a Reason
} StepRecord;

typedef struct {
  FILE *file;
  int length; // in words
  int count;  // of steps
  int error;  // the errno of the first failure, or 0
  const int *words;
  int unreleased; // the words read since the system last took the pages back
} Journal;

// The file is in TMPDIR and has no name. After an error, nothing more is kept.
void journal_init(Journal *journal);
void journal_free(Journal *journal);

Step journal_append(Journal *journal, const StepRecord *record);
// Ends the appending. Fails after any error.
bool journal_close(Journal *journal);
// The record lasts as long as the journal.
StepRecord journal_read(Journal *journal, Step step);
