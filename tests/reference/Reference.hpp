#pragma once

#include <latticegas/Rule.hpp>
#include <latticegas/State.hpp>
#include <map>
#include <tuple>
#include <vector>

namespace latticegas {

/// The hexagonal model written for reading, with Cartesian geometry and no tables but the classes.
/// It shares only data types with the engine, and every kernel must match it bit for bit.
class Reference {
 public:
  Reference(State start, Rule rule);

  void advance(int steps);
  [[nodiscard]] const State& state() const { return state_; }

 private:
  using Invariants = std::tuple<int, int, long, long>;

  static Invariants invariantsOf(SiteState state);
  [[nodiscard]] std::size_t indexAhead(Site site, int channel) const;
  [[nodiscard]] SiteState collide(const StateView& now, Site site) const;
  void step();

  State state_;
  Rule rule_;
  std::map<Invariants, std::vector<SiteState>> classes_;
};

}  // namespace latticegas
