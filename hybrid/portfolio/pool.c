#include "hybrid/portfolio/pool.h"

enum { TICKS_PER_SHARED_LITERAL = 10, MOST_UNITS_PASSED = 100 };

void pool_init(Pool *pool, const Problem *problem) {
  *pool = (Pool){.boolean_count = problem_boolean_count(problem)};
  pthread_mutex_init(&pool->lock, NULL);
}

void pool_free(Pool *pool) {
  pthread_mutex_destroy(&pool->lock);
  FOR_EACH (fact, &pool->facts)
    VECTOR_FREE(&fact->clause);
  VECTOR_FREE(&pool->dividers);
  VECTOR_FREE(&pool->facts);
  hash_index_free(&pool->index);
  for (int i = 0; i < RECENT_POINTS; i++)
    VECTOR_FREE(&pool->points[i]);
  assignment_free(&pool->incumbent);
}

Port pool_open_port(Pool *pool, Context *context, const Problem *problem) {
  if (!pool)
    return (Port){0};
  pthread_mutex_lock(&pool->lock);
  Port port = {.pool = pool, .context = context, .problem = problem, .number = pool->port_count++};
  pthread_mutex_unlock(&pool->lock);
  return port;
}

static uint32_t hash_clause(const SharedLiterals *clause) {
  uint32_t hash = 0;
  FOR_EACH (shared, clause)
    hash = hash_combine(hash_combine(hash, (uint64_t)shared->variable << 32 |
                                               (uint32_t)(2 * shared->literal + (int)shared->side)),
                        rational_hash(shared->limit));
  return hash;
}

static bool is_known(const Pool *pool, const SharedLiterals *clause, uint32_t hash) {
  HASH_INDEX_FOR_MATCHES (slot, &pool->index, hash) {
    const SharedLiterals *known = &pool->facts.items[slot->id].clause;
    bool is_equal = known->count == clause->count;
    for (int i = 0; is_equal && i < known->count; i++)
      is_equal = !shared_literal_compare(&known->items[i], &clause->items[i]);
    if (is_equal)
      return true;
  }
  return false;
}

static void copy_literals(SharedLiterals *copy, const SharedLiterals *literals) {
  copy->count = 0;
  FOR_EACH (shared, literals)
    VECTOR_PUSH(copy, *shared);
}

static Fact *fact_at(const Pool *pool, int64_t place) {
  return &pool->facts.items[place % MOST_FACTS_IN_POOL];
}

static void add_fact(Pool *pool, const SharedLiterals *clause, uint32_t hash, int author) {
  bool is_full = pool->next_fact >= MOST_FACTS_IN_POOL;
  for (int i = 0;
       is_full && i < MOST_UNITS_PASSED && fact_at(pool, pool->next_fact)->clause.count <= 1; i++)
    pool->next_fact++;
  int place = (int)(pool->next_fact++ % MOST_FACTS_IN_POOL);
  VECTOR_EXTEND(&pool->facts, place + 1);
  Fact *fact = &pool->facts.items[place];
  if (is_full)
    hash_index_remove(&pool->index, hash_clause(&fact->clause), place);
  hash_index_insert(&pool->index, hash, place);
  copy_literals(&fact->clause, clause);
  fact->author = author;
}

bool port_publish(Port *port, SharedLiterals *clause) {
  Pool *pool = port->pool;
  // A clause from after the budget's expiry may be wrong, since a limit can cut a step short.
  if (!pool || port->context->budget.expiry)
    return false;
  FOR_EACH (shared, clause)
    if (!port_has_shared_literal(port, *shared))
      return false;
  shared_literals_check(clause, port->context->witness, "sharing");
  budget_spend(&port->context->budget, (int64_t)TICKS_PER_SHARED_LITERAL * clause->count);
  VECTOR_SORT(clause, shared_literal_compare);
  uint32_t hash = hash_clause(clause);
  pthread_mutex_lock(&pool->lock);
  bool is_kept = !is_known(pool, clause, hash);
  if (is_kept) {
    add_fact(pool, clause, hash, port->number);
    Statistics *statistics = port->context->statistics;
    statistics->shared_clauses += clause->count != 1;
    statistics->shared_units += clause->count == 1 && clause->items[0].literal;
    statistics->shared_bounds += clause->count == 1 && !clause->items[0].literal;
  }
  pthread_mutex_unlock(&pool->lock);
  return is_kept;
}

