#pragma once

#include <latticegas/Geometry.hpp>
#include <latticegas/InitialCondition.hpp>
#include <latticegas/Statistics.hpp>
#include <memory>
#include <string>
#include <vector>

#include "core/Engine.hpp"

namespace latticegas {

/// The operations that differ between families of lattices. Callers have already made the checks
/// that are common to all, and each method does what the public function of its name does.
class LatticeModel {
 public:
  virtual ~LatticeModel() = default;

  [[nodiscard]] virtual std::vector<Vector> channelVelocities(Lattice lattice) const = 0;
  /// The channel of a particle that has bounced back.
  [[nodiscard]] virtual int oppositeOf(int channel) const = 0;
  [[nodiscard]] virtual Vector positionOf(Site site) const = 0;

  /// Throws unless such a lattice exists.
  virtual void validateShape(Gas gas, Size size, const Boundaries& sides) const = 0;
  virtual void validateRule(Gas gas, const Rule& rule) const = 0;
  [[nodiscard]] virtual std::vector<std::string> warningsAboutRule(Gas gas,
                                                                   const Rule& rule) const = 0;

  /// With `isMarked`, it acts as `fillMarked`. It may skip the solid sites, if it is given any.
  virtual void fill(const StateInfo& info, const InitialCondition& condition, bool isMarked,
                    const std::uint8_t* solid, ChannelBuffers target) const = 0;
  virtual void placeObstacles(const StateInfo& info, const Geometry& geometry,
                              std::uint8_t* solid) const = 0;

  [[nodiscard]] virtual BlockMoments sumBlocks(const StateView& state, int blockSize) const = 0;
  [[nodiscard]] virtual Displacements measureDisplacements(const StateView& state) const = 0;
  [[nodiscard]] virtual Morphology measureMorphology(const StateView& state) const = 0;
  /// A size at which a shear wave measures the viscosity well within a second or two.
  [[nodiscard]] virtual Size sizeForShearWave(RuleKind kind) const = 0;

  /// Throws if the run does not fit the memory.
  [[nodiscard]] virtual std::unique_ptr<Engine> start(const StateView& state, const Rule& rule,
                                                      Kernel kernel) const = 0;
};

}  // namespace latticegas
