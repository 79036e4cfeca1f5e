#include "core/symmetry/graph.h"

#include "core/support/hash_index.h"

typedef enum { VERTEX_REAL, VERTEX_INTEGER, VERTEX_FORM, VERTEX_LITERAL, VERTEX_CLAUSE } VertexKind;

// An edge's label stands for one of these and a number.
typedef enum {
  ROLE_MEMBER, // a factor of a product, or a literal of a clause
  ROLE_NEGATION,
  ROLE_SUMMAND,
  ROLE_AT_MOST,
  ROLE_BELOW,
  ROLE_EQUAL,
  ROLE_DISTINCT,
  ROLE_COUNT
} Role;

typedef struct {
  Graph *graph;
  const Problem *problem;
  RationalVector numbers;
  HashIndex index;
} Builder;

static int add_vertex(Builder *builder, VertexKind kind) {
  VECTOR_PUSH(&builder->graph->kinds, (int)kind);
  return builder->graph->kinds.count - 1;
}

static int place_of(Builder *builder, Rational number) {
  HASH_INDEX_FOR_MATCHES (slot, &builder->index, rational_hash(number))
    if (rational_equal(builder->numbers.items[slot->id], number))
      return slot->id;
  hash_index_insert(&builder->index, rational_hash(number), builder->numbers.count);
  VECTOR_PUSH(&builder->numbers, rational_copy(number));
  return builder->numbers.count - 1;
}

static void add_edge(Builder *builder, int from, int to, Role role, int sign, Rational number) {
  Rational product = {0};
  rational_multiply(&product, number, rational_of(sign));
  VECTOR_PUSH(&builder->graph->edges,
              (Edge){from, to, place_of(builder, product) * ROLE_COUNT + (int)role});
  rational_clear(&product);
}

static void add_plain_edge(Builder *builder, int from, int to, Role role) {
  add_edge(builder, from, to, role, 0, rational_of(0));
}

// A symmetry may change which summand comes first, and with that the sign of a form.
static int form_vertex(const Builder *builder, int form, int sign) {
  return builder->problem->monomials.count + 2 * form + (sign < 0);
}

static bool is_integral(const Problem *problem, int form) {
  FOR_EACH (summand, &problem->forms.items[form])
    if (!problem->monomials.items[summand->variable].is_integer)
      return false;
  return true;
}

static void link_inequality(Builder *builder, int vertex, const Atom *atom, bool is_negated) {
  int sign = (atom->relation == RELATION_AT_MOST) != is_negated ? 1 : -1;
  bool is_rounded = is_negated && is_integral(builder->problem, atom->form);
  Rational limit = {0};
  rational_subtract(&limit, atom->bound, rational_of(is_rounded ? sign : 0));
  add_edge(builder, vertex, form_vertex(builder, atom->form, sign),
           is_negated && !is_rounded ? ROLE_BELOW : ROLE_AT_MOST, sign, limit);
  rational_clear(&limit);
}

// The literal of an atom is known by what it says, and a plain one by its negation.
static int literal_vertex(Builder *builder, Literal literal) {
  if (int_map_get(&builder->graph->literals, literal_index(literal)))
    return builder->graph->literals.items[literal_index(literal)] - 1;
  const Atom *atom = &builder->problem->atoms.items[literal_boolean(literal)];
  int vertex = add_vertex(builder, VERTEX_LITERAL);
  int_map_set(&builder->graph->literals, literal_index(literal), vertex + 1);
  int_map_set(&builder->graph->origins, vertex, literal);
  if (atom->relation == RELATION_NONE)
    add_plain_edge(builder, vertex, literal_vertex(builder, -literal), ROLE_NEGATION);
  else if (atom->relation != RELATION_EQUAL)
    link_inequality(builder, vertex, atom, literal < 0);
  for (int sign = -1; atom->relation == RELATION_EQUAL && sign <= 1; sign += 2)
    add_edge(builder, vertex, form_vertex(builder, atom->form, sign),
             literal > 0 ? ROLE_EQUAL : ROLE_DISTINCT, sign, atom->bound);
  return vertex;
}

static void add_polynomials(Builder *builder) {
  FOR_EACH (monomial, &builder->problem->monomials) {
    int vertex = add_vertex(builder, monomial->is_integer ? VERTEX_INTEGER : VERTEX_REAL);
    FOR_EACH (factor, &monomial->factors)
      add_plain_edge(builder, vertex, *factor, ROLE_MEMBER);
  }
  FOR_EACH (form, &builder->problem->forms) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      int vertex = add_vertex(builder, VERTEX_FORM);
      FOR_EACH (summand, form)
        add_edge(builder, vertex, summand->variable, ROLE_SUMMAND, sign, summand->coefficient);
    }
  }
}

static int compare_edges(const void *left, const void *right) {
  const Edge *a = left, *b = right;
  if (a->from != b->from)
    return a->from - b->from;
  return a->to != b->to ? a->to - b->to : a->label - b->label;
}

void graph_init(Graph *graph, const Problem *problem) {
  *graph = (Graph){0};
  Builder builder = {.graph = graph, .problem = problem};
  add_polynomials(&builder);
  for (int i = 0; i < problem_clause_count(problem); i++) {
    Clause clause = problem_clause(problem, i);
    int vertex = add_vertex(&builder, VERTEX_CLAUSE);
    int_map_set(&graph->origins, vertex, i);
    VECTOR_PUSH(&graph->clauses, vertex);
    FOR_EACH (literal, &clause)
      add_plain_edge(&builder, vertex, literal_vertex(&builder, *literal), ROLE_MEMBER);
  }
  VECTOR_SORT(&graph->edges, compare_edges);
  rational_vector_free(&builder.numbers);
  hash_index_free(&builder.index);
}

void graph_free(Graph *graph) {
  VECTOR_FREE(&graph->kinds);
  VECTOR_FREE(&graph->origins);
  VECTOR_FREE(&graph->literals);
  VECTOR_FREE(&graph->clauses);
  VECTOR_FREE(&graph->edges);
}

static bool permutes_kinds(const Graph *graph, const int *image) {
  bool *is_taken = ALLOCATE(bool, graph->kinds.count), permutes = true;
  for (int vertex = 0; permutes && vertex < graph->kinds.count; vertex++) {
    permutes =
        !is_taken[image[vertex]] && graph->kinds.items[vertex] == graph->kinds.items[image[vertex]];
    is_taken[image[vertex]] = true;
  }
  free(is_taken);
  return permutes;
}

bool graph_is_automorphism(const Graph *graph, const int *image) {
  VECTOR(Edge) images = {0};
  FOR_EACH (edge, &graph->edges)
    VECTOR_PUSH(&images, (Edge){image[edge->from], image[edge->to], edge->label});
  VECTOR_SORT(&images, compare_edges);
  bool is_same = permutes_kinds(graph, image);
  for (int i = 0; is_same && i < images.count; i++)
    is_same = !compare_edges(&images.items[i], &graph->edges.items[i]);
  VECTOR_FREE(&images);
  return is_same;
}
