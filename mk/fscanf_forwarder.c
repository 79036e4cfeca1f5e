// A CaDiCaL compiled against glibc 2.38 or later refers to a symbol that older ones lack. Only its
// DIMACS reader calls it. Linked only where the link test fails without it.
#include <stdarg.h>
#include <stdio.h>

int forward_fscanf(FILE *stream, const char *format, ...) __asm__("__isoc23_fscanf");

int forward_fscanf(FILE *stream, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int matched = vfscanf(stream, format, arguments);
  va_end(arguments);
  return matched;
}
