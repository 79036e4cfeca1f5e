// Solves one clause, and prints the version of the CaDiCaL that it is linked with.
#include <cadical.hpp>
#include <cstdio>

int main() {
  CaDiCaL::Solver solver;
  solver.set("factor", 0); // with it, version 3 refuses a variable that was not declared
  solver.add(1);
  solver.add(0);
  std::puts(CaDiCaL::Solver::version());
  return solver.solve() == 10 ? 0 : 1;
}
