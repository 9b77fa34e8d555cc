#include "rock/permeability/SavedRun.hpp"

#include <cstring>

#include "rock/saving/RunFile.hpp"

// The file holds the `RunState`, and then the velocity sums, two to a word. Format 2 has the masses
// of the sample and of its mirror image, where format 1 has only their difference. Format 3 adds
// the tolerance, as the last word of the state.

namespace latticegas {
namespace {

constexpr RunFormat permeabilityFormat{"LatticeGas permeability run\n", 3};

/// Calls `visit` for each value that is saved, in the order of the format. The readings are last.
template <typename AnyRunState, typename Visitor>
void forEachValue(AnyRunState& state, const Visitor& visit) {
  const auto visitAll = [&](auto&... values) { (visit(values), ...); };
  auto& window = state.window;
  visitAll(state.step, state.filledAt, state.fills, state.strides, state.nextReading,
           state.velocitySamples[0], state.velocitySamples[1], state.isWarmingUp, state.strength,
           state.acceleration, state.ratioToNetwork, state.sinceMassSample.momentum,
           state.sinceMassSample.impulse, window.start, window.end, window.throughput.momentum,
           window.throughput.impulse, window.flowAtStart, window.flowAtEnd);
  for (std::size_t cell = 0; cell < window.massIntegrals.size(); ++cell) {
    visitAll(window.massesAtStart[cell], window.massesAtEnd[cell], window.massIntegrals[cell]);
  }
  for (auto& reading : state.readings) {
    visitAll(reading.step, reading.value, reading.noise, reading.drift, reading.isWarmingUp);
  }
}

SavedWords wordsOf(const RunState& state) {
  SavedWords words;
  forEachValue(state,
               [&](auto value) { std::memcpy(&words.emplace_back(), &value, sizeof(value)); });
  return words;
}

/// Gives half of each difference to the sample, and the opposite to its image.
template <typename Number>
void splitAmongCopies(std::vector<Number>& masses) {
  const std::size_t count = masses.size();
  for (std::size_t cell = 0; cell < count; ++cell) {
    masses.push_back(-masses[cell] / 2);
    masses[cell] += masses.back();
  }
}

}  // namespace

std::uint64_t fingerprintOf(const PoreMask& sample, const PermeabilitySettings& settings) {
  const std::uint64_t sides = settings.isPeriodic ? 1 : settings.joinsSides ? 2 : 0;
  SavedWords words{static_cast<std::uint64_t>(settings.seed),
                   static_cast<std::uint64_t>(settings.refinement), sides};
  if (!settings.hasMeanFlow) {
    words.push_back(1);  // Runs with a mean flow keep the file names of earlier releases.
  }
  return fingerprintOf(sample, words);
}

void SavedRun::write(const RunState& state, fchc::DrivenGas& gas) const {
  const std::vector<std::int32_t> sums = gas.velocitySums();
  const fchc::Slices slices = gas.slices();
  SavedWords words = wordsOf(state);
  std::memcpy(&words.emplace_back(), &state.tolerance, sizeof(state.tolerance));
  RunFile{path, permeabilityFormat, fingerprint, ranks}.write(words, sums, &slices);
}

bool SavedRun::read(RunState& state, fchc::DrivenGas& gas, const Sample& sample) const {
  const RunFile file{path, permeabilityFormat, fingerprint, ranks};
  std::vector<std::int32_t> sums(gas.velocities().grid().siteCount() * 2 * 3);
  const fchc::Slices slices = gas.slices();
  auto [version, words] = file.read(sums, &slices);
  const bool hasImage = sample.surroundings().copies() == 2;

  RunState saved;
  if (version >= 3 && !words.empty()) {
    std::memcpy(&saved.tolerance, &words.back(), sizeof(saved.tolerance));
    words.pop_back();
  }
  saved.window.massesAtEnd.resize(sample.cells.volumes.size() * (hasImage && version > 1 ? 2 : 1));
  saved.window.restart();
  const std::size_t withoutReadings = wordsOf(saved).size();
  constexpr std::size_t wordsPerReading = 5;
  file.require(
      words.size() >= withoutReadings && (words.size() - withoutReadings) % wordsPerReading == 0,
      " is damaged");
  saved.readings.resize((words.size() - withoutReadings) / wordsPerReading);
  const std::uint64_t* next = words.data();
  forEachValue(saved, [&](auto& value) { std::memcpy(&value, next++, sizeof(value)); });
  if (saved.strength > state.strength) {
    return false;
  }
  if (hasImage && version == 1) {
    splitAmongCopies(saved.window.massesAtStart);
    splitAmongCopies(saved.window.massesAtEnd);
    splitAmongCopies(saved.window.massIntegrals);
  }
  // An earlier format shows a narrower tolerance only by its weaker force.
  saved.tolerance = version < 3 && saved.strength < state.strength
                        ? leastTolerance
                        : std::min(saved.tolerance, state.tolerance);
  state = std::move(saved);
  gas.setVelocitySums(sums);
  gas.drive(state.acceleration);
  return true;
}

}  // namespace latticegas
