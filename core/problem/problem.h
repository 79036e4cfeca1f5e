// What the engines solve: clauses over Booleans, some of which stand for polynomial atoms.
//
// Engines only read a problem. An atom compares a form with a bound; a form is a linear combination
// of monomials, shared by all atoms that differ only in the bound; a monomial is a variable or a
// product of variables.
#pragma once

#include "core/numbers/algebraic/real.h"
#include "core/numbers/linear.h"

// A Boolean, numbered from 1, or its negative.
typedef int Literal;

static inline int literal_boolean(Literal literal) {
  return abs(literal);
}
// A dense number for indexing arrays by literal.
static inline int literal_index(Literal literal) {
  return 2 * abs(literal) + (literal < 0);
}

// Variables and products share one numbering, in which a product follows its factors.
typedef struct {
  bool is_integer;
  IntVector factors; // empty for a variable; else two or more variables, ascending, with repeats
} Monomial;

typedef enum { RELATION_NONE, RELATION_AT_MOST, RELATION_AT_LEAST, RELATION_EQUAL } Relation;

// An atom over integers alone has an integer bound and is never RELATION_AT_LEAST.
typedef struct {
  Relation relation; // RELATION_NONE for a plain Boolean
  int form;
  Rational bound;
} Atom;

typedef struct {
  const Literal *items;
  int count;
} Clause;

// Of those that a search learns. Cores may be longer.
enum { LONGEST_SHARED_CLAUSE = 12 };

// The short clauses that a search has learned and its owner has not yet taken. A zeroed one keeps
// none.
typedef struct {
  int longest;
  IntVector literals; // each clause is closed by 0
} ShortClauses;

static inline void short_clauses_offer(ShortClauses *kept, const IntVector *clause) {
  if (clause->count > kept->longest || !clause->count)
    return;
  FOR_EACH (literal, clause)
    VECTOR_PUSH(&kept->literals, *literal);
  VECTOR_PUSH(&kept->literals, 0);
}

// The arguments are those of the term of this kind, without the sort of a constant array.
typedef enum {
  OPERATION_UNINTERPRETED,
  OPERATION_EXPONENTIAL,
  OPERATION_SELECT,
  OPERATION_STORE,
  OPERATION_CONSTANT_ARRAY
} TheoryOperation;

enum { BASE, EXPONENT }; // the places of an exponential's arguments

// What a function means. The value of a variable that stands for an array is only a name.
typedef struct {
  TheoryOperation operation;
  int array_type;          // 0 unless it is an operation on arrays
  bool has_infinite_index; // in every model, so that no stores can cover all indices
} Interpretation;

// A function at some variables. Equal arguments must give equal results, and an interpreted
// function asks for more; an engine that ignores this solves a relaxation.
typedef struct {
  int function; // its ordinal
  IntVector arguments;
  int result;
  Interpretation interpretation;
} Application;

// What an operation on arrays does with a variable.
typedef enum { SLOT_ARRAY, SLOT_INDEX, SLOT_ELEMENT, SLOTS } Slot;

// An operand is an argument, or at the place after the last one, the result.
static inline int application_operand(const Application *application, int place) {
  return place < application->arguments.count ? application->arguments.items[place]
                                              : application->result;
}
Slot application_slot(const Application *application, int place);

typedef VECTOR(Application) Applications;

// Returns the new application, which is uninterpreted.
Application *applications_add(Applications *applications, int function, const IntVector *arguments,
                              int result);
void applications_free(Applications *applications);

// Empty unless a proof is being made; see meanings.h.
typedef struct {
  struct Proof *proof;
  IntVector booleans, variables; // the term of each
  IntVector domain_units[2];     // by Side and monomial: the literal that gave its domain that end
} Meanings;

typedef struct {
  VECTOR(Monomial) monomials;
  Intervals domains;     // by monomial: the bounds of the unit clauses, a strict one as closed
  VECTOR(Linear) forms;  // normal and primitive
  VECTOR(Atom) atoms;    // by Boolean; entry 0 is unused
  IntVector literals;    // of all clauses; none has a Boolean twice
  IntVector clause_ends; // where each clause ends in `literals`
  Applications applications;
  Meanings meanings;
  bool is_partial; // constraints of any kind may be added to it, or to others that share its pool
} Problem;

void problem_init(Problem *problem);
// `copy` holds nothing yet.
void problem_copy(Problem *copy, const Problem *problem);
void problem_free(Problem *problem);

