#include "sat/gates.h"

#define CLAUSE(gates, ...)                                                                         \
  cadical_add_clause((gates)->cadical, (Literal[]){__VA_ARGS__},                                   \
                     COUNT_OF(((Literal[]){__VA_ARGS__})))

void gates_init(Gates *gates, Cadical *cadical, Proof *proof) {
  *gates = (Gates){.cadical = cadical};
  if (proof)
    trace_start(&gates->trace, cadical, proof);
  gates_input(gates, TERM_TRUE);
  CLAUSE(gates, ALWAYS);
}

void gates_free(Gates *gates) {
  if (gates->cadical)
    cadical_delete(gates->cadical);
  hash_index_free(&gates->index);
  VECTOR_FREE(&gates->list);
  trace_free(&gates->trace);
  *gates = (Gates){0};
}

Literal gates_input(Gates *gates, Term meaning) {
  gates->boolean_count++;
  if (gates->trace.proof)
    trace_set_meaning(&gates->trace, gates->boolean_count, meaning);
  return gates->boolean_count;
}

// Returns the meaning of the gate, if there is a proof. Where two inputs of a majority differ, the
// third decides.
static Term open_gate(Gates *gates, Gate gate) {
  Trace *trace = &gates->trace;
  if (!trace->proof)
    return TERM_NONE;
  Term first = trace_meaning(trace, gate.inputs[0]);
  Term meaning = terms_binary(&trace->proof->terms, gate.kind == GATE_AND ? KIND_AND : KIND_XOR,
                              SORT_BOOL, first, trace_meaning(trace, gate.inputs[1]));
  VECTOR_PUSH(&trace->reason.opened, meaning);
  if (gate.kind == GATE_MAJORITY) {
    meaning = terms_ite(&trace->proof->terms, meaning, trace_meaning(trace, gate.inputs[2]), first);
    VECTOR_PUSH(&trace->reason.opened, meaning);
  }
  return meaning;
}

static void define(Gates *gates, Gate gate) {
  Literal a = gate.inputs[0], b = gate.inputs[1], c = gate.inputs[2], output = gate.output;
  if (gate.kind == GATE_AND) {
    CLAUSE(gates, -output, a);
    CLAUSE(gates, -output, b);
    CLAUSE(gates, output, -a, -b);
  }
  for (int sign = -1; gate.kind == GATE_XOR && sign <= 1; sign += 2) {
    CLAUSE(gates, -output, sign * a, sign * b);
    CLAUSE(gates, output, sign * a, -sign * b);
  }
  for (int sign = -1; gate.kind == GATE_MAJORITY && sign <= 1; sign += 2) {
    CLAUSE(gates, -sign * output, sign * a, sign * b);
    CLAUSE(gates, -sign * output, sign * a, sign * c);
    CLAUSE(gates, -sign * output, sign * b, sign * c);
  }
}

static Literal find_or_add(Gates *gates, Gate gate) {
  sort_ints(gate.inputs, gate.kind == GATE_MAJORITY ? 3 : 2);
  Term meaning = open_gate(gates, gate);
  uint32_t hash = gate.kind;
  for (int i = 0; i < 3; i++)
    hash = hash_combine(hash, (uint64_t)gate.inputs[i]);
  HASH_INDEX_FOR_MATCHES (slot, &gates->index, hash) {
    const Gate *known = &gates->list.items[slot->id];
    if (known->kind == gate.kind && memcmp(known->inputs, gate.inputs, sizeof gate.inputs) == 0)
      return known->output;
  }
  gate.output = gates_input(gates, meaning);
  hash_index_insert(&gates->index, hash, gates->list.count);
  VECTOR_PUSH(&gates->list, gate);
  define(gates, gate);
  return gate.output;
}

Literal gate_and(Gates *gates, Literal left, Literal right) {
  if (left == NEVER || right == NEVER || left == -right)
    return NEVER;
  if (left == ALWAYS || left == right)
    return right;
  return right == ALWAYS ? left
                         : find_or_add(gates, (Gate){.kind = GATE_AND, .inputs = {left, right}});
}

Literal gate_xor(Gates *gates, Literal left, Literal right) {
  int sign = (left < 0) == (right < 0) ? 1 : -1, low = MIN(abs(left), abs(right)),
      high = MAX(abs(left), abs(right));
  if (low == high)
    return sign * NEVER;
  return sign * (low == ALWAYS
                     ? -high
                     : find_or_add(gates, (Gate){.kind = GATE_XOR, .inputs = {low, high}}));
}

Literal gate_majority(Gates *gates, Literal first, Literal second, Literal third) {
  Literal inputs[] = {first, second, third};
  for (int i = 0; i < 3; i++) {
    Literal own = inputs[i], next = inputs[(i + 1) % 3], last = inputs[(i + 2) % 3];
    if (abs(own) == ALWAYS)
      return -own * gate_and(gates, -own * next, -own * last);
    if (abs(own) == abs(next))
      return own == next ? own : last;
  }
  return find_or_add(gates, (Gate){.kind = GATE_MAJORITY, .inputs = {first, second, third}});
}