void port_publish_learned(Port *port, ShortClauses *clauses, Translator *translate,
                          const void *client) {
  SharedLiterals clause = {0};
  bool is_whole = true;
  FOR_EACH (literal, &clauses->literals) {
    if (*literal) {
      VECTOR_PUSH(&clause, (SharedLiteral){0});
      is_whole = is_whole && translate(client, *literal, &VECTOR_LAST(&clause));
      continue;
    }
    if (is_whole)
      port_publish(port, &clause);
    clause.count = 0;
    is_whole = true;
  }
  clauses->literals.count = 0;
  VECTOR_FREE(&clause);
}

bool port_receive(Port *port, SharedLiterals *clause) {
  Pool *pool = port->pool;
  if (!pool || budget_expired(&port->context->budget))
    return false;
  pthread_mutex_lock(&pool->lock);
  port->next_fact = MAX(port->next_fact, pool->next_fact - MOST_FACTS_IN_POOL);
  while (port->next_fact < pool->next_fact &&
         fact_at(pool, port->next_fact)->author == port->number)
    port->next_fact++;
  bool has_news = port->next_fact < pool->next_fact;
  clause->count = 0;
  if (has_news)
    copy_literals(clause, &fact_at(pool, port->next_fact++)->clause);
  pthread_mutex_unlock(&pool->lock);
  budget_spend(&port->context->budget, (int64_t)TICKS_PER_SHARED_LITERAL * clause->count);
  return has_news;
}

void port_publish_point(Port *port, const SharedLiterals *point) {
  Pool *pool = port->pool;
  assert(port_takes_points(port));
  pthread_mutex_lock(&pool->lock);
  SharedLiterals *slot = &pool->points[pool->next_point];
  slot->count = 0;
  FOR_EACH (shared, point)
    if (port_has_shared_literal(port, *shared))
      VECTOR_PUSH(slot, *shared);
  pool->next_point = (pool->next_point + 1) % RECENT_POINTS;
  pool->point_count = MIN(pool->point_count + 1, RECENT_POINTS);
  pthread_mutex_unlock(&pool->lock);
  budget_spend(&port->context->budget, point->count);
  port->context->statistics->shared_assignments++;
  port->context->statistics->sls_assignments_shared++;
}

bool port_take_point(Port *port, SharedLiterals *point) {
  Pool *pool = port->pool;
  if (!pool)
    return false;
  pthread_mutex_lock(&pool->lock);
  bool has_any = pool->point_count;
  if (has_any) {
    pool->point_count--;
    pool->next_point = (pool->next_point + RECENT_POINTS - 1) % RECENT_POINTS;
    SWAP(*point, pool->points[pool->next_point]);
  }
  pthread_mutex_unlock(&pool->lock);
  port->context->statistics->sls_assignments_followed += has_any;
  return has_any;
}

void port_publish_incumbent(Port *port, const Assignment *incumbent) {
  Pool *pool = port->pool;
  if (!pool)
    return;
  pthread_mutex_lock(&pool->lock);
  assignment_free(&pool->incumbent);
  assignment_copy(&pool->incumbent, incumbent);
  pool->incumbent.truths.count = pool->boolean_count + 1;
  pool->incumbent_count++;
  pthread_mutex_unlock(&pool->lock);
  port->context->statistics->shared_assignments++;
}

bool port_receive_incumbent(Port *port, Assignment *incumbent) {
  Pool *pool = port->pool;
  if (!pool)
    return false;
  pthread_mutex_lock(&pool->lock);
  bool has_news = pool->incumbent_count > port->incumbent_count;
  if (has_news) {
    assignment_free(incumbent);
    assignment_copy(incumbent, &pool->incumbent);
  }
  port->incumbent_count = pool->incumbent_count;
  pthread_mutex_unlock(&pool->lock);
  if (has_news && incumbent->truths.count < port->problem->atoms.count) {
    VECTOR_EXTEND(&incumbent->truths, port->problem->atoms.count);
    assignment_complete(incumbent, port->problem);
  }
  return has_news;
}

void port_offer_divider(Port *port, int node, Divider divider) {
  pthread_mutex_lock(&port->pool->lock);
  VECTOR_EXTEND(&port->pool->dividers, node + 1);
  Divider *known = &port->pool->dividers.items[node];
  if (divider.version > known->version ||
      (divider.version == known->version &&
       shared_literal_compare(&divider.shared, &known->shared) > 0))
    *known = divider;
  pthread_mutex_unlock(&port->pool->lock);
}

Divider port_divider(Port *port, int node) {
  pthread_mutex_lock(&port->pool->lock);
  Divider divider =
      node < port->pool->dividers.count ? port->pool->dividers.items[node] : (Divider){0};
  pthread_mutex_unlock(&port->pool->lock);
  return divider;
}