int problem_add_variable(Problem *problem, bool is_integer);
int problem_add_product(Problem *problem, const int *factors, int count);
// Copies a normal, primitive combination.
int problem_add_form(Problem *problem, const Linear *form);
Literal problem_add_boolean(Problem *problem);
Literal problem_add_atom(Problem *problem, int form, Relation relation, Rational bound);
// The literal of a new atom that bounds the form on this side. An integer form takes an integer.
Literal problem_add_bound(Problem *problem, int form, bool is_integer, Side side, Rational limit);
// Reorders `literals`. Repeats are dropped, and so is a tautology.
void problem_add_clause(Problem *problem, Literal *literals, int count);

static inline int problem_boolean_count(const Problem *problem) {
  return problem->atoms.count - 1;
}
static inline int problem_clause_count(const Problem *problem) {
  return problem->clause_ends.count;
}
static inline Clause problem_clause(const Problem *problem, int index) {
  int start = index ? problem->clause_ends.items[index - 1] : 0;
  int count = problem->clause_ends.items[index] - start;
  return (Clause){count ? problem->literals.items + start : NULL, count};
}

// A variable is its own only factor, and the result then points to the argument.
static inline Clause problem_factors(const Problem *problem, const int *monomial) {
  const IntVector *factors = &problem->monomials.items[*monomial].factors;
  return factors->count ? (Clause){factors->items, factors->count} : (Clause){monomial, 1};
}

// Returns the monomial that the literal is about, if it is about a single one. Else NO_VARIABLE.
static inline int problem_subject(const Problem *problem, Literal literal) {
  const Atom *atom = &problem->atoms.items[literal_boolean(literal)];
  return atom->relation != RELATION_NONE && problem->forms.items[atom->form].count == 1
             ? problem->forms.items[atom->form].items[0].variable
             : NO_VARIABLE;
}

bool problem_is_linear(const Problem *problem);
// Whether congruence is all that its applications ask for. So it is with reads alone.
bool problem_is_uninterpreted(const Problem *problem);
bool problem_has_exponential(const Problem *problem);
// The value that the unit clauses give a variable, or NULL.
static inline const Rational *problem_fixed_value(const Problem *problem, int variable) {
  const Interval *domain = &problem->domains.items[variable];
  return interval_is_point(domain) ? &domain->end[LOWER] : NULL;
}
// A disequality counts as a disjunction of two inequalities.
bool problem_has_disjunction(const Problem *problem);
bool form_is_integer(const Problem *problem, const Linear *form);
// Whether the form is `x - y`, for two variables of one sort.
bool form_is_difference(const Problem *problem, const Linear *form);
// Whether all variables are integers, and no number is longer than this, which is below 64.
bool problem_fits_words(const Problem *problem, int bits);

// Sets relation and bound, and returns the sign of the literal that then bounds the form so.
int atom_set_bound(Atom *atom, bool is_integer, Side side, Rational limit);
// Whether an atom with this relation and truth bounds its form on this side. A false equality is
// not allowed.
static inline bool relation_limits(Relation relation, bool truth, Side side) {
  assert(truth || relation != RELATION_EQUAL);
  return relation == RELATION_EQUAL || (side == UPPER) == ((relation == RELATION_AT_MOST) == truth);
}
// Narrows the range of the literal's form by the literal. A strict bound on reals counts as closed.
void narrow_by_literal(const Problem *problem, Literal literal, Interval *range);
// Whether the atom holds when its form has this value.
bool atom_holds(const Atom *atom, Rational value);

// A candidate solution. Engines set the variables and the plain Booleans; the rest follows.
typedef struct {
  RationalVector values; // by monomial
  VECTOR(bool) truths;   // by Boolean
  // By monomial, as far as it goes: an entry with a root replaces the value. Only MCSat finds any,
  // and assignment_complete does not read them.
  RealVector irrationals;
} Assignment;

// Everything starts as 0 or false.
void assignment_init(Assignment *assignment, const Problem *problem);
// `copy` holds nothing yet.
void assignment_copy(Assignment *copy, const Assignment *assignment);
void assignment_free(Assignment *assignment);
// Whether the products of these values are short enough to compute and to reason with.
bool assignment_is_tractable(const Assignment *assignment, const Problem *problem);
// Computes the products and the atoms exactly, and says whether this solves the problem.
bool assignment_complete(Assignment *assignment, const Problem *problem);
// By the truths as they stand.
bool assignment_satisfies(const Assignment *assignment, Clause clause);

// For a variable that has no irrational value yet.
void assignment_set_value(Assignment *assignment, int variable, Real value);
static inline Real assignment_value(const Assignment *assignment, int variable) {
  bool is_irrational =
      variable < assignment->irrationals.count && assignment->irrationals.items[variable].root;
  return is_irrational ? assignment->irrationals.items[variable]
                       : real_of(assignment->values.items[variable]);
}
static inline bool assignment_equates(const Assignment *assignment, int left, int right) {
  return real_compare(assignment_value(assignment, left), assignment_value(assignment, right)) == 0;
}
