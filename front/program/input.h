// The bytes of a script from a file or a pipe, unpacked if their first ones say gzip, bzip2, xz or
// zstd.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Input Input;

Input *input_new(int descriptor);
void input_delete(Input *input);

// Waits for at least one byte. Returns 0 at the end, and after a failure.
size_t input_read(Input *input, char *buffer, size_t size);
// Unpacks what is left, since a checksum comes last.
void input_finish(Input *input);
// Why reading has failed, or NULL.
const char *input_error(const Input *input);
