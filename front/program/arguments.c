#include "front/program/arguments.h"

#include "core/support/options.h"
#include "front/api/settings.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

static void print_option(const OptionRow *row) {
  Text usage = {0};
  bool negated = row->type == OPTION_SWITCH && row->initial != 0;
  text_format(&usage, "--%s%s", negated ? "no-" : "", row->name);
  if (row->type != OPTION_SWITCH)
    text_append(
        &usage,
        (const char *[]){
            [OPTION_INTEGER] = "=N", [OPTION_REAL] = "=X", [OPTION_CHOICE] = "=NAME"}[row->type]);
  printf("  %-26s %s%s", text_string(&usage), negated ? "turn off: " : "", row->help);
  if (row->type == OPTION_CHOICE)
    printf(": %s", row->choices);
  else if (row->type != OPTION_SWITCH)
    printf(" (default %g)", row->initial);
  puts("");
  VECTOR_FREE(&usage);
}

static void print_help(void) {
  puts("Usage: tandem [options] [FILE]\n"
       "Runs the SMT-LIB 2 script in FILE, or on standard input.\n\nOptions:");
  for (int i = 0; option_row(i); i++)
    print_option(option_row(i));
  puts("  --certificate=FILE         write a certificate there if the last check says unsat\n"
       "  --help                     print this page\n"
       "  --version                  print the version\n\n"
       "Flags of Z3:\n"
       "  -t:N                       milliseconds for each check\n"
       "  -T:N                       seconds for the process, after which it prints \"timeout\"\n"
       "  -memory:N, -model, -v:N    as --memory, --model and --verbose\n"
       "  -st                        print statistics after the last reply\n"
       "  -in, -smt2, -nw            accepted; they change nothing\n"
       "  NAME=VALUE                 as (set-option :NAME VALUE)");
}

static _Noreturn void reject(const char *cause, const char *word) {
  fprintf(stderr, "tandem: %s%s\nTry 'tandem --help'.\n", cause, word);
  exit(EXIT_USAGE);
}

static void set(Tandem *solver, const char *name, const char *value) {
  if (!tandem_set_option(solver, name, value))
    reject(tandem_error(solver), "");
}

// NULL if the word does not start with the prefix.
static const char *after(const char *word, const char *prefix) {
  return strncasecmp(word, prefix, strlen(prefix)) == 0 ? word + strlen(prefix) : NULL;
}

static long read_count(const char *word, const char *digits) {
  if (!*digits || digits[strspn(digits, "0123456789")] || strlen(digits) > 10)
    reject("expected a whole number of at most ten digits in ", word);
  return strtol(digits, NULL, 10);
}

static const char *read_path(const char *word) {
  const char *equals = strchr(word, '=');
  if (!equals || !equals[1])
    reject("a file must follow '=' in ", word);
  return equals + 1;
}

static void set_milliseconds(Tandem *solver, const char *word, const char *digits) {
  char seconds[32];
  long milliseconds = read_count(word, digits);
  snprintf(seconds, sizeof seconds, "%ld.%03ld", milliseconds / 1000, milliseconds % 1000);
  set(solver, "timeout", seconds);
}

static void read_long_option(Tandem *solver, const char *word) {
  Text name = {0};
  const char *equals = strchr(word, '=');
  bool negated = !equals && after(word, "no-");
  word += negated ? strlen("no-") : 0;
  text_append_bytes(&name, word, strcspn(word, "="));
  const OptionRow *row = option_find(text_string(&name));
  VECTOR_FREE(&name);
  if (!row || (negated && row->type != OPTION_SWITCH))
    reject(negated ? "unknown option --no-" : "unknown option --", word);
  if (!equals && row->type != OPTION_SWITCH)
    reject("a value must follow '=' in --", word);
  const char *implied = negated ? "false" : "true";
  set(solver, row->name, equals ? equals + 1 : implied);
}

static void read_short_flag(Tandem *solver, Arguments *arguments, const char *word) {
  if (strncmp(word, "-t:", 3) == 0)
    set_milliseconds(solver, word, word + 3);
  else if (strncmp(word, "-T:", 3) == 0)
    arguments->process_seconds = read_count(word, word + 3);
  else if (after(word, "-memory:"))
    set(solver, "memory", after(word, "-memory:"));
  else if (strcmp(word, "-v") == 0 || after(word, "-v:"))
    set(solver, "verbose", word[2] && read_count(word, word + 3) == 0 ? "false" : "true");
  else if (strcmp(word, "-model") == 0)
    set(solver, "model", "true");
  else if (strcmp(word, "-st") == 0)
    arguments->z3_statistics = true;
  else if (strcmp(word, "-in") != 0 && strcmp(word, "-smt2") != 0 && strcmp(word, "-nw") != 0)
    reject("unknown option ", word);
}

// Z3 takes names and values in any case.
static void read_parameter(Tandem *solver, const char *word) {
  Text name = {0};
  for (const char *byte = word; *byte; byte++)
    VECTOR_PUSH(&name, *byte == '=' ? 0 : (char)tolower((unsigned char)*byte));
  const char *key = text_string(&name);
  KeywordStatus status = solver_set_keyword(solver, key, key + strlen(key) + 1);
  VECTOR_FREE(&name);
  if (status == KEYWORD_FAILED)
    reject(tandem_error(solver), "");
  if (status == KEYWORD_UNSUPPORTED)
    fprintf(stderr, "tandem: %s is not supported, and has no effect\n", word);
}

// A file's name may hold '=' too, so a file that exists wins.
static bool is_parameter(const char *word) {
  FILE *file = strchr(word, '=') && !strchr(word, '/') ? fopen(word, "r") : NULL;
  if (file)
    fclose(file);
  return !file && strchr(word, '=') && !strchr(word, '/') && !strstr(word, ".smt");
}

static void answer_and_exit_if_asked(const char *word) {
  if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
    print_help();
  else if (strcmp(word, "--version") == 0 || strcmp(word, "-version") == 0)
    printf("Tandem version %s\n", tandem_version());
  else
    return;
  exit(fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_USAGE);
}

Arguments arguments_read(Tandem *solver, int count, char **words) {
  Arguments arguments = {0};
  bool only_files = false;
  for (int i = 1; i < count; i++) {
    const char *word = words[i];
    if (only_files || (*word != '-' && !is_parameter(word))) {
      if (arguments.file)
        reject("only one file can be given; the second is ", word);
      arguments.file = word;
      continue;
    }
    answer_and_exit_if_asked(word);
    if (strcmp(word, "--") == 0)
      only_files = true;
    else if (strncmp(word, "--certificate", strcspn(word, "=")) == 0 &&
             after(word, "--certificate"))
      arguments.certificate = read_path(word);
    else if (after(word, "--cluster-link="))
      arguments.link = (int)read_count(word, after(word, "--cluster-link="));
    else if (after(word, "--"))
      read_long_option(solver, word + 2);
    else if (*word != '-')
      read_parameter(solver, word);
    else if (word[1])
      read_short_flag(solver, &arguments, word);
  }
  return arguments;
}
