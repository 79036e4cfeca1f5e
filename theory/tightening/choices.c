#include "theory/tightening/choices.h"

#include "theory/arithmetic/ordered_bounds.h"

enum { MOST_VALUES = 64, LONGEST_VALUE = 32 };

static int count_values(const Problem *problem, int variable) {
  const Interval *domain = &problem->domains.items[variable];
  const Monomial *monomial = &problem->monomials.items[variable];
  if (!monomial->is_integer || monomial->factors.count || !interval_is_finite(domain) ||
      MAX(rational_bits(domain->end[LOWER]), rational_bits(domain->end[UPPER])) > LONGEST_VALUE)
    return 0;
  int64_t count = domain->end[UPPER].numerator - domain->end[LOWER].numerator + 1;
  return count >= 2 && count <= MOST_VALUES ? (int)count : 0;
}

void choices_collect(Choices *choices) {
  const LraSolver *lra = choices->lra;
  const Problem *problem = lra->problem;
  for (int variable = 0; variable < problem->monomials.count; variable++) {
    int count = count_values(problem, variable);
    VECTOR_PUSH(&choices->domains, (Domain){choices->list.count, count, .is_encoded = count == 2});
    for (int i = 0; i < count; i++)
      VECTOR_PUSH(&choices->list,
                  (Choice){variable, problem->domains.items[variable].end[LOWER].numerator + i,
                           NO_VARIABLE});
  }
  budget_spend(&lra->sat->context->budget, choices->domains.count + choices->list.count);
}

void choices_free(Choices *choices) {
  VECTOR_FREE(&choices->list);
  VECTOR_FREE(&choices->domains);
  VECTOR_FREE(&choices->indicated);
}

int choice_at(const Choices *choices, int variable, Rational value) {
  Domain domain = choices->domains.items[variable];
  if (!domain.count || !rational_is_integer(value) || rational_bits(value) > LONGEST_VALUE)
    return NO_CHOICE;
  int64_t offset = value.numerator - choices->list.items[domain.first].value;
  return offset >= 0 && offset < domain.count ? domain.first + (int)offset : NO_CHOICE;
}

void choices_add_row(const Choices *choices, const Linear *sum, Side side) {
  if (!choices->has_rows)
    return;
  LraSolver *lra = choices->lra;
  Rational limit = {0};
  FOR_EACH (summand, sum)
    if (summand->variable == NO_VARIABLE)
      rational_subtract(&limit, limit, summand->coefficient);
    else
      linear_add(&lra->sum, summand->coefficient, summand->variable);
  LRA_LEMMA(lra, lra_compare(lra, side, limit));
  budget_spend(&lra->sat->context->budget, 10 * (int64_t)sum->count);
  lra->sat->context->statistics->domain_rows++;
  rational_clear(&limit);
}

// Returns the literal of the choice, which holds exactly if the variable has its value.
static Literal tie_indicator(Choices *choices, int place) {
  LraSolver *lra = choices->lra;
  Choice *choice = &choices->list.items[place];
  if (choice->indicator == NO_VARIABLE) {
    choice->indicator = simplex_add_variable(&lra->simplex, true);
    int_map_set(&choices->indicated, choice->indicator, place + 1);
    LRA_LEMMA(lra, lra_bound(lra, choice->indicator, LOWER, rational_of(0)));
  }
  int variable = lra->variables.items[choice->variable];
  Literal literal = lra_bound(lra, choice->indicator, LOWER, rational_of(1));
  Literal at_least = lra_bound(lra, variable, LOWER, rational_of(choice->value));
  Literal at_most = lra_bound(lra, variable, UPPER, rational_of(choice->value));
  LRA_LEMMA(lra, -literal, at_least);
  LRA_LEMMA(lra, -literal, at_most);
  LRA_LEMMA(lra, literal, -at_least, -at_most);
  return literal;
}

void choices_encode(Choices *choices, int variable) {
  Domain *domain = &choices->domains.items[variable];
  if (domain->is_encoded)
    return;
  domain->is_encoded = true;
  IntVector some_value = {0};
  Linear count = {0}, value = {0};
  linear_add(&count, rational_of(-1), NO_VARIABLE);
  linear_add(&value, rational_of(-1), choices->lra->variables.items[variable]);
  for (int place = domain->first; place < domain->first + domain->count; place++) {
    VECTOR_PUSH(&some_value, tie_indicator(choices, place));
    const Choice *choice = &choices->list.items[place];
    linear_add(&count, rational_of(1), choice->indicator);
    linear_add(&value, rational_of(choice->value), choice->indicator);
  }
  lra_add_lemma(choices->lra, some_value.items, some_value.count);
  for (Side side = LOWER; side <= UPPER; side++) {
    choices_add_row(choices, &count, side);
    choices_add_row(choices, &value, side);
  }
  VECTOR_FREE(&some_value);
  linear_free(&count);
  linear_free(&value);
}

// For a choice of a variable with two values: whether it is the lower or the upper value.
static Side end_of(const Choices *choices, int choice) {
  return choice == domain_of_choice(choices, choice)->first ? LOWER : UPPER;
}

Literal choice_literal(Choices *choices, int choice) {
  const Choice *own = &choices->list.items[choice];
  choices_encode(choices, own->variable);
  return own->indicator != NO_VARIABLE
             ? lra_bound(choices->lra, own->indicator, LOWER, rational_of(1))
             : lra_bound(choices->lra, choices->lra->variables.items[own->variable],
                         side_opposite(end_of(choices, choice)), rational_of(own->value));
}

void choice_add_indicator(Choices *choices, int choice, Rational factor, Linear *sum) {
  const Choice *own = &choices->list.items[choice];
  choices_encode(choices, own->variable);
  if (own->indicator != NO_VARIABLE) {
    linear_add(sum, factor, own->indicator);
    return;
  }
  // The indicator is the distance from the other value.
  int sign = side_sign(end_of(choices, choice));
  linear_add_product(sum, factor, rational_of(sign), choices->lra->variables.items[own->variable]);
  linear_add_product(sum, factor, rational_of(1 - sign * own->value), NO_VARIABLE);
}
