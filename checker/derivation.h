// What a certificate has defined and derived so far, and the clause of the step that is being read.
#pragma once

#include "expansion.h"
#include "reader.h"
#include "verdict.h"

// No literal occurs twice.
typedef struct {
  int count;
  int literals[];
} Clause;

enum {
  VERSION_OF_CASES = 2,
  VERSION_OF_ARRAYS = 3,
  VERSION_OF_SYMMETRY = 3,
  VERSION_OF_EQUATE = 3
};

// What the steps of symmetry.h have said. A zeroed one has had none.
typedef struct {
  bool is_in_force;
  bool is_broken;         // there has been a `lex`
  IntVector order;        // terms
  IntVector kept;         // the literals of the kept clauses, with a 0 after each clause
  IntVector places;       // by step of a symmetry: 1 + where its images start in `order_images`
  IntVector order_images; // of all symmetries
  IntVector images;       // by term, under the symmetry that is being read
  IntVector walked, operands;
} Restriction;

typedef struct {
  Guard *guard;
  Lexer *lexer;
  Terms *terms;
  Scope *scope;
  Reader *reader;
  Verdict *verdict;
  Expander expander;
  int version; // of the innermost certificate
  bool is_in_case;
  Restriction restriction;

  IntVector table;                // the terms, by the certificate's numbers less 1
  VECTOR(Clause *) clauses;       // likewise of the steps; NULL once deleted
  VECTOR(bool) is_asserted;       // by the code of a literal
  int64_t literal_count;          // in all the clauses that have not been deleted
  bool is_refuted;                // the last step has the empty clause
  int first_term, first_step;     // in those two: where the numbers of the open case start
  IntVector case_clause, assumed; // its clause, and the negations that were no assertions before

  const char *item; // "term" or "step" while one is being read
  int number;
  long line;
  IntVector literals;    // the item's operands or clause
  VECTOR(bool) is_false; // by code: the literals of the clause, and what `rup` concludes
  IntVector trail;       // those literals
  Accumulator total;
  VECTOR(const Polynomial *) factors;
  Number coefficient;
} Derivation;

static inline int code_of(int literal) {
  return 2 * abs(literal) + (literal < 0);
}

static inline bool is_false(const Derivation *derivation, int literal) {
  return derivation->is_false.items[code_of(literal)];
}

void falsify(Derivation *derivation, int literal);
void undo_trail(Derivation *derivation);

// The number of an earlier term or its negative, as the checker's own.
int read_reference(Derivation *derivation);
// Takes `literals` as false, and drops those that are repeated.
void assume_clause(Derivation *derivation);
// Into `literals`, which it then assumes.
void read_clause(Derivation *derivation);

// Within a case, these know only its own steps.
int step_count(const Derivation *derivation);
Clause **clause_of(const Derivation *derivation, int step);
int read_step_number(Derivation *derivation);
void delete_clause(Derivation *derivation, int step);

// Makes `literals` the next step.
void keep_clause(Derivation *derivation);
