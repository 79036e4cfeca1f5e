// Builds and exits with 0 only against a CaDiCaL that has the propagator interface of 2.1.
#include <cadical.hpp>

int main() {
  const auto forgettable = &CaDiCaL::ExternalPropagator::are_reasons_forgettable;
  const auto backtrack = &CaDiCaL::Solver::force_backtrack;
  (void)forgettable;
  (void)backtrack;
  CaDiCaL::Solver solver;
  solver.add(1);
  solver.add(0);
  return solver.solve() == 10 ? 0 : 1;
}
