// Proves that a linear loop terminates, by finding a ranking function and an invariant for it.
//
//     cc ranking.c $(pkg-config --cflags --libs tandem) -o ranking
//
// Both are linear functions with unknown coefficients. Farkas' lemma turns each claim about all
// states into constraints on those, and Tandem solves them.
#include <stdio.h>
#include <tandem.h>

// A linear function of the state is a row: the coefficients of x and y, then the constant.
enum { VARIABLES = 2, CONSTANT = VARIABLES, COLUMNS };

// x = anything; y = 1; while (x - 1 >= 0) { (x, y) = (x - y, y + 1); }
static const int start[][COLUMNS] = {{0, 1, -1}, {0, -1, 1}}; // each is at least 0
static const int guard[COLUMNS] = {1, 0, -1};
static const int step[VARIABLES][COLUMNS] = {{1, -1, 0}, {0, 1, 1}};

typedef struct {
  TandemTerm at[COLUMNS];
} Row;

static TandemTerm binary(Tandem *solver, TandemOperator function, TandemTerm left,
                         TandemTerm right) {
  return tandem_apply(solver, function, (TandemTerm[]){left, right}, 2);
}

// With no numbers, a row of unknowns.
static Row make_row(Tandem *solver, const int *numbers) {
  Row row;
  for (int i = 0; i < COLUMNS; i++)
    row.at[i] =
        numbers ? tandem_integer(solver, numbers[i]) : tandem_variable(solver, TANDEM_INT, NULL);
  return row;
}

static Row add_multiple(Tandem *solver, Row row, TandemTerm factor, Row other) {
  for (int i = 0; i < COLUMNS; i++)
    row.at[i] =
        binary(solver, TANDEM_ADD, row.at[i], binary(solver, TANDEM_MULTIPLY, factor, other.at[i]));
  return row;
}

static Row after_step(Tandem *solver, Row function) {
  Row result = make_row(solver, (const int[COLUMNS]){0});
  result.at[CONSTANT] = function.at[CONSTANT];
  for (int i = 0; i < VARIABLES; i++)
    result = add_multiple(solver, result, function.at[i], make_row(solver, step[i]));
  return result;
}

// Wherever both premises are at least 0, so is the conclusion: it is a sum of multiples of them,
// none negative, and of a constant that is not negative.
static bool require(Tandem *solver, Row first, Row second, Row conclusion) {
  const Row premises[] = {first, second};
  TandemTerm zero = tandem_integer(solver, 0);
  bool accepted = true;
  for (int i = 0; i < 2; i++) {
    TandemTerm negated_multiplier = tandem_variable(solver, TANDEM_INT, NULL);
    accepted &= tandem_assert(solver, binary(solver, TANDEM_LESS_EQUAL, negated_multiplier, zero));
    conclusion = add_multiple(solver, conclusion, negated_multiplier, premises[i]);
  }
  for (int i = 0; i < COLUMNS; i++)
    accepted &=
        tandem_assert(solver, binary(solver, i == CONSTANT ? TANDEM_GREATER_EQUAL : TANDEM_EQUAL,
                                     conclusion.at[i], zero));
  return accepted;
}

static void print_row(Tandem *solver, const char *title, Row row, const char *ending) {
  const char *const suffixes[] = {"*x + ", "*y + ", ending};
  printf("%s", title);
  for (int i = 0; i < COLUMNS; i++)
    printf("%s%s", tandem_value(solver, row.at[i]), suffixes[i]);
}

int main(void) {
  Tandem *solver = tandem_new();
  Row rank = make_row(solver, NULL), invariant = make_row(solver, NULL),
      condition = make_row(solver, guard);
  Row fall = add_multiple(solver, rank, tandem_integer(solver, -1), after_step(solver, rank));
  fall.at[CONSTANT] = binary(solver, TANDEM_SUBTRACT, fall.at[CONSTANT], tandem_integer(solver, 1));

  bool found = require(solver, make_row(solver, start[0]), make_row(solver, start[1]), invariant) &&
               require(solver, invariant, condition, after_step(solver, invariant)) &&
               require(solver, invariant, condition, rank) &&
               require(solver, invariant, condition, fall) &&
               tandem_check(solver, NULL, 0) == TANDEM_SAT;
  if (found) {
    print_row(solver, "invariant: ", invariant, " >= 0\n");
    print_row(solver, "ranking function: ", rank, "\n");
  } else {
    printf("no proof found %s\n", tandem_error(solver));
  }
  tandem_delete(solver);
  return !found;
}
