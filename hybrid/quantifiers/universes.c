#include "hybrid/quantifiers/universes.h"

#include "core/terms/binders.h"

void universes_free(Universes *universes) {
  VECTOR_FREE(&universes->members);
  VECTOR_FREE(&universes->applications);
}

static bool is_array_of_elements(const Terms *terms, Term term) {
  return term_is_array(terms, term) && newest_sort_in(terms, term_type(terms, term)) > SORT_REAL;
}

static bool has_array_of_elements(const Terms *terms, const IntVector *reached) {
  FOR_EACH (term, reached)
    if (is_array_of_elements(terms, *term))
      return true;
  return false;
}

// Whether such an array is compared, bound, or used as an index or an argument. The result then
// depends on the universe, which evaluation does not look at.
static bool compares_arrays_of_elements(const Terms *terms, const IntVector *reached) {
  FOR_EACH (term, reached) {
    TermKind kind = term_kind(terms, *term);
    bool compares_all = kind == KIND_EQUAL || kind == KIND_DISTINCT || kind == KIND_EXISTS;
    for (int i = !compares_all;
         i < (compares_all ? term_arity(terms, *term) : 1 + term_argument_count(terms, *term)); i++)
      if (is_array_of_elements(terms, term_child(terms, *term, i)))
        return true;
  }
  return false;
}

// TERM_TRUE if the term's sort has no universe.
static Term membership(const Universes *universes, Term term) {
  Terms *terms = universes->terms;
  Term choice = TERM_NONE;
  FOR_EACH (member, &universes->members) {
    if (member->type != term_type(terms, term))
      continue;
    Term equation = terms_equal(terms, term, member->term);
    choice = choice ? terms_or(terms, choice, equation) : equation;
  }
  return choice ? choice : TERM_TRUE;
}

static Term restrict_quantifier(void *client, Term quantifier, Term body) {
  const Universes *universes = client;
  IntVector variables = {0};
  append_bound_variables(universes->terms, quantifier, &variables);
  FOR_EACH (variable, &variables)
    body = terms_and(universes->terms, membership(universes, *variable), body);
  quantifier = terms_exists(universes->terms, body, &variables, NULL);
  VECTOR_FREE(&variables);
  return quantifier;
}

// The element in place i is the number i, or is absent and stands for 0.
static void add_members(Universes *universes, Type type, int size, IntVector *parts) {
  Terms *terms = universes->terms;
  for (int i = 0; i < size; i++) {
    Term member = terms_variable(terms, type);
    VECTOR_PUSH(&universes->members, (UniverseMember){type, member});
    VECTOR_PUSH(parts,
                terms_or(terms, terms_equal(terms, member, terms_constant(terms, rational_of(i))),
                         terms_equal(terms, member, terms_constant(terms, rational_of(0)))));
  }
}

// An argument that is a formula stands there as its indicator.
static Term argument_of(const Terms *terms, Term application, int place) {
  Term argument = term_child(terms, application, place), formula = term_indicated(terms, argument);
  return formula ? formula : argument;
}

// Makes the function's application to variables, whose sorts take the arguments of this application
// too.
static void note_application(Universes *universes, Term application) {
  Terms *terms = universes->terms;
  int function = term_ordinal(terms, term_child(terms, application, 0));
  Term known = int_map_get(&universes->applications, function);
  IntVector children = {0};
  VECTOR_PUSH(&children, term_child(terms, application, 0));
  for (int i = 1; i < term_arity(terms, application); i++) {
    Type type = term_type(terms, argument_of(terms, application, i));
    Term variable = known ? argument_of(terms, known, i) : TERM_NONE;
    if (!variable || term_type(terms, variable) < type)
      variable = terms_variable(terms, type);
    VECTOR_PUSH(&children, term_type(terms, variable) == SORT_BOOL
                               ? terms_indicator(terms, variable)
                               : variable);
  }
  int_map_set(
      &universes->applications, function,
      terms_make(terms, KIND_APPLY, term_sort(terms, application), children.items, children.count));
  VECTOR_FREE(&children);
}

