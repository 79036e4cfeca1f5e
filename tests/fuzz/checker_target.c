// The entry point for libFuzzer: a problem, a backquote, and a certificate or model.
#include "checker/check.h"

static Input open_bytes(const uint8_t *bytes, size_t size) {
  // An empty stream is not portable, and a blank reads the same.
  return (Input){fmemopen(size ? (void *)bytes : " ", size ? size : 1, "r"), "input"};
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  const uint8_t *mark = memchr(bytes, '`', size);
  if (!mark)
    return 0;
  size_t length = mark - bytes;
  Input problem = open_bytes(bytes, length), evidence = open_bytes(mark + 1, size - length - 1);
  char text[256];
  FILE *output = fmemopen(text, sizeof text, "w");
  check(problem, evidence, size % 8 == 0, output, output);
  fclose(output);
  fclose(evidence.file);
  fclose(problem.file);
  return 0;
}
