#include "check.h"

#include "certificate.h"
#include "model.h"
#include "script.h"

enum { WORK_FOR_A_PROBLEM = 200000000 };

typedef struct {
  Input problem, evidence;
  const Input *current;
  int check_number;
  bool poses_problem;
  Guard guard;
  Lexer problem_lexer, evidence_lexer;
  Terms terms;
  Scope scope;
  Reader reader;
  Verdict verdict;
} Checker;

static void require_readable(Checker *checker, const Lexer *lexer) {
  if (lexer->error)
    FAIL(&checker->guard, "%s", strerror(lexer->error));
}

static void open_input(Checker *checker, const Input *input, Lexer *lexer) {
  checker->current = input;
  checker->reader.lexer = lexer;
  checker->guard.work = WORK_FOR_A_PROBLEM;
  lexer_start(lexer, &checker->guard, input->file);
  require_readable(checker, lexer);
}

// Every model satisfies a script that asserts nothing, so such a script must be the wrong file.
static _Noreturn void reject_problem(Checker *checker) {
  checker->current = &checker->problem;
  FAIL(&checker->guard, "it has no assertion and no check; the problem must be the first file");
}

// An answer before it must be the one that it supports.
static void check_evidence(Checker *checker, Lexer *lexer) {
  bool says_sat = lexer_accept_word(lexer, "sat");
  bool says_unsat = !says_sat && lexer_accept_word(lexer, "unsat");
  bool is_list = lexer_accept(lexer, TOKEN_OPEN);
  bool has_entry = lexer->token == TOKEN_OPEN || lexer->token == TOKEN_CLOSE;
  const char *wanted = says_unsat ? "a certificate" : "a certificate or a model";
  if (is_list && !says_sat && lexer_accept_word(lexer, "tandem-certificate"))
    certificate_check(&checker->reader, &checker->verdict);
  else if (!checker->poses_problem)
    reject_problem(checker);
  else if (is_list && !says_unsat && (has_entry || lexer_accept_word(lexer, "model")))
    model_check(&checker->reader, &checker->verdict);
  else if (lexer->token == TOKEN_END)
    VERDICT_REJECT(&checker->verdict, "line %ld column %ld: expected %s, but the file ends",
                   lexer->line, lexer->column, says_sat ? "a model" : wanted);
  else
    VERDICT_REJECT(&checker->verdict, "line %ld column %ld: expected %s, not '%.60s'", lexer->line,
                   lexer->column, says_sat ? "a model" : wanted, lexer->text.items);
}

static void read_inputs(void *context) {
  Checker *checker = context;
  checker->guard.work = WORK_FOR_A_PROBLEM;
  terms_start(&checker->terms, &checker->guard);
  scope_start(&checker->scope, &checker->terms);
  open_input(checker, &checker->problem, &checker->problem_lexer);
  int doubts = script_read(&checker->reader, checker->check_number, &checker->poses_problem);
  for (; doubts; doubts--)
    verdict_add_hole(&checker->verdict, "command");
  require_readable(checker, &checker->problem_lexer);
  open_input(checker, &checker->evidence, &checker->evidence_lexer);
  check_evidence(checker, &checker->evidence_lexer);
  require_readable(checker, &checker->evidence_lexer);
}

Status check(Input problem, Input evidence, int check_number, FILE *output, FILE *errors) {
  Checker *checker = allocate_zeroed(sizeof(Checker));
  checker->problem = problem;
  checker->evidence = evidence;
  checker->check_number = check_number;
  checker->reader = (Reader){.guard = &checker->guard,
                             .terms = &checker->terms,
                             .scope = &checker->scope,
                             .translator.terms = &checker->terms};
  Status status = STATUS_ERROR;
  if (attempt(&checker->guard, read_inputs, checker))
    status = verdict_print(&checker->verdict, output);
  else
    fprintf(errors, "error: %s: %s\n", checker->current->name, checker->guard.cause);
  verdict_free(&checker->verdict);
  reader_free(&checker->reader);
  scope_free(&checker->scope);
  terms_free(&checker->terms);
  lexer_free(&checker->problem_lexer);
  lexer_free(&checker->evidence_lexer);
  free(checker);
  return status;
}
