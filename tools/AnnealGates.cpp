// Finds the sequence of gates of the rule Pair exchange by simulated annealing, and prints it with
// its viscosity and Lambda in the Boltzmann approximation.
//
// Usage: anneal_gates [GATES [TRIALS [SEED]]]

#include <bitset>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <latticegas/Fchc.hpp>
#include <random>

namespace latticegas::fchc {
namespace {

/// Bit planes of uniformly random states, which is the equilibrium at density 1/2.
using Plane = std::vector<std::uint64_t>;
using Sample = std::array<Plane, channelsPerSite>;

Sample drawSample(std::size_t words, std::mt19937_64& random) {
  Sample sample;
  for (Plane& plane : sample) {
    for (std::size_t word = 0; word < words; ++word) {
      plane.push_back(random());
    }
  }
  return sample;
}

void applyGate(const Gate& gate, Sample& sample) {
  std::uint64_t* const a = sample[gate.a].data();
  std::uint64_t* const b = sample[gate.b].data();
  std::uint64_t* const c = sample[gate.c].data();
  std::uint64_t* const d = sample[gate.d].data();
  for (std::size_t word = 0, words = sample[0].size(); word < words; ++word) {
    const std::uint64_t fires = (a[word] ^ c[word]) & (b[word] ^ d[word]) & ~(a[word] ^ b[word]);
    a[word] ^= fires;
    b[word] ^= fires;
    c[word] ^= fires;
    d[word] ^= fires;
  }
}

double correlation(const Plane& one, const Plane& other) {
  std::size_t unlike = 0;
  for (std::size_t word = 0; word < one.size(); ++word) {
    unlike += std::bitset<64>(one[word] ^ other[word]).count();
  }
  return 1 - static_cast<double>(unlike) / (32.0 * static_cast<double>(one.size()));
}

struct Quality {
  double viscosity;
  /// The magic parameter. At 3/16 a bounce-back wall lies exactly halfway between sites.
  double lambda;

  [[nodiscard]] double cost() const { return viscosity + 0.5 * std::abs(lambda - 3.0 / 16); }
};

/// The linearised collision matrix is the correlation of outgoing with incoming channels. In the
/// mean over all isometries it depends only on the angle between the two, and so do its
/// eigenvalues for the stress and for the odd modes that are not conserved.
Quality qualityOf(const std::vector<Gate>& sequence, const Sample& incoming) {
  Sample outgoing = incoming;
  for (const Gate& gate : sequence) {
    applyGate(gate, outgoing);
  }
  double even = 0;
  double odd = -0.5;
  for (int to = 0; to < channelsPerSite; ++to) {
    for (int from = 0; from < channelsPerSite; ++from) {
      if (const int cosine = dot(to, from) / 2; dot(to, from) % 2 == 0) {
        const double entry = correlation(outgoing[to], incoming[from]) / channelsPerSite;
        even += cosine != 0 ? entry : -entry / 3;
        odd += 1.5 * cosine * entry;
      }
    }
  }
  const auto timeLessHalf = [](double eigenvalue) { return 1 / (1 - eigenvalue) - 0.5; };
  return {timeLessHalf(even) / 3, timeLessHalf(even) * timeLessHalf(odd)};
}

std::vector<Gate> anneal(std::size_t length, long trials, std::mt19937_64& random) {
  constexpr double firstTemperature = 1.5e-3;
  constexpr double lastTemperature = 1e-4;
  const Sample sample = drawSample(1024, random);
  const auto anyGate = [&] { return allGates()[random() % allGates().size()]; };
  std::vector<Gate> sequence;
  while (sequence.size() < length) {
    sequence.push_back(anyGate());
  }
  double cost = qualityOf(sequence, sample).cost();
  for (long trial = 0; trial < trials; ++trial) {
    // One gate moves to another place, and mostly becomes another.
    std::vector<Gate> changed = sequence;
    const auto from = changed.begin() + static_cast<long>(random() % length);
    const Gate moved = random() % 4 == 0 ? *from : anyGate();
    changed.erase(from);
    changed.insert(changed.begin() + static_cast<long>(random() % length), moved);
    const double done = static_cast<double>(trial) / static_cast<double>(trials);
    const double temperature =
        firstTemperature * std::pow(lastTemperature / firstTemperature, done);
    const double newCost = qualityOf(changed, sample).cost();
    if (static_cast<double>(random()) * 0x1p-64 < std::exp((cost - newCost) / temperature)) {
      sequence = changed;
      cost = newCost;
    }
  }
  return sequence;
}

}  // namespace
}  // namespace latticegas::fchc

int main(int argc, char** argv) {
  using namespace latticegas::fchc;
  long settings[] = {36, 600'000, 1};
  for (int index = 1; index < argc; ++index) {
    if (index > 3 || (settings[index - 1] = std::strtol(argv[index], nullptr, 10)) < 1) {
      std::cerr << "Usage: anneal_gates [GATES [TRIALS [SEED]]], with whole numbers from 1\n";
      return 2;
    }
  }
  std::mt19937_64 random(settings[2]);
  const std::vector<Gate> sequence = anneal(settings[0], settings[1], random);
  for (const Gate& gate : sequence) {
    std::cout << '{' << gate.a << ", " << gate.b << ", " << gate.c << ", " << gate.d << "}, ";
  }
  // The result is evaluated on fresh states, since the search has fitted the noise of its own
  // sample.
  const Quality quality = qualityOf(sequence, drawSample(1 << 19, random));
  std::cout << "\nViscosity " << quality.viscosity << ", Lambda " << quality.lambda << '\n';
}
