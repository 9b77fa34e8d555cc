#include "datasets/States.hpp"

#include <latticegas/Machine.hpp>

namespace latticegas {
namespace {

/// Larger states get no Color and Mass, which would double the memory of the start of a run in
/// situ.
constexpr std::size_t mostSitesOnDisplay = Size{8192, 8192}.siteCount();

void addDisplayArrays(const StateInfo& info, ChannelBuffers particles, Arrays& points) {
  const std::size_t sites = info.ownSize().siteCount();
  auto* const color = points.add<std::int8_t>(arrays::color, sites);
  auto* const mass = points.add<std::uint8_t>(arrays::mass, sites);
  countParticles({info, particles.water, particles.oil, nullptr, nullptr, particles.surfactant},
                 color, mass);
  if (particles.surfactant != nullptr) {
    std::transform(particles.surfactant, particles.surfactant + sites,
                   points.add<std::uint8_t>(arrays::surfactantMass, sites), particleCount);
  }
}

/// The arrays are new on each call, because a user may still hold the last ones.
ChannelBuffers addChannelArrays(const StateInfo& info, Arrays& points) {
  requireMemoryForImage(info);
  const std::size_t sites = info.ownSize().siteCount();
  const auto add = [&](const char* name) {
    return static_cast<Channels*>(points.allocate(
        name, scans::typeOf('u', info.traits().siteBytes).value(), sites, 1, Arrays::Start::Unset));
  };
  ChannelBuffers buffers{add(arrays::water), info.gas.hasOil() ? add(arrays::oil) : nullptr};
  if (info.gas.hasSurfactant()) {
    buffers.surfactant = add(arrays::surfactant);
    buffers.dipoles = points.add<std::uint8_t>(arrays::dipoles, sites, info.traits().channels);
  }
  return buffers;
}

}  // namespace

void requireMemoryForImage(const StateInfo& info, const char* remedy) {
  // A piece is copied array by array to make room for its ghost layers, so the largest array exists
  // twice.
  const int largest = info.gas.hasSurfactant() ? info.traits().channels : info.traits().siteBytes;
  const int bytes = info.bytesPerSite() + (info.ranks.isAlone() ? 0 : largest) +
                    (info.gas.hasSurfactant() ? 4 : 3);
  requireMemory(bytes * static_cast<double>(info.ownSize().siteCount()), info.size, remedy);
}

Box boxOf(const StateInfo& info) {
  return {{{{0, info.size.columns}, info.ownRows(), info.ownSlices()}}};
}

void writeNewState(const StateInfo& info, Arrays& points, Arrays& fields,
                   const std::function<void(ChannelBuffers, std::uint8_t*)>& writeSites) {
  const ChannelBuffers particles = addChannelArrays(info, points);
  writeSites(particles, points.add<std::uint8_t>(arrays::solid, info.ownSize().siteCount(), 1,
                                                 Arrays::Start::Zeros));
  if (info.size.siteCount() <= mostSitesOnDisplay) {
    addDisplayArrays(info, particles, points);
  }
  writeMetadata(info, fields);
}

void writePresentState(const Simulation& run, const Rule& rule, const RuleSettings& settings,
                       Arrays& points, Arrays& fields) {
  const ChannelBuffers particles = addChannelArrays(run.info(), points);
  run.read(particles);
  addDisplayArrays(run.info(), particles, points);
  writeMetadata(run.info(), fields);
  writeRule(rule, fields);
  writeSettings(settings, fields);
  if (usesPotential(rule.kind)) {
    const StepReport report = run.lastStep();
    fields.addValue("AcceptanceRate", report.acceptanceRate);
    fields.addValue("DeltaV", report.energyChange);
  }
}

Displacements darcyVelocitiesOf(const StateView& state, const Moments& sites) {
  const double particles = sites.density() * static_cast<double>(state.info.size.siteCount());
  Displacements moved = measureDisplacements(state);
  for (Vector* fluid : {&moved.water, &moved.oil, &moved.surfactant}) {
    *fluid = fluid->times(particles > 0 ? 1 / particles : 0);
  }
  return moved;
}

std::vector<std::string> warningsAboutFlow(const Simulation& run, const Rule& rule,
                                           const Budget& atStart) {
  const BlockMoments sums = run.sumBlocks(machBlockSize);
  std::vector<std::string> warnings =
      warningsAbout(run.info(), machNumberOfBlocks(run.info(), sums), atStart);
  warnings.push_back(warningAboutViscosityRatio(rule.viscosityRatio, sums.whole));
  if (rule.hasForce()) {
    warnings.push_back(warningAboutLongForcing(run.info(), sums.whole.mass()));
  }
  return warnings;
}

}  // namespace latticegas
