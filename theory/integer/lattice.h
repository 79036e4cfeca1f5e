// The integer points on which some integer variables of the simplex keep their current values.
//
// Adding a variable's equation runs Euclid's algorithm on its coefficients. Each step is a
// unimodular change of coordinates, `new = old + sum of multiple * other`, so integer points stay
// integer points; at the end the equation fixes one coordinate. This is the Hermite normal form,
// computed a sparse row at a time. The first coordinates are the simplex's structural variables.
#pragma once

#include "theory/simplex/simplex.h"

enum { NO_COORDINATE = -1 };

typedef struct {
  Rational value;
  int successor; // the coordinate that replaced it; 0 if none has
  // For a new coordinate, which equals `replaced + offset`:
  int replaced;
  Linear offset;
  // For a fixed one: the variable whose equation fixed it, given these other fixed coordinates.
  bool is_fixed;
  int equation;
  IntVector premises;
} Coordinate;

typedef struct {
  Simplex *simplex;
  VECTOR(Coordinate) coordinates;
  int first_new;
  Linear free_part, fixed_part; // the result of lattice_express
  Linear scratch;
} Lattice;

// Starts from all integer points, at the values of the simplex.
void lattice_init(Lattice *lattice, Simplex *simplex);
void lattice_free(Lattice *lattice);

// Adds the equation that the variable keeps its value. If that fixes a coordinate at a fraction, no
// integer point is left, and it returns that coordinate; else NO_COORDINATE. The equation is left
// out if the budget expires.
int lattice_add_equation(Lattice *lattice, int variable);
// The same for every integer variable that its bounds fix, until one leaves no integer point.
int lattice_add_fixed(Lattice *lattice);

// Writes a simplex variable in the current coordinates. Fails if the budget expires.
bool lattice_express(Lattice *lattice, int variable);
// Appends the variables whose equations fix the coordinates of this sum.
void lattice_explain(const Lattice *lattice, const Linear *fixed, IntVector *equations);
// Writes a coordinate in the structural variables, into an empty sum. Fails if the budget expires.
bool lattice_definition(Lattice *lattice, int coordinate, Linear *sum);

// Takes the simplex's values anew and rounds the free integer coordinates. The first coordinates
// then hold an integer point of the lattice.
void lattice_round(Lattice *lattice);
