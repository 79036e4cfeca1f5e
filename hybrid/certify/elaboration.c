#include "hybrid/certify/elaboration.h"

#include "theory/justify/justifier.h"

enum { TICKS_PER_STEP = 50 };

// A step that waits for its premises to be printed.
typedef struct {
  StepRecord record;
  Derivation derivation; // of a lemma
  IntVector is_needed;   // by inference
  IntVector premises;    // those that it needs
  int next;              // those before this one have been printed
} Pending;

typedef struct {
  Proof *proof;
  CertificatePrinter *printer;
  const IntVector *replacements;
  Justifier justifier;
  IntVector numbers; // by ordinal: the number of a step that has been printed
  IntVector uses;    // by ordinal: how many of the steps that cite it have not
  VECTOR(Pending) stack;
  IntVector is_true, trail; // for replaying a chain
  IntVector steps, dropped;
  IntVector roots; // the refutation, and the symmetries, which the format wants before it
} Elaborator;

static StepRecord read_step(Elaborator *elaborator, Step step) {
  StepRecord record = journal_read(&elaborator->proof->journal, step);
  Step replacement = int_map_get(elaborator->replacements, record.ordinal);
  return replacement ? journal_read(&elaborator->proof->journal, replacement) : record;
}

static int number_of(Elaborator *elaborator, Step step) {
  return elaborator->numbers.items[read_step(elaborator, step).ordinal];
}

static void count_uses(Elaborator *elaborator, Step root) {
  IntVector *stack = &elaborator->steps;
  VECTOR_PUSH(stack, root);
  while (stack->count) {
    Step step = VECTOR_POP(stack);
    StepRecord record = read_step(elaborator, step);
    if (elaborator->uses.items[record.ordinal]++)
      continue;
    if (step == root || record.kind == STEP_SYMMETRY)
      VECTOR_PUSH(&elaborator->roots, step);
    FOR_EACH (premise, &record.premises)
      if (*premise)
        VECTOR_PUSH(stack, *premise);
  }
}

static void assume(Elaborator *elaborator, Term literal) {
  int_map_set(&elaborator->is_true, literal, true);
  VECTOR_PUSH(&elaborator->trail, literal);
}

// The one literal that is not false; TERM_FALSE if there is none, and TERM_NONE if there are more.
static Term unit_of(const Elaborator *elaborator, IntSpan clause) {
  Term unit = TERM_FALSE;
  FOR_EACH (literal, &clause) {
    if (int_map_get(&elaborator->is_true, term_not(*literal)))
      continue;
    if (unit != TERM_FALSE)
      return TERM_NONE;
    unit = *literal;
  }
  return unit;
}

// Two Booleans may mean one term, which makes some premises of a chain idle. Keeps the others, and
// says whether they end in a conflict.
static bool replay(Elaborator *elaborator, Pending *pending) {
  Term unit = TERM_NONE;
  FOR_EACH (literal, &pending->record.clause)
    assume(elaborator, term_not(*literal));
  for (int i = 0; i < pending->record.premises.count && unit != TERM_FALSE; i++) {
    Step premise = pending->record.premises.items[i];
    unit = premise ? unit_of(elaborator, read_step(elaborator, premise).clause) : TERM_NONE;
    if (!unit || int_map_get(&elaborator->is_true, unit))
      continue;
    VECTOR_PUSH(&pending->premises, premise);
    assume(elaborator, unit);
  }
  while (elaborator->trail.count)
    elaborator->is_true.items[VECTOR_POP(&elaborator->trail)] = false;
  return unit == TERM_FALSE;
}

static void find_needed(Pending *pending) {
  const Derivation *derivation = &pending->derivation;
  int count = derivation->inferences.count;
  VECTOR_EXTEND(&pending->is_needed, count);
  for (int place = count - 1; place >= 0; place--) {
    if (!(pending->is_needed.items[place] |= place == count - 1))
      continue;
    IntSpan operands = inference_operands(derivation, place);
    InferenceKind kind = derivation->inferences.items[place].kind;
    if (kind == INFERENCE_PREMISE)
      VECTOR_PUSH(&pending->premises, operands.items[0]);
    for (int i = 0; kind == INFERENCE_CHAIN && i < operands.count; i++)
      pending->is_needed.items[operands.items[i]] = true;
  }
}

