#define _GNU_SOURCE // NOLINT(*-reserved-identifier,cert-dcl*): for madvise, mkostemp and
                    // fwrite_unlocked
#include "core/proof/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/mman.h>
#include <unistd.h>

enum { KIND, TOPIC, ORDINAL, COUNTS, SPANS = 4, HEADER_WORDS = COUNTS + SPANS };
enum { WORDS_BETWEEN_RELEASES = 16 << 20 };

static void append_words(Journal *journal, IntSpan words) {
  if (journal->error || !words.count)
    return;
  if (words.count > INT_MAX - journal->length)
    journal->error = EFBIG;
  else if (!fwrite_unlocked(words.items, sizeof(int) * (size_t)words.count, 1, journal->file))
    journal->error = errno;
  else
    journal->length += words.count;
}

void journal_init(Journal *journal) {
  const char *folder = getenv("TMPDIR");
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/tandem-XXXXXX", folder && *folder ? folder : "/tmp");
  int descriptor = mkostemp(path, O_CLOEXEC);
  *journal = (Journal){.file = descriptor < 0 ? NULL : fdopen(descriptor, "w+")};
  journal->error = journal->file ? 0 : errno;
  if (descriptor >= 0)
    unlink(path);
  append_words(journal, SPAN(0)); // the place of NO_STEP
}

static size_t size_of(IntSpan words) {
  return sizeof(int) * (size_t)words.count;
}

static void unmap(Journal *journal) {
  if (journal->mapped.count)
    munmap((void *)journal->mapped.items, size_of(journal->mapped));
  journal->mapped = (IntSpan){0};
}

void journal_free(Journal *journal) {
  unmap(journal);
  if (journal->file)
    fclose(journal->file);
}

Step journal_append(Journal *journal, const StepRecord *record) {
  const IntSpan spans[SPANS] = {record->clause, record->premises, record->hints, record->opened};
  Step step = journal->length;
  append_words(journal, SPAN((int)record->kind, (int)record->topic, journal->count++,
                             spans[0].count, spans[1].count, spans[2].count, spans[3].count));
  for (int i = 0; i < SPANS; i++)
    append_words(journal, spans[i]);
  return step;
}

bool journal_map(Journal *journal) {
  unmap(journal);
  if (journal->error)
    return false;
  IntSpan all = {.count = journal->length};
  all.items = fflush(journal->file) == 0
                  ? mmap(NULL, size_of(all), PROT_READ, MAP_SHARED, fileno(journal->file), 0)
                  : MAP_FAILED;
  if (all.items == MAP_FAILED)
    journal->error = errno;
  else
    journal->mapped = all;
  return !journal->error;
}

StepRecord journal_read(Journal *journal, Step step) {
  assert(step > NO_STEP && step < journal->mapped.count);
  const int *header = journal->mapped.items + step, *next = header + HEADER_WORDS;
  IntSpan spans[SPANS];
  for (int i = 0; i < SPANS; next += spans[i++].count)
    spans[i] = (IntSpan){next, header[COUNTS + i]};
  journal->unreleased += (int)MIN(next - header, WORDS_BETWEEN_RELEASES);
  if (journal->unreleased >= WORDS_BETWEEN_RELEASES) {
    madvise((void *)journal->mapped.items, size_of(journal->mapped), MADV_DONTNEED);
    journal->unreleased = 0;
  }
  return (StepRecord){(StepKind)header[KIND],
                      (Topic)header[TOPIC],
                      header[ORDINAL],
                      spans[0],
                      spans[1],
                      spans[2],
                      spans[3]};
}
