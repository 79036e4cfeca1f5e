// The text of a certificate, as docs/certificate-format.md specifies it. A term is printed before
// the first step that mentions it.
#pragma once

#include "core/proof/proof.h"
#include "theory/justify/derivation.h"

// Where a certificate goes, and the names that its problem has.
typedef struct {
  bool (*write)(void *context, const char *bytes, size_t size);
  void *context;
  const char *(*name_of)(void *names, Term symbol);    // takes the client's term
  const char *(*name_of_sort)(void *names, Type type); // as SMT-LIB writes it
  void *names;
} CertificateOutput;

typedef struct {
  const Proof *proof;
  CertificateOutput output;
  bool has_failed;
  CharVector text;
  IntVector numbers; // by index of term: its number in the certificate, once it has one
  int term_count, step_count;
  IntVector stack;
} CertificatePrinter;

void certificate_open(CertificatePrinter *printer, const Proof *proof, CertificateOutput output);
// Frees the printer. Says whether all was written.
bool certificate_close(CertificatePrinter *printer);

// These return the number of their step.
int print_input(CertificatePrinter *printer, Term formula);
int print_definition(CertificatePrinter *printer, Term term, int which);
int print_congruence(CertificatePrinter *printer, Term left, Term right);
int print_modulo(CertificatePrinter *printer, Term equation, int modulus);
int print_chain(CertificatePrinter *printer, IntSpan clause, IntSpan steps);
int print_sum(CertificatePrinter *printer, const Derivation *derivation, int place);
int print_restriction(CertificatePrinter *printer, IntSpan order, IntSpan steps);
// Each cycle is ended by TERM_NONE.
int print_symmetry(CertificatePrinter *printer, IntSpan cycles, IntSpan steps);
int print_lex(CertificatePrinter *printer, int symmetry, int place);
int print_hole(CertificatePrinter *printer, const char *kind, IntSpan clause);

void print_deletion(CertificatePrinter *printer, IntSpan steps);
