#include "front/smtlib/script.h"

enum { BYTES_PER_REPORT = 4 << 20 };

const char *script_channel(const Script *script, Channel channel) {
  Text *chosen = &script->solver->channels[channel];
  if (chosen->count)
    return text_string(chosen);
  return channel == CHANNEL_REGULAR ? "stdout" : "stderr";
}

void script_write(Script *script, Channel channel, Text *text) {
  const TandemStreams *streams = script->streams;
  if (text->count && !streams->write(streams->context, script_channel(script, channel), text->items,
                                     (size_t)text->count))
    script->finished = true;
  text->count = 0;
}

void script_report_reading(Script *script) {
  int64_t offset = source_offset(&script->lexer.source);
  if (!script->solver->options.verbose || offset - script->reported_offset < BYTES_PER_REPORT)
    return;
  script->reported_offset = offset;
  Text line = {0};
  text_format(&line, "; read %lld MB, to line %lld\n", (long long)(offset >> 20),
              (long long)script->lexer.position.line);
  script_write(script, CHANNEL_DIAGNOSTIC, &line);
  VECTOR_FREE(&line);
}

bool script_fail_refused(Script *script) {
  return SCRIPT_FAIL(script, "'%.80s' cannot be used, since a declaration of it was refused",
                     script_token(script));
}

bool script_unexpected(Script *script, const char *expected) {
  switch (script->lexer.kind) {
  case TOKEN_INVALID:
    return SCRIPT_FAIL(script, "%s", script_token(script));
  case TOKEN_END:
    return SCRIPT_FAIL(script, "the input ends inside the command that starts on line %lld",
                       (long long)script->command_position.line);
  case TOKEN_OPEN:
  case TOKEN_CLOSE:
    return SCRIPT_FAIL(script, "expected %s, not '%c'", expected,
                       script->lexer.kind == TOKEN_OPEN ? '(' : ')');
  case TOKEN_STRING:
    return SCRIPT_FAIL(script, "expected %s, not a string", expected);
  default:
    return SCRIPT_FAIL(script, "expected %s, not '%.80s'", expected, script_token(script));
  }
}

bool script_expect(Script *script, TokenKind kind, const char *expected) {
  return lexer_next(&script->lexer) == kind || script_unexpected(script, expected);
}

bool script_skip_expression(Script *script) {
  Lexer *lexer = &script->lexer;
  script->has_skipped_list |= lexer->kind == TOKEN_OPEN;
  for (int64_t outside = lexer->depth - (lexer->kind == TOKEN_OPEN);; lexer_next(lexer)) {
    if (lexer->kind == TOKEN_END || lexer->kind == TOKEN_INVALID)
      return script_unexpected(script, "a value");
    if (lexer->depth == outside)
      return true;
  }
}

bool script_skip_options(Script *script) {
  Lexer *lexer = &script->lexer;
  while (lexer_next(lexer) != TOKEN_CLOSE) {
    if (lexer->kind != TOKEN_KEYWORD && lexer->previous != TOKEN_KEYWORD)
      return script_unexpected(script, "')'");
    if (!script_skip_expression(script))
      return false;
  }
  return true;
}

bool script_read_count(Script *script, int64_t *count) {
  if (lexer_next(&script->lexer) == TOKEN_CLOSE)
    return true;
  const char *digits = script_token(script);
  if (script->lexer.kind != TOKEN_NUMBER || digits[strspn(digits, "0123456789")])
    return script_unexpected(script, "a numeral");
  *count = strtoll(digits, NULL, 10);
  return script_close(script);
}
