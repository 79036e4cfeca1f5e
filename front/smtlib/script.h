// One run of SMT-LIB commands on a solver, and what the commands share.
//
// A command reads its own closing parenthesis before it changes anything but terms and names; the
// loop takes those back if it fails. Functions that can fail set the solver's error and return
// false or TERM_NONE.
#pragma once

#include "front/api/solver.h"
#include "front/smtlib/lexer.h"

typedef enum {
  FRAME_APPLICATION,
  FRAME_CONSTANT_ARRAY,
  FRAME_INDEXED, // the last kind that takes arguments
  FRAME_BINDINGS,
  FRAME_LET_BODY,
  FRAME_EXISTS,
  FRAME_FORALL,
  FRAME_ANNOTATION,
  FRAME_QUALIFIED
} FrameKind;

// A term whose opening parenthesis has been read.
typedef struct {
  FrameKind kind;
  int symbol;        // what is applied
  int first;         // of its arguments, or of the locals that it binds
  int index_count;   // of its first arguments
  int first_pattern; // of a quantifier
  Type type;         // 1 + what `as` says that its result is, if anything
  Position position;
} Frame;

typedef enum { CHANNEL_REGULAR, CHANNEL_DIAGNOSTIC } Channel;

typedef struct {
  Tandem *solver;
  const TandemStreams *streams;
  Lexer lexer;
  Options initial_options; // what `reset` goes back to
  Settings initial_settings;

  Position command_position, error_position;
  bool excused;  // the error is about a result that does not exist, which is no failure of the run
  Effect effect; // of the command, as far as it has been read
  Symbols introduced; // the names that it gives a meaning; those of sorts have the kind SYMBOL_SORT
  bool introduces_any_name; // each further symbol of the command may be one of them
  bool has_skipped_list;    // without looking at it, so it may have been a command
  bool finished;
  int64_t reported_offset; // of the last line on how far the reader has come
  Text reply;
  Text name, transcript; // for a command's own use

  VECTOR(Frame) frames;
  IntVector arguments;
  Symbols locals;      // bound by let or by a quantifier, or parameters
  int parameter_count; // so many of the first locals
  int binder_count;    // of the frames
  IntVector patterns;  // of the quantifiers among the frames
  bool is_in_pattern;
  int root_label; // the symbol that names the term just read, or NO_SYMBOL
} Script;

const char *script_channel(const Script *script, Channel channel);
void script_write(Script *script, Channel channel, Text *text);
// Under `verbose`, says how far the reader has come, once in every few megabytes.
void script_report_reading(Script *script);

// Places the solver's error, if `succeeded` is false, and passes that on.
static inline bool script_at(Script *script, Position position, bool succeeded) {
  if (!succeeded)
    script->error_position = position;
  return succeeded;
}
#define SCRIPT_FAIL(script, ...)                                                                   \
  script_at(script, (script)->lexer.position, solver_fail((script)->solver, __VA_ARGS__))

static inline const char *script_token(const Script *script) {
  return script->lexer.text.items;
}
// Notes that the command declares the current token, which is a name.
static inline void script_introduce(Script *script, SymbolKind kind) {
  symbols_stage(&script->introduced, script_token(script), (Meaning){.kind = kind});
}
// Fails because the declaration of the current token was refused.
bool script_fail_refused(Script *script);
// Fails, naming the current token.
bool script_unexpected(Script *script, const char *expected);
// Reads a token, which must be of this kind.
bool script_expect(Script *script, TokenKind kind, const char *expected);
static inline bool script_close(Script *script) {
  return script_expect(script, TOKEN_CLOSE, "')'");
}
// Reads to the end of the expression that starts at the current token.
bool script_skip_expression(Script *script);
// Reads the keywords and values that follow the current token, and the end of the command.
bool script_skip_options(Script *script);
// Reads a numeral, unless the command ends first, and then its end.
bool script_read_count(Script *script, int64_t *count);
