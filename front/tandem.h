/* Tandem: an SMT solver for arithmetic with uninterpreted functions, arrays and quantifiers.
 *
 * A solver is used by one thread at a time, except for tandem_interrupt. Solvers share nothing.
 * A call that fails returns false, NULL, TANDEM_NO_TERM, TANDEM_NO_SORT or TANDEM_ERROR, and leaves
 * the cause in tandem_error. It changes nothing, but see tandem_assert. A string or array that the
 * library returns belongs to the solver and lasts until the next call on that solver.
 *
 * The library never prints or calls exit. As memory nears the option "memory" or a limit of the
 * process, calls fail and checks answer TANDEM_UNKNOWN. If an allocation fails all the same, the
 * process aborts, as GMP, FLINT and CaDiCaL leave no other way. */
#ifndef TANDEM_H
#define TANDEM_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

#define TANDEM_VERSION "0.3.0"

typedef struct Tandem Tandem;

/* A term lasts until the scope in which it was first made is popped; using it later is an error.
 * With the option "global-declarations" set to "true", the terms made from then on outlive scopes.
 * Terms of one solver that have the same structure are equal. */
typedef uint64_t TandemTerm;
#define TANDEM_NO_TERM ((TandemTerm)0)

/* tandem_sort and tandem_array_sort give further values. */
#if defined(__cplusplus) && __cplusplus >= 201103L
enum TandemSort : unsigned { TANDEM_BOOL, TANDEM_INT, TANDEM_REAL };
#else
typedef enum { TANDEM_BOOL, TANDEM_INT, TANDEM_REAL } TandemSort;
#endif
#define TANDEM_NO_SORT ((TandemSort)0x7fffffff)

/* An uninterpreted function. It lasts like a term, and is TANDEM_NO_TERM after a failure. */
typedef uint64_t TandemFunction;

typedef enum { TANDEM_ERROR, TANDEM_SAT, TANDEM_UNSAT, TANDEM_UNKNOWN } TandemAnswer;

/* The functions of SMT-LIB's Core, Reals_Ints and ArraysEx theories, with the same arities. An Int
 * term may stand wherever a Real one may. */
typedef enum {
  TANDEM_NOT,
  TANDEM_AND,
  TANDEM_OR,
  TANDEM_XOR,
  TANDEM_IMPLIES,
  TANDEM_ITE,
  TANDEM_EQUAL,
  TANDEM_DISTINCT,
  TANDEM_LESS,
  TANDEM_LESS_EQUAL,
  TANDEM_GREATER,
  TANDEM_GREATER_EQUAL,
  TANDEM_ADD,
  TANDEM_SUBTRACT, /* with one argument, negation */
  TANDEM_MULTIPLY,
  TANDEM_DIVIDE,
  TANDEM_DIV,
  TANDEM_MOD,
  TANDEM_ABS,
  TANDEM_POWER, /* an Int if both operands are; 0 where it has no value of its sort */
  TANDEM_TO_REAL,
  TANDEM_TO_INT,
  TANDEM_IS_INT,
  TANDEM_REM,            /* TANDEM_MOD, with the sign of the divisor */
  TANDEM_STANDARD_POWER, /* `**`: TANDEM_POWER, but the Int 0 to a negative power is 1 div 0 */
  TANDEM_EXP,            /* an Int to the power of the magnitude of an Int */
  TANDEM_SELECT,
  TANDEM_STORE
} TandemOperator;

/* The version of the library in use. */
const char *tandem_version(void);

Tandem *tandem_new(void);
void tandem_delete(Tandem *solver);

/* Why the latest failed call failed. */
const char *tandem_error(const Tandem *solver);

/* Takes the names that `tandem --help` lists after two dashes, except "certificate", "help" and
 * "version", and also "global-declarations" and "print-success". A switch takes "true" or "false".
 */
bool tandem_set_option(Tandem *solver, const char *name, const char *value);

/* A new variable. With a name, which may be NULL, SMT-LIB text can refer to it. */
TandemTerm tandem_variable(Tandem *solver, TandemSort sort, const char *name);
TandemTerm tandem_boolean(Tandem *solver, bool value);
TandemTerm tandem_integer(Tandem *solver, int64_t value);
/* Reads "-12" as an Int, and "0.25" or "-1/3" as a Real. */
TandemTerm tandem_number(Tandem *solver, const char *text);
/* An Int if the value is whole, else a Real. */
TandemTerm tandem_number_mpq(Tandem *solver, mpq_srcptr value);
/* TANDEM_NO_TERM as an argument fails and keeps the earlier error, so calls can be nested. */
TandemTerm tandem_apply(Tandem *solver, TandemOperator function, const TandemTerm *arguments,
                        size_t count);

