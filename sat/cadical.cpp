#include "sat/cadical.h"

#include <cadical.hpp>
#include <cstdlib>
#include <string_view>
#include <tracer.hpp>
#include <type_traits>

namespace {

class Bridge final : public CaDiCaL::ExternalPropagator, public CaDiCaL::Learner {
public:
  Bridge(const CadicalPropagator *propagator, void *owner) : callbacks(propagator), client(owner) {
    are_reasons_forgettable = true;
  }

  void notify_assignment(const std::vector<int> &literals) override {
    callbacks->assigned(client, literals.data(), literals.size());
  }
  void notify_new_decision_level() override { callbacks->level_opened(client); }
  void notify_backtrack(size_t level) override {
    callbacks->backtracked(client, static_cast<int>(level));
  }
  bool cb_check_found_model(const std::vector<int> &model) override {
    return callbacks->accept_model(client, model.data(), model.size());
  }
  int cb_decide() override { return callbacks->decide(client); }
  int cb_propagate() override { return callbacks->propagate(client); }

  int cb_add_reason_clause_lit(int propagated) override {
    if (!reason)
      reason = callbacks->reason(client, propagated);
    int literal = *reason++;
    if (!literal)
      reason = nullptr;
    return literal;
  }

  bool cb_has_external_clause(bool &forgettable) override {
    lemma = callbacks->next_lemma(client, &forgettable);
    return lemma != nullptr;
  }
  int cb_add_external_clause_lit() override { return *lemma++; }

  bool learning(int) override { return true; }
  void learn(int literal) override { callbacks->learned(client, literal); }

private:
  const CadicalPropagator *callbacks;
  void *client;
  const int *reason = nullptr;
  const int *lemma = nullptr;
};

class Stopper final : public CaDiCaL::Terminator {
public:
  Stopper(bool (*function)(void *), void *owner) : should_stop(function), client(owner) {}
  bool terminate() override { return should_stop(client); }

private:
  bool (*should_stop)(void *);
  void *client;
};

// Version 2.2 gives its ids a sign, and a derived clause one more argument.
template <typename Id, typename... Rest> Id id_type(void (CaDiCaL::Tracer::*)(Id, Rest...));
using Id = decltype(id_type(&CaDiCaL::Tracer::add_original_clause));
using Literals = std::vector<int>;

template <typename... Extra> class TracerWith final : public CaDiCaL::Tracer {
public:
  void add_original_clause(Id id, bool, const Literals &literals, bool) override {
    callback(client, id, literals.data(), literals.size(), nullptr, 0);
  }
  void add_derived_clause(Id id, bool, Extra..., const Literals &literals,
                          const std::vector<Id> &antecedents) override {
    callback(client, id, literals.data(), literals.size(),
             reinterpret_cast<const uint64_t *>(antecedents.data()), antecedents.size());
  }

  CadicalTracer *callback = nullptr;
  void *client = nullptr;
};

template <typename First, typename... Rest>
std::conditional_t<sizeof...(Rest) == 2, TracerWith<>, TracerWith<int>> *
tracer_type(void (CaDiCaL::Tracer::*)(First, bool, Rest...));
using Tracer = std::remove_pointer_t<decltype(tracer_type(&CaDiCaL::Tracer::add_derived_clause))>;

void configure(CaDiCaL::Solver &solver, int seed) {
  solver.set("quiet", 1);
  solver.set("profile", 0);
  solver.set("seed", seed);
  solver.set("phase", 0);
  solver.set("preprocesslight", 0); // from version 2.2 on; it slows small problems down
  solver.set("factor", 0);          // it would take variables that the client numbers itself
}

} // namespace

struct Cadical {
  Bridge bridge;
  Stopper stopper;
  Tracer tracer;
  CaDiCaL::Solver solver;
};

Cadical *cadical_new_with_propagator(const CadicalPropagator *propagator, void *client,
                                     CadicalModes modes, int seed) {
  auto *cadical = new Cadical{{propagator, client}, {nullptr, nullptr}, {}, {}};
  CaDiCaL::Solver &solver = cadical->solver;
  configure(solver, seed);
  // These assign variables behind the propagator's back, or do not pay under a theory.
  for (const char *option :
       {"walk", "lucky", "ilb", "chrono", "rephase", "inprocessing", "compact", "exteagerreasons"})
    solver.set(option, 0);
  for (const char *option : {"restart", "bump"})
    solver.set(option, modes != CADICAL_NO_MODE);
  solver.set("stabilize", modes == CADICAL_FOCUSED_AND_STABLE);
  solver.connect_external_propagator(&cadical->bridge);
  solver.connect_learner(&cadical->bridge);
  return cadical;
}

Cadical *cadical_new(bool (*should_stop)(void *client), void *client, int seed) {
  auto *cadical = new Cadical{{nullptr, nullptr}, {should_stop, client}, {}, {}};
  configure(cadical->solver, seed);
  cadical->solver.connect_terminator(&cadical->stopper);
  return cadical;
}

void cadical_trace(Cadical *cadical, CadicalTracer *tracer, void *client) {
  cadical->tracer.callback = tracer;
  cadical->tracer.client = client;
  cadical->solver.connect_proof_tracer(&cadical->tracer, true);
}

// The solver would delete a tracer that is still connected.
void cadical_delete(Cadical *cadical) {
  if (cadical->tracer.callback)
    cadical->solver.disconnect_proof_tracer(&cadical->tracer);
  delete cadical;
}

void cadical_observe(Cadical *cadical, int variable) {
  cadical->solver.add_observed_var(variable);
}

void cadical_add_clause(Cadical *cadical, const int *literals, int count) {
  for (int i = 0; i < count; i++)
    cadical->solver.add(literals[i]);
  cadical->solver.add(0);
}

CadicalStatus cadical_solve(Cadical *cadical, const int *assumptions, int count) {
  for (int i = 0; i < count; i++)
    cadical->solver.assume(assumptions[i]);
  return static_cast<CadicalStatus>(cadical->solver.solve());
}

bool cadical_is_true(Cadical *cadical, int literal) {
  return (cadical->solver.val(abs(literal)) > 0) == (literal > 0);
}

bool cadical_is_fixed(Cadical *cadical, int literal) {
  return cadical->solver.fixed(literal) != 0;
}

int cadical_settled(Cadical *cadical) {
  return cadical->solver.vars() - cadical->solver.active();
}

bool cadical_failed(Cadical *cadical, int assumption) {
  return cadical->solver.failed(assumption);
}

void cadical_stop(Cadical *cadical) {
  cadical->solver.terminate();
}

void cadical_backtrack(Cadical *cadical, int level) {
  cadical->solver.force_backtrack(level);
}

bool cadical_ignores_assigned_decisions(void) {
  return std::string_view(CaDiCaL::Solver::version()).substr(0, 4) == "2.1.";
}
