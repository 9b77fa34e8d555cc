#pragma once

#include <latticegas/Experiments.hpp>
#include <optional>

#include "core/pores/Network.hpp"
#include "fchc/cell/CellGas.hpp"
#include "rock/experiments/StoppingCriterion.hpp"
#include "rock/sample/RockSample.hpp"
#include "rock/sample/Spheres.hpp"

namespace latticegas::experiments {

/// One pressure or saturation of an experiment, at which the gas runs until it is steady.
struct Point {
  Readings readings;
  std::int64_t steps = 0;
  // The other members are set when the point is finished.
  bool isSettled = false;
  std::vector<Measured> means;
  std::vector<double> findings;     ///< What `examine` measured in the last state.
  std::vector<PoreMask::Word> oil;  ///< One bit for each pore. Empty in a point of an `EarlierRun`.
};

/// The pore network's rough estimate of the single-phase flow, under a unit force at unit
/// viscosity.
struct FlowSurvey {
  NetworkFlow flow;
  double permeability;
  bool isStraight;  ///< All slices are alike, so the flow has no inertia.
};

/// The part that the two experiments share: the sample and its notes, the calibration of the
/// fluids, the loop over the points, and the saved run. Its lengths are in sites.
class Experiment {
 public:
  virtual ~Experiment() = default;

  [[nodiscard]] bool isDone() const { return finished.size() == pointCount(); }
  void advance();
  [[nodiscard]] std::string status() const;
  [[nodiscard]] double secondsLeft() const;
  void free() { gas_.reset(); }

  [[nodiscard]] std::string fileName() const;
  void save(const std::string& path);
  void resume(const std::string& path);
  void adopt(const EarlierRun& earlier);

  /// The indices of the finished points that the results show.
  [[nodiscard]] virtual std::vector<std::size_t> reportedPoints() const = 0;
  [[nodiscard]] virtual std::vector<std::string> notesOnPoints() const = 0;

  RuntimeLease lease;
  ExperimentSettings settings;
  SamplePlan plan;
  /// The cell is the whole lattice: the sample with its plates or its mirror image.
  SampleBoundaries cellSurroundings;
  double bytes;
  RockSample sample;
  Spheres spheres;
  /// The radius of the largest sphere that rolls from end to end, measured to the faces of the
  /// walls.
  double passingRadius;
  Measured tension;
  double viscosity;  ///< The kinematic viscosity of the thinner fluid.
  double narrowThroats = 0;
  std::vector<std::string> notesOnSample;
  std::vector<Point> finished;

 protected:
  /// How the lattice goes on beyond the sample's ends.
  enum class Ends { Plates, Joined };

  /// With plates, the cell has open layers before the sample, and copies of its last slice after
  /// it. These layers hold the films that cover the plates.
  static constexpr int layersBefore = 4;
  static constexpr int layersAfter = 2;

  /// Throws as `DrainageRun` does.
  Experiment(const char* name, Ends ends, const PoreMask& scan, const ExperimentSettings& chosen);

  /// Call this last in a derived constructor, with the derived class's settings for the fingerprint
  /// of the saved run.
  void start(std::vector<double> ownSettings);

  [[nodiscard]] virtual std::size_t pointCount() const = 0;
  [[nodiscard]] virtual std::string nameOf(std::size_t point) const = 0;
  [[nodiscard]] virtual StoppingCriterion criterionOf(std::size_t point) const = 0;
  /// The oil in the cell at the start of a point. Nothing if it goes on from the point before.
  [[nodiscard]] virtual std::optional<PoreMask> startOf(std::size_t point) const = 0;
  /// Which of the sharp edges are to be coated with water now. It is called before the first step
  /// of a point, and after each reading.
  [[nodiscard]] virtual std::vector<std::uint8_t> wallsToCoat(std::size_t /*point*/) { return {}; }
  [[nodiscard]] virtual fchc::CellGas::Conditions conditionsOf(
      std::size_t point, const std::vector<std::uint8_t>& coated) const = 0;
  [[nodiscard]] virtual std::vector<double> read(std::size_t point) = 0;
  /// Adds the findings to a point that has its means, or throws `PremiseFailed`.
  virtual void examine(Point& point, const PoreMask& oil) = 0;
  /// Whether an `EarlierRun` has no counterpart of this point.
  [[nodiscard]] virtual bool isNewPoint(std::size_t /*point*/) const { return false; }

  [[nodiscard]] fchc::CellGas& gas();
  [[nodiscard]] FlowSurvey survey() const;
  /// The slices of the cell that are the sample.
  [[nodiscard]] Rows window() const;
  /// Extends a mask of the sample to the cell. In the open layers before the sample, all sites are
  /// set.
  [[nodiscard]] PoreMask inCell(const PoreMask& mask) const;
  [[nodiscard]] PoreMask oilInSample();
  /// The boundary conditions that give all walls and sealed sides the contact angle, with `shift`
  /// added to each charge.
  [[nodiscard]] fchc::CellGas::Conditions wettedWalls(double shift) const;
  /// Negative if oil wets the walls.
  [[nodiscard]] double flatWallCharge() const { return flatCharge_; }
  /// The dynamic viscosity of water (0) or of oil (1).
  [[nodiscard]] double dynamicViscosityOf(int fluid) const;

 private:
  [[nodiscard]] double requireRoom() const;
  [[nodiscard]] std::uint64_t fingerprintWith(std::vector<double> values) const;
  void noteOnFluids();
  void noteNarrowThroats();
  void takeReading(const StoppingCriterion& criterion);
  void archive(Archive& archive);
  void requireUnstarted() const;

  const char* name_;
  Ends ends_;
  PoreMask cell_;
  double flatCharge_ = 0;
  double slopedCharge_ = 0;
  std::uint64_t fingerprint_ = 0;
  std::optional<fchc::CellGas> gas_;

  std::int64_t step_ = 0;
  Point present_;
  bool hasParticles_ = false;  // Whether the lattice is filled for the present point.
  std::vector<std::uint8_t> coated_;
  bool hasConditions_ = false;

  // The work of this process, for the time left. No result depends on it.
  double secondsTaken_ = 0;
  double stepsTaken_ = 0;
};

}  // namespace latticegas::experiments
