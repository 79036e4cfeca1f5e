// The steps of a proof, in a temporary file, so that a long search needs no more memory for them.
// They are appended during a search, and read in any order after it.
#pragma once

#include "core/support/memory.h"

#include <stdio.h>

// The place of a step in the journal. NO_STEP stands for a clause that needs none, or has none.
typedef int Step;
enum { NO_STEP = 0 };

typedef enum {
  STEP_INPUT,
  STEP_DEFINITION,  // the hints are the term and which of its clauses
  STEP_CONGRUENCE,  // the hints are the two terms
  STEP_MODULO,      // the hints are the equation and the modulus
  STEP_CHAIN,       // by unit propagation through the premises, in their order
  STEP_LEMMA,       // it follows from its reason; how is only worked out if the proof needs it
  STEP_RESTRICTION, // it keeps the premises; the hints are the order
  STEP_SYMMETRY,    // the premises are the restriction and the images; the hints are cycles, each
                    // ended by TERM_NONE
  STEP_LEX, // the premise is the symmetry; the hints are the order, up to the term that is compared
  STEP_TRUST, // it follows from its premises, but only a further search could show how
} StepKind;

// What a hole is counted as.
typedef enum {
  TOPIC_THEORY,
  TOPIC_SIMPLIFICATION,
  TOPIC_TREE,
  TOPIC_POWER,
  TOPIC_MCSAT,
  TOPIC_BLAST,
  TOPIC_RESIDUES,
  TOPIC_INTERVALS,
  TOPIC_DISJUNCTIVE,
  TOPIC_ARRAYS,
  TOPIC_SYMMETRY,
} Topic;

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
  IntSpan mapped;
  int unreleased; // the words read since the system last took the pages back
} Journal;

// The file is in TMPDIR and has no name. After an error, nothing more is kept.
void journal_init(Journal *journal);
void journal_free(Journal *journal);

Step journal_append(Journal *journal, const StepRecord *record);
// Makes all steps so far readable. Fails after any error.
bool journal_map(Journal *journal);
// The record lasts until the journal is mapped again.
StepRecord journal_read(Journal *journal, Step step);