// The formula that all results of a function lie in their universe.
static Term closure(const Universes *universes, Term application) {
  Terms *terms = universes->terms;
  IntVector variables = {0};
  for (int i = 1; i < term_arity(terms, application); i++)
    VECTOR_PUSH(&variables, argument_of(terms, application, i));
  Term is_member = membership(universes, application);
  Term formula = is_member == TERM_TRUE
                     ? TERM_TRUE
                     : term_not(terms_exists(terms, term_not(is_member), &variables, NULL));
  VECTOR_FREE(&variables);
  return formula;
}

Term universes_impose(Universes *universes, Term formula, int size, Budget *budget) {
  Terms *terms = universes->terms;
  IntVector reached = terms_reachable_from(terms, formula),
            is_bound = mark_bound_variables(terms, &reached), types = {0}, parts = {0};
  FOR_EACH (term, &reached)
    if (int_map_get(&is_bound, term_index(*term)) && type_is_declared(term_type(terms, *term)))
      VECTOR_PUSH(&types, term_type(terms, *term));
  types.count =
      has_array_of_elements(terms, &reached) ? 0 : sort_unique_ints(types.items, types.count);
  FOR_EACH (type, &types)
    add_members(universes, *type, size, &parts);
  for (int i = 0; types.count && i < reached.count && !budget_expired(budget); i++) {
    Term term = reached.items[i];
    budget_spend(budget, 10 + universes->members.count);
    if (term_kind(terms, term) == KIND_APPLY)
      note_application(universes, term);
    else if (term_kind(terms, term) == KIND_VARIABLE && !int_map_get(&is_bound, term_index(term)))
      VECTOR_PUSH(&parts, membership(universes, term));
  }
  FOR_EACH (application, &universes->applications)
    if (*application)
      VECTOR_PUSH(&parts, closure(universes, *application));
  VECTOR_PUSH(&parts, formula);
  formula = types.count ? rewrite_quantifiers(terms, terms_conjunction(terms, &parts),
                                              restrict_quantifier, universes, budget)
                        : TERM_NONE;
  VECTOR_FREE(&reached);
  VECTOR_FREE(&is_bound);
  VECTOR_FREE(&types);
  VECTOR_FREE(&parts);
  return formula;
}

static bool is_outside(const Model *model, Type type, Real value) {
  bool is_finite = false;
  FOR_EACH (element, &model->universes) {
    if (element->type == type && rational_is(value.value, element->value))
      return false;
    is_finite |= element->type == type;
  }
  return is_finite;
}

void universes_record(const Universes *universes, Model *model) {
  const Terms *terms = universes->terms;
  Model kept = {0};
  FOR_EACH (member, &universes->members) {
    Element element = {member->type,
                       (int)model_get(model, term_ordinal(terms, member->term)).value.numerator};
    if (element.value || !kept.universes.count || VECTOR_LAST(&kept.universes).type != element.type)
      VECTOR_PUSH(&kept.universes, element);
  }
  FOR_EACH (entry, &model->entries) {
    Term application = int_map_get(&universes->applications, entry->function);
    bool is_dropped =
        application && is_outside(&kept, term_type(terms, application), entry->result);
    for (int i = 0; application && i < entry->count; i++)
      is_dropped |= is_outside(&kept, term_type(terms, term_child(terms, application, i + 1)),
                               model_point(model, entry)[i]);
    if (!is_dropped)
      model_set_entry(&kept, entry->function, model_point(model, entry), entry->count,
                      entry->result);
  }
  SWAP(kept.values, model->values);
  SWAP(kept.arrays, model->arrays);
  SWAP(kept, *model);
  model_free(&kept);
}

Term restrict_to_universes(Terms *terms, Term term, const Model *model, Budget *budget) {
  if (!model->universes.count)
    return term;
  Universes universes = {.terms = terms};
  FOR_EACH (element, &model->universes)
    VECTOR_PUSH(
        &universes.members,
        (UniverseMember){element->type, terms_constant(terms, rational_of(element->value))});
  IntVector reached = terms_reachable_from(terms, term);
  term = compares_arrays_of_elements(terms, &reached)
             ? TERM_NONE
             : rewrite_quantifiers(terms, term, restrict_quantifier, &universes, budget);
  VECTOR_FREE(&reached);
  universes_free(&universes);
  return term;
}
