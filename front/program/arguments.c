#include "front/program/arguments.h"

#include "core/support/options.h"
#include "front/api/settings.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

// A switch that is on by default is listed as --no-NAME, so its help says what that flag does.
static void print_option(const OptionRow *row) {
  Text usage = {0};
  bool negated = row->type == OPTION_SWITCH && row->initial != 0;
  text_format(&usage, "--%s%s", negated ? "no-" : "", row->name);
  if (row->type != OPTION_SWITCH)
    text_append(&usage, (const char *[]){[OPTION_INTEGER] = "=N",
                                         [OPTION_REAL] = "=X",
                                         [OPTION_CHOICE] = "=NAME",
                                         [OPTION_SUBSET] = "=NAMES"}[row->type]);
  printf("  %-26s %s", text_string(&usage), row->help);
  if (row->type == OPTION_CHOICE || row->type == OPTION_SUBSET)
    printf(": %s", row->choices);
  else if (row->type != OPTION_SWITCH)
    printf(" (default %.15g)", row->initial);
  puts("");
  VECTOR_FREE(&usage);
}

static void print_help(void) {
  puts("Usage: tandem [options] [FILE]\n"
       "Runs the SMT-LIB 2 script in FILE, or on standard input.\n\nOptions:");
  for (int i = 0; option_row(i); i++)
    print_option(option_row(i));
  puts("  --certificate=FILE         write a certificate to FILE if the last check says unsat\n"
       "  --help                     print this page\n"
       "  --version                  print the version\n\n"
       "Flags of Z3:\n"
       "  -t:N                       milliseconds for each check\n"
       "  -T:N                       seconds for the process, after which it prints \"timeout\"\n"
       "  -memory:N, -model, -v:N    as --memory, --model and --verbose\n"
       "  -st                        print statistics after the last reply\n"
       "  -in, -smt2, -nw            accepted; they change nothing\n"
       "  NAME=VALUE                 as (set-option :NAME VALUE)\n\n"
       "Options in the environment variable TANDEM_OPTIONS come before those of the command.");
}

static _Noreturn void reject(const char *cause, const char *word) {
  fprintf(stderr, "tandem: %s%s\nTry 'tandem --help'%s.\n", cause, word,
          getenv("TANDEM_OPTIONS") ? ", and see what TANDEM_OPTIONS holds" : "");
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

// The words of the command line, or of the environment variable, that are still to be read.
typedef struct {
  char **items;
  int count;
} Words;

static const char *next_word(Words *words) {
  return words->count-- > 0 ? *words->items++ : NULL;
}

// The value of a long option follows '=', or is the next word.
static const char *read_value(const char *word, Words *rest) {
  const char *equals = strchr(word, '='), *value = equals ? equals + 1 : next_word(rest);
  if (!value || !*value || (!equals && *value == '-'))
    reject("a value must follow --", word);
  return value;
}

static void set_milliseconds(Tandem *solver, const char *word, const char *digits) {
  char seconds[32];
  long milliseconds = read_count(word, digits);
  snprintf(seconds, sizeof seconds, "%ld.%03ld", milliseconds / 1000, milliseconds % 1000);
  set(solver, "timeout", seconds);
}

static void read_long_option(Tandem *solver, const char *word, Words *rest) {
  Text name = {0};
  const char *equals = strchr(word, '=');
  bool negated = !equals && after(word, "no-");
  word += negated ? strlen("no-") : 0;
  text_append_bytes(&name, word, strcspn(word, "="));
  const OptionRow *row = option_find(text_string(&name));
  VECTOR_FREE(&name);
  if (!row || (negated && row->type != OPTION_SWITCH))
    reject(negated ? "unknown option --no-" : "unknown option --", word);
  const char *implied = negated ? "false" : "true";
  set(solver, row->name, equals || row->type != OPTION_SWITCH ? read_value(word, rest) : implied);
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

// Clients that start `z3` choose their commands by its version. This is the one whose meanings
// Tandem follows.
static void print_version(const char *program) {
  const char *name = strrchr(program, '/') ? strrchr(program, '/') + 1 : program;
  printf("%sTandem version %s\n", after(name, "z3") ? "Z3 version 5.5.0 - emulated by " : "",
         tandem_version());
}

static void answer_and_exit_if_asked(const char *program, const char *word) {
  if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
    print_help();
  else if (strcmp(word, "--version") == 0 || strcmp(word, "-version") == 0)
    print_version(program);
  else
    return;
  exit(fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_USAGE);
}

static void read_words(Tandem *solver, Arguments *arguments, const char *program, Words words) {
  bool only_files = false;
  for (const char *word; (word = next_word(&words));) {
    if (only_files || (*word != '-' && !is_parameter(word))) {
      if (arguments->file)
        reject("only one file can be given; the second is ", word);
      arguments->file = word;
      continue;
    }
    answer_and_exit_if_asked(program, word);
    if (strcmp(word, "--") == 0)
      only_files = true;
    else if (strncmp(word, "--certificate", strcspn(word, "=")) == 0 &&
             after(word, "--certificate"))
      arguments->certificate = read_value(word + 2, &words);
    else if (after(word, "--cluster-link="))
      arguments->link = (int)read_count(word, after(word, "--cluster-link="));
    else if (after(word, "--"))
      read_long_option(solver, word + 2, &words);
    else if (*word != '-')
      read_parameter(solver, word);
    else if (word[1])
      read_short_flag(solver, arguments, word);
  }
}

// The variable serves clients whose command line is fixed. It holds for every process that they
// start, so it may not name a file.
static Arguments read_environment(Tandem *solver, const char *program) {
  const char *variable = getenv("TANDEM_OPTIONS");
  Arguments arguments = {0};
  Text text = {0};
  VECTOR(char *) words = {0};
  text_append(&text, variable ? variable : "");
  text_string(&text);
  for (char *rest = text.items, *word; (word = strtok_r(rest, " \t\r\n", &rest));)
    VECTOR_PUSH(&words, word);
  read_words(solver, &arguments, program, (Words){words.items, words.count});
  if (arguments.file || arguments.certificate)
    reject("TANDEM_OPTIONS cannot name a file: ",
           arguments.file ? arguments.file : arguments.certificate);
  VECTOR_FREE(&words);
  VECTOR_FREE(&text);
  return arguments;
}

Arguments arguments_read(Tandem *solver, int count, char **words) {
  const char *program = count ? words[0] : "";
  Arguments arguments = read_environment(solver, program);
  read_words(solver, &arguments, program, (Words){words + 1, count - 1});
  return arguments;
}