/* The formula for all, or for some, values of one or more variables. Outside it, those stay free.
 * Each call gives a new term. */
TandemTerm tandem_forall(Tandem *solver, const TandemTerm *variables, size_t count,
                         TandemTerm body);
TandemTerm tandem_exists(Tandem *solver, const TandemTerm *variables, size_t count,
                         TandemTerm body);

/* A new sort, whose terms can only be compared for equality. It lasts like a term. */
TandemSort tandem_sort(Tandem *solver, const char *name);
/* The sort of such arrays, which lasts as long as the two do. Equal arguments give the same one. */
TandemSort tandem_array_sort(Tandem *solver, TandemSort index, TandemSort element);
/* The array of this sort that has the element at every index. */
TandemTerm tandem_constant_array(Tandem *solver, TandemSort sort, TandemTerm element);
/* A new function of one or more arguments. The name may be NULL. */
TandemFunction tandem_function(Tandem *solver, const char *name, const TandemSort *domain,
                               size_t count, TandemSort range);
/* As tandem_apply. */
TandemTerm tandem_call(Tandem *solver, TandemFunction function, const TandemTerm *arguments,
                       size_t count);

/* After a failure, and until its scope is popped, a check that would answer TANDEM_SAT answers
 * TANDEM_UNKNOWN: its model would be one of other assertions than were meant. */
bool tandem_assert(Tandem *solver, TandemTerm formula);
/* A push fails past 1,000,000 open scopes. All later checks then answer TANDEM_UNKNOWN, since the
 * pop that matches it would end another scope. */
bool tandem_push(Tandem *solver);
bool tandem_pop(Tandem *solver);

/* Objectives belong to their scope, and are numbered from 0 in the order of their first call. These
 * return the number, or -1 after a failure, which leaves the mark of a failed tandem_assert. */
int tandem_minimize(Tandem *solver, TandemTerm term);
int tandem_maximize(Tandem *solver, TandemTerm term);
/* The soft constraints of one id, which may be NULL, make one objective: the least weight of the
 * false ones. The weight is a number. */
int tandem_assert_soft(Tandem *solver, TandemTerm formula, TandemTerm weight, const char *id);
/* After a check, the ends of the interval that holds the optimum. They are equal once it is proven.
 * They read as values do, or "oo", "-oo", "5/2+epsilon" or "5/2-epsilon". */
const char *tandem_lower(Tandem *solver, int objective);
const char *tandem_upper(Tandem *solver, int objective);

/* Called from within a check at each better model. It may ask for values and ends, and interrupt
 * the check; calls that would change the solver fail, and it must not delete it. */
typedef void (*TandemListener)(void *context, Tandem *solver);
/* NULL takes the listener away. */
bool tandem_listen(Tandem *solver, TandemListener listener, void *context);

/* Decides the assertions together with the assumptions, which may be any Boolean terms. What it
 * found can be asked for until the next assertion, objective, push, pop or check.
 * With objectives, TANDEM_SAT means a proven optimum, and after TANDEM_UNKNOWN values are those of
 * the best model so far, if there is one. */
TandemAnswer tandem_check(Tandem *solver, const TandemTerm *assumptions, size_t count);

/* After TANDEM_SAT: the exact value of any term, as "true", "false", "-12" or "1/3". An irrational
 * one reads "(root-obj (+ (^ x 2) (- 2)) 1)": a polynomial, and which real root, counting up.
 * An element of a sort U reads "U!val!3". An array reads as in SMT-LIB, as does all within it:
 * "(store ((as const (Array Int Int)) 7) 1 (- 5))". */
const char *tandem_value(Tandem *solver, TandemTerm term);
/* The same into an initialised number. True is 1, false is 0, and "U!val!3" is 3. Fails for an
 * irrational or an array. */
bool tandem_value_mpq(Tandem *solver, TandemTerm term, mpq_ptr value);
/* An approximation of any value but an array. */
bool tandem_value_double(Tandem *solver, TandemTerm term, double *value);
/* After TANDEM_UNSAT: assumptions that suffice to contradict the assertions. */
const TandemTerm *tandem_core(Tandem *solver, size_t *count);
/* After TANDEM_UNSAT: hands `write` a certificate, a part at a time, which tandem-check can check
 * against the same assertions and assumptions in SMT-LIB. It solves them again, within the
 * limits of a check; what that cannot justify is marked as trusted. Fails if `write` does. */
