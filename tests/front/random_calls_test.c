// Random sequences of calls, many of them wrong. Whatever succeeds must be consistent.
#include "front/api/operators.h"
#include "tests/support/scripts.h"

enum { POOL = 24 };

typedef struct {
  Tandem *solver;
  Random random;
  TandemTerm pool[POOL];       // stale and failed terms stay in it
  VECTOR(TandemTerm) asserted; // TANDEM_NO_TERM opens a scope
  int answers[TANDEM_UNKNOWN + 1];
} Client;

static TandemTerm any_term(Client *client) {
  return random_below(&client->random, 100) ? client->pool[random_below(&client->random, POOL)]
                                            : random_next(&client->random);
}

static TandemTerm make_term(Client *client) {
  Random *random = &client->random;
  TandemTerm arguments[] = {any_term(client), any_term(client), any_term(client)};
  switch (random_below(random, 16)) {
  case 0:
    return tandem_variable(client->solver, (TandemSort)random_below(random, 4),
                           random_below(random, 4) ? NULL : "name");
  case 1:
    return tandem_integer(client->solver, random_between(random, -3, 3));
  case 2:
    return tandem_constant_array(
        client->solver,
        tandem_array_sort(client->solver, (TandemSort)random_below(random, 3), TANDEM_INT),
        arguments[0]);
  default:
    return tandem_apply(client->solver, (TandemOperator)random_below(random, OPERATOR_COUNT + 1),
                        arguments, (size_t)random_between(random, 1, 3));
  }
}

static void check(Client *client) {
  TandemTerm assumptions[] = {any_term(client), any_term(client)};
  size_t count = (size_t)random_below(&client->random, 3), core_size = 0;
  TandemAnswer answer = tandem_check(client->solver, assumptions, count);
  client->answers[answer]++;
  if (answer == TANDEM_SAT)
    FOR_EACH (term, &client->asserted)
      cr_assert(!*term || strcmp(tandem_value(client->solver, *term), "true") == 0);
  if (answer == TANDEM_UNKNOWN)
    cr_assert_null(strstr(tandem_reason_unknown(client->solver), "failed"));
  if (answer != TANDEM_UNSAT)
    return;
  const TandemTerm *core = tandem_core(client->solver, &core_size);
  cr_assert_leq(core_size, count);
  cr_assert_neq(tandem_check(client->solver, core, core_size), TANDEM_SAT);
}

static void call(Client *client) {
  int choice = random_below(&client->random, 60);
  TandemTerm term = choice < 6 ? any_term(client) : make_term(client);
  if (choice == 0 && client->asserted.count && tandem_assert(client->solver, term))
    VECTOR_PUSH(&client->asserted, term);
  else if (choice == 1 && tandem_push(client->solver))
    VECTOR_PUSH(&client->asserted, TANDEM_NO_TERM);
  else if (choice == 2 && tandem_pop(client->solver))
    while (VECTOR_POP(&client->asserted))
      continue;
  else if (choice == 3)
    check(client);
  else if (choice == 4)
    tandem_value(client->solver, term);
  else if (term)
    client->pool[random_below(&client->random, POOL)] = term;
}

Test(library, survives_random_sequences_of_calls) {
  Client client = {.random = {11}};
  for (int round = 0; round < 200; round++) {
    client.solver = tandem_new();
    client.asserted.count = 0;
    cr_assert(tandem_set_option(client.solver, "timeout", "0.05"));
    for (int i = 0; i < POOL; i++)
      client.pool[i] = tandem_variable(client.solver, (TandemSort)(i % 3), NULL);
    for (int step = 0; step < 600; step++)
      call(&client);
    tandem_delete(client.solver);
  }
  VECTOR_FREE(&client.asserted);
  cr_expect(client.answers[TANDEM_SAT] > 100 && client.answers[TANDEM_UNSAT] > 5 &&
            client.answers[TANDEM_ERROR] > 100);
}