static bool is_about_symmetry(StepKind kind) {
  return kind == STEP_RESTRICTION || kind == STEP_SYMMETRY || kind == STEP_LEX;
}

static void schedule(Elaborator *elaborator, Step step) {
  Pending pending = {.record = read_step(elaborator, step)};
  if (pending.record.kind == STEP_CHAIN && !replay(elaborator, &pending)) {
    pending.record.kind = STEP_LEMMA;
    pending.premises.count = 0;
  }
  if (pending.record.kind == STEP_LEMMA) {
    pending.derivation = justify(&elaborator->justifier, &pending.record);
    pending.record.kind = pending.derivation.inferences.count ? STEP_LEMMA : STEP_TRUST;
    find_needed(&pending);
  }
  if (is_about_symmetry(pending.record.kind))
    FOR_EACH (premise, &pending.record.premises)
      VECTOR_PUSH(&pending.premises, *premise);
  VECTOR_PUSH(&elaborator->stack, pending);
}

static int print_inference(Elaborator *elaborator, const Derivation *derivation, int place,
                           const int *numbers) {
  IntSpan operands = inference_operands(derivation, place);
  switch (derivation->inferences.items[place].kind) {
  case INFERENCE_PREMISE:
    return number_of(elaborator, operands.items[0]);
  case INFERENCE_DEFINITION:
    return print_definition(elaborator->printer, operands.items[0], operands.items[1]);
  case INFERENCE_SUM:
    return print_sum(elaborator->printer, derivation, place);
  case INFERENCE_CHAIN:
    break;
  }
  elaborator->steps.count = 0;
  FOR_EACH (operand, &operands)
    VECTOR_PUSH(&elaborator->steps, numbers[*operand]);
  return print_chain(elaborator->printer, inference_literals(derivation, place),
                     SPAN_OF(&elaborator->steps));
}

static int print_derivation(Elaborator *elaborator, Pending *pending) {
  int first = elaborator->printer->step_count + 1, *numbers = pending->is_needed.items;
  for (int place = 0; place < pending->is_needed.count; place++)
    if (numbers[place])
      numbers[place] = print_inference(elaborator, &pending->derivation, place, numbers);
  for (int number = first; number < elaborator->printer->step_count; number++)
    VECTOR_PUSH(&elaborator->dropped, number);
  return elaborator->printer->step_count;
}

static int print_step(Elaborator *elaborator, Pending *pending) {
  static const char *const topics[] = {[TOPIC_THEORY] = "lemma",
                                       [TOPIC_SIMPLIFICATION] = "simplification",
                                       [TOPIC_TREE] = "tree",
                                       [TOPIC_POWER] = "power",
                                       [TOPIC_MCSAT] = "mcsat",
                                       [TOPIC_BLAST] = "blast",
                                       [TOPIC_RESIDUES] = "residues",
                                       [TOPIC_INTERVALS] = "intervals",
                                       [TOPIC_DISJUNCTIVE] = "disjunctive",
                                       [TOPIC_ARRAYS] = "arrays",
                                       [TOPIC_SYMMETRY] = "symmetry"};
  CertificatePrinter *printer = elaborator->printer;
  const StepRecord *record = &pending->record;
  const int *hints = record->hints.items;
  FOR_EACH (premise, &pending->premises)
    *premise = number_of(elaborator, *premise);
  IntSpan premises = SPAN_OF(&pending->premises);
  switch (record->kind) {
  case STEP_INPUT:
    return print_input(printer, record->clause.count ? record->clause.items[0] : TERM_FALSE);
  case STEP_DEFINITION:
    return print_definition(printer, hints[0], hints[1]);
  case STEP_CONGRUENCE:
    return print_congruence(printer, hints[0], hints[1]);
  case STEP_MODULO:
    return print_modulo(printer, hints[0], hints[1]);
  case STEP_LEMMA:
    return print_derivation(elaborator, pending);
  case STEP_TRUST:
    return print_hole(printer, topics[record->topic], record->clause);
  case STEP_RESTRICTION:
    return print_restriction(printer, record->hints, premises);
  case STEP_SYMMETRY:
    return print_symmetry(printer, record->hints,
                          (IntSpan){premises.items + 1, premises.count - 1});
  case STEP_LEX:
    return print_lex(printer, premises.items[0], record->hints.count);
  case STEP_CHAIN:
    break;
  }
  return print_chain(printer, record->clause, premises);
}

