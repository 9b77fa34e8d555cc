#pragma once

#include "core/LatticeModel.hpp"

namespace latticegas::fchc {

/// The face-centred hypercubic lattice. Each method is in the folder of its subject.
class Model final : public LatticeModel {
 public:
  [[nodiscard]] std::vector<Vector> channelVelocities(Lattice lattice) const override;
  [[nodiscard]] int oppositeOf(int channel) const override;
  [[nodiscard]] Vector positionOf(Site site) const override;
  void validateShape(Gas gas, Size size, const Boundaries& sides) const override;
  void validateRule(Gas gas, const Rule& rule) const override;
  [[nodiscard]] std::vector<std::string> warningsAboutRule(Gas gas,
                                                           const Rule& rule) const override;
  void fill(const StateInfo& info, const InitialCondition& condition, bool isMarked,
            const std::uint8_t* solid, ChannelBuffers target) const override;
  void placeObstacles(const StateInfo& info, const Geometry& geometry,
                      std::uint8_t* solid) const override;
  [[nodiscard]] BlockMoments sumBlocks(const StateView& state, int blockSize) const override;
  [[nodiscard]] Displacements measureDisplacements(const StateView& state) const override;
  [[nodiscard]] Morphology measureMorphology(const StateView& state) const override;
  [[nodiscard]] Size sizeForShearWave(RuleKind kind) const override;
  [[nodiscard]] std::unique_ptr<Engine> start(const StateView& state, const Rule& rule,
                                              Kernel kernel) const override;
};

class DeviceLattice;

/// The depth of the halo for two fluids. A site in its first layer needs the charges of its own
/// neighbours.
constexpr int haloOfTwoFluids = 2;

/// Makes an engine for the particles of a lattice, which must outlive it. From the state `walls` it
/// reads everything but the particles.
std::unique_ptr<Engine> startOn(DeviceLattice& lattice, const StateView& walls, const Rule& rule,
                                Kernel kernel);

/// As `measureDisplacements`. It leaves the particles one propagation further on, which a second
/// one undoes unless a side is free-slip.
Displacements displacementsOn(DeviceLattice& lattice, const StateInfo& info);

}  // namespace latticegas::fchc
