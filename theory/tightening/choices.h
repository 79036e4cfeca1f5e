// The values of the integer variables that have a small domain. A choice is one such value of one
// variable. It may get an indicator: a variable of the simplex that is 1 if the choice is made and
// else 0. A lower bound of 1 on the indicator is then the choice's literal, so that clauses and
// rows speak of the same thing. A variable with two values is its own indicator.
#pragma once

#include "theory/arithmetic/lra_solver.h"

typedef struct {
  int variable; // of the problem
  int64_t value;
  int indicator; // of the simplex; NO_VARIABLE until there is one, and for one of two values
} Choice;

// The choices of one variable, which follow each other by ascending value.
typedef struct {
  int first, count;
  bool is_encoded; // it has its indicators, and they are tied to it
} Domain;

typedef struct {
  LraSolver *lra;
  bool has_rows; // otherwise only clauses are added
  VECTOR(Choice) list;
  VECTOR(Domain) domains; // by monomial; empty for one without a small domain
  IntVector indicated;    // by variable of the simplex: 1 + the choice that it indicates, or 0
} Choices;

enum { NO_CHOICE = -1 };

// Lists the choices of all variables with small domains. Only `lra` and `has_rows` are set before.
void choices_collect(Choices *choices);
void choices_free(Choices *choices);

static inline Domain *domain_of_choice(const Choices *choices, int choice) {
  return &choices->domains.items[choices->list.items[choice].variable];
}
// Returns NO_CHOICE if the variable has no small domain or the value is not in it.
int choice_at(const Choices *choices, int variable, Rational value);

// Makes the indicators that the variable lacks, and ties them to it by rows and clauses.
void choices_encode(Choices *choices, int variable);

// These encode the choice's variable if need be.
Literal choice_literal(Choices *choices, int choice);
// Appends a multiple of the choice's indicator to a sum over the variables of the simplex, in which
// NO_VARIABLE stands for 1.
void choice_add_indicator(Choices *choices, int choice, Rational factor, Linear *sum);
// Asserts that such a sum is bounded by 0 on this side, unless rows are not wanted.
void choices_add_row(const Choices *choices, const Linear *sum, Side side);