// Nothing is deleted after the last step.
static void finish_step(Elaborator *elaborator, Pending *pending) {
  elaborator->dropped.count = 0;
  elaborator->numbers.items[pending->record.ordinal] = print_step(elaborator, pending);
  FOR_EACH (premise, &pending->record.premises) {
    int ordinal = *premise ? read_step(elaborator, *premise).ordinal : -1;
    if (ordinal >= 0 && !--elaborator->uses.items[ordinal] && elaborator->numbers.items[ordinal])
      VECTOR_PUSH(&elaborator->dropped, elaborator->numbers.items[ordinal]);
  }
  if (elaborator->stack.count > 1 || elaborator->roots.count)
    print_deletion(elaborator->printer, SPAN_OF(&elaborator->dropped));
}

static void pop_step(Elaborator *elaborator) {
  Pending *pending = &VECTOR_POP(&elaborator->stack);
  derivation_free(&pending->derivation);
  VECTOR_FREE(&pending->is_needed);
  VECTOR_FREE(&pending->premises);
}

static void advance(Elaborator *elaborator) {
  Pending *pending = &VECTOR_LAST(&elaborator->stack);
  while (pending->next < pending->premises.count &&
         number_of(elaborator, pending->premises.items[pending->next]))
    pending->next++;
  if (pending->next < pending->premises.count) {
    schedule(elaborator, pending->premises.items[pending->next]);
    return;
  }
  finish_step(elaborator, pending);
  pop_step(elaborator);
}

bool elaborate(Proof *proof, Step refutation, const IntVector *replacements,
               CertificatePrinter *printer, Context *context) {
  Elaborator elaborator = {.proof = proof, .printer = printer, .replacements = replacements};
  justifier_init(&elaborator.justifier, proof, context);
  VECTOR_EXTEND(&elaborator.numbers, proof->journal.count);
  VECTOR_EXTEND(&elaborator.uses, proof->journal.count);
  count_uses(&elaborator, refutation);
  while ((elaborator.stack.count || elaborator.roots.count) && !printer->has_failed &&
         !budget_expired(&context->budget)) {
    if (elaborator.stack.count)
      advance(&elaborator);
    else
      schedule(&elaborator, VECTOR_POP(&elaborator.roots));
    budget_spend(&context->budget, TICKS_PER_STEP);
  }
  bool is_complete = !elaborator.stack.count && !elaborator.roots.count;
  // An assertion that is false has a literal all the same.
  if (is_complete && read_step(&elaborator, refutation).kind == STEP_INPUT)
    print_chain(printer, (IntSpan){0}, SPAN(printer->step_count));
  while (elaborator.stack.count)
    pop_step(&elaborator);
  justifier_free(&elaborator.justifier);
  VECTOR_FREE(&elaborator.numbers);
  VECTOR_FREE(&elaborator.uses);
  VECTOR_FREE(&elaborator.stack);
  VECTOR_FREE(&elaborator.is_true);
  VECTOR_FREE(&elaborator.trail);
  VECTOR_FREE(&elaborator.steps);
  VECTOR_FREE(&elaborator.dropped);
  VECTOR_FREE(&elaborator.roots);
  return is_complete;
}