typedef bool (*TandemWriter)(void *context, const char *bytes, size_t size);
bool tandem_certificate(Tandem *solver, TandemWriter write, void *context);
/* After TANDEM_UNKNOWN: "timeout", "memout", "interrupted", "incomplete" or another short phrase.
 */
const char *tandem_reason_unknown(Tandem *solver);

/* Counters and times of all checks so far, as one JSON object. */
const char *tandem_statistics(Tandem *solver);

/* Makes a running check answer TANDEM_UNKNOWN soon, or a running evaluation fail, and says whether
 * one was running. Safe in any thread and in a signal handler. */
bool tandem_interrupt(Tandem *solver);

/* Runs SMT-LIB commands on the solver and points `replies`, unless it is NULL, at their output.
 * Fails if a command failed; the others have had their effect. */
bool tandem_run(Tandem *solver, const char *script, const char **replies);

typedef struct {
  /* Fills the buffer with at most `size` bytes and returns how many; 0 at the end. */
  size_t (*read)(void *context, char *buffer, size_t size);
  /* Gets each reply whole, as soon as it is complete. The channel is "stdout", "stderr" or a name
   * that the script chose; an empty write asks whether such a name will do. Returning false for
   * any other write ends the run. */
  bool (*write)(void *context, const char *channel, const char *bytes, size_t size);
  void *context;
} TandemStreams;

/* Like tandem_run, for a dialogue or a large file. It reads only when a command is incomplete. */
bool tandem_run_streams(Tandem *solver, const TandemStreams *streams);

/* A term as a script has written it, with `let` and defined functions expanded. It lasts like a
 * term. Two expressions, such as (> x 0) and (< 0 x), may have the same term. */
typedef uint64_t TandemExpression;

typedef enum {
  TANDEM_COMMAND_ASSERT,      /* `name` is its label, if it has one */
  TANDEM_COMMAND_ASSERT_SOFT, /* `name` is its id, if it has one */
  TANDEM_COMMAND_MINIMIZE,
  TANDEM_COMMAND_MAXIMIZE,
  TANDEM_COMMAND_SET_OPTION, /* `name` is the keyword without its colon, and `value` the next token
                              */
  TANDEM_COMMAND_SET_INFO    /* likewise */
} TandemCommandKind;

/* What a kind of command does not have is TANDEM_NO_TERM or NULL. */
typedef struct {
  TandemCommandKind kind;
  TandemExpression expression, weight;
  const char *name, *value;
} TandemCommand;

/* Reads a script without running it. The solver takes its logic, declarations and definitions, and
 * forgets its last check. Checks and queries are passed over. The other commands are returned, but
 * for the assertions and objectives that the script has taken back; the list lasts until the next
 * tandem_parse. After an error, which names its place, nothing of the script has had any effect. */
const TandemCommand *tandem_parse(Tandem *solver, const char *script, size_t size, size_t *count);

typedef enum {
  TANDEM_EXPRESSION_VALUE,    /* `text` is as from tandem_value */
  TANDEM_EXPRESSION_VARIABLE, /* `text` is its name */
  TANDEM_EXPRESSION_OPERATION,
  TANDEM_EXPRESSION_CALL,           /* `text` is the name of the function */
  TANDEM_EXPRESSION_CONSTANT_ARRAY, /* its one argument is the element */
  TANDEM_EXPRESSION_TERM,   /* from a definition that tandem_run has made; it has no parts */
  TANDEM_EXPRESSION_FORALL, /* its arguments are its variables, and then its body */
  TANDEM_EXPRESSION_EXISTS, /* likewise */
  TANDEM_EXPRESSION_BOUND /* a variable of a quantifier; `text` is its name, which others may share
                           */
} TandemExpressionKind;

typedef struct {
  TandemExpressionKind kind;
  TandemTerm term; /* to assert, or to build on */
  TandemSort sort;
  TandemOperator operation; /* of an operation */
  TandemFunction function;  /* of a call */
  const char *text;
  const TandemExpression *arguments;
  size_t count;
} TandemExpressionParts;

/* Takes an expression apart, by one level. */
bool tandem_expression_parts(Tandem *solver, TandemExpression expression,
                             TandemExpressionParts *parts);

/* An array sort has no name, and any other has TANDEM_NO_SORT as its index and its element. */
typedef struct {
  const char *name;
  TandemSort index, element;
} TandemSortParts;

bool tandem_sort_parts(Tandem *solver, TandemSort sort, TandemSortParts *parts);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
