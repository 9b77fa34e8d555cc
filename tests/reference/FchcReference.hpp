#pragma once

#include <array>
#include <latticegas/Rule.hpp>
#include <latticegas/State.hpp>
#include <vector>

namespace latticegas {

/// The FCHC model as the manual defines it, site by site, and written to be read. It shares with
/// the engine only the list of gates, the equilibrium and the generator Philox.
///
/// For two fluids it covers the split collision at equal viscosities, with no force, and periodic
/// or no-slip sides.
class FchcReference {
 public:
  using Velocity = std::array<int, 4>;
  using Channels = std::uint32_t;

  FchcReference(const State& start, Rule rule);

  void advance(int steps);
  [[nodiscard]] State state() const;
  /// The sum of the moves of the last step.
  [[nodiscard]] Vector displacement() const { return displacement_; }

  static const std::vector<Velocity>& velocities();
  static Velocity momentumOf(Channels site);
  /// The isometries, found as the orthogonal matrices that map the set of velocities to itself.
  static const std::vector<std::vector<int>>& isometries();

 private:
  using Point = std::array<int, 3>;
  using Block = std::array<std::uint32_t, 4>;

  [[nodiscard]] Block draw(int purpose, int round, int index, int slice) const;
  [[nodiscard]] int tileOf(Point site) const;
  [[nodiscard]] bool isFluid(Point site) const;
  [[nodiscard]] Point moved(Point site, const Velocity& by) const;
  [[nodiscard]] std::size_t indexOf(Point site) const;
  [[nodiscard]] std::vector<Point> allSites() const;
  void record(Budget::Account account, Channels before, Channels after);

  void kickTile(Point corner, int axis);
  bool kickNear(Point site, int axis, std::uint32_t draw);
  [[nodiscard]] Channels collided(Point site) const;
  [[nodiscard]] std::array<Velocity, 2> moveAndVelocity(Point site, const Velocity& c) const;
  [[nodiscard]] std::array<int, 3> fieldAt(Point site) const;
  void collideAll();
  void propagate();
  void correctSide(int side);
  [[nodiscard]] Channels corrected(int side, Point site, const std::vector<double>& chances) const;

  State state_;
  Rule rule_;
  std::vector<Channels> sites_;
  std::vector<Channels> oil_;  // Which of the particles are oil.
  Vector displacement_;
};

}  // namespace latticegas
