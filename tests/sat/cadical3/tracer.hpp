// conda-forge's CaDiCaL 3.0.1 comes without its tracer.hpp. This header stands in for it in
// `make test-cadical3`, and has the layout of the virtual table in that library.
#pragma once

#include <cstdint>
#include <vector>

namespace CaDiCaL {

class Tracer {
public:
  virtual ~Tracer() = default;
  virtual void add_original_clause(int64_t, bool, const std::vector<int> &, bool) {}
  virtual void add_derived_clause(int64_t, bool, int, const std::vector<int> &,
                                  const std::vector<int64_t> &) {}

  // The adapter ignores the other 16 events, so only their places in the table matter.
  virtual void ignored_event_1() {}
  virtual void ignored_event_2() {}
  virtual void ignored_event_3() {}
  virtual void ignored_event_4() {}
  virtual void ignored_event_5() {}
  virtual void ignored_event_6() {}
  virtual void ignored_event_7() {}
  virtual void ignored_event_8() {}
  virtual void ignored_event_9() {}
  virtual void ignored_event_10() {}
  virtual void ignored_event_11() {}
  virtual void ignored_event_12() {}
  virtual void ignored_event_13() {}
  virtual void ignored_event_14() {}
  virtual void ignored_event_15() {}
  virtual void ignored_event_16() {}
};

} // namespace CaDiCaL
