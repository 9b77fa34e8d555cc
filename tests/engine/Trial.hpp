#pragma once

#include <latticegas/Energy.hpp>
#include <map>
#include <numeric>

#include "PairSum.hpp"
#include "Support.hpp"

namespace latticegas {

/// The rule's energy by direct sums, up to a constant.
inline double energyByPairs(const State& outgoing, const Rule& rule, const PairSum& pairs) {
  if (rule.charge == Charge::RestParticles) {
    return pairs.energy(outgoing);
  }
  if (rule.kind == RuleKind::ExactPotential && rule.higherOrderWeight == 1) {
    return pairs.energyOnArrival(outgoing);
  }
  // Order 1 ignores bounce-back, as Rothman-Keller does.
  StateView open = outgoing;
  open.solid = nullptr;
  const double first = pairs.taylorTerms(open, 1)[1];
  if (rule.kind == RuleKind::FluxField && rule.order == 1) {
    return first;
  }
  const std::vector<double> terms = pairs.taylorTerms(outgoing, rule.order);
  const double whole = rule.kind == RuleKind::FluxField
                           ? std::accumulate(terms.begin(), terms.end(), 0.0)
                           : pairs.energyOnArrival(outgoing);
  return first + rule.higherOrderWeight * (whole - first);
}

/// Collides one state many times, and compares the joint outcomes with enumeration.
class Trial {
 public:
  Trial(State incoming, const Rule& rule, const std::vector<State>& outcomes, const PairSum& pairs,
        int sampleCount)
      : samples_(sampleCount) {
    std::map<std::pair<std::vector<Channels>, std::vector<Channels>>, std::size_t> indexOf;
    for (const State& outcome : outcomes) {
      indexOf[{outcome.water, outcome.oil}] = energies_.size();
      energies_.push_back(energyByPairs(outcome, rule, pairs));
    }
    counts_.resize(energies_.size());
    Simulation simulation(incoming, rule);
    for (; incoming.info.step < samples_; ++incoming.info.step) {
      simulation.restore(incoming);
      simulation.advance(1);
      const State outcome = undoPropagation(simulation.state());
      ++counts_[indexOf.at({outcome.water, outcome.oil})];
    }
  }

  /// The chi-squared tail against exp(-E / temperature), with rare outcomes pooled.
  [[nodiscard]] double tailAt(double temperature) const {
    std::vector<double> weights;
    for (const double energy : energies_) {
      weights.push_back(std::exp((energies_[0] - energy) / temperature));
    }
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<std::array<double, 2>> bins(1);
    for (std::size_t k = 0; k < weights.size(); ++k) {
      if (bins.back()[1] >= 10) {
        bins.emplace_back();
      }
      bins.back()[0] += counts_[k];
      bins.back()[1] += samples_ * weights[k] / total;
    }
    double statistic = 0;
    for (const auto& [seen, expected] : bins) {
      statistic += std::pow(seen - expected, 2) / std::max(expected, 10.0);
    }
    return chiSquaredTail(statistic, static_cast<double>(bins.size() - 1));
  }

  [[nodiscard]] double highestEnergySeen() const {
    double highest = -HUGE_VAL;
    for (std::size_t k = 0; k < counts_.size(); ++k) {
      highest = counts_[k] > 0 ? std::max(highest, energies_[k]) : highest;
    }
    return highest - *std::min_element(energies_.begin(), energies_.end());
  }

 private:
  int samples_;
  std::vector<double> energies_;
  std::vector<int> counts_;
};

}  // namespace latticegas
