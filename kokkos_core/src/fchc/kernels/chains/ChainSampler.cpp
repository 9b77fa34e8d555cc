#include "fchc/kernels/chains/ChainSampler.hpp"

#include "core/blocks/Blocks.hpp"
#include "core/potentials/PotentialRules.hpp"
#include "fchc/kernels/chains/MixedSites.hpp"

namespace latticegas::fchc {

ChainSampler::ChainSampler(DeviceLattice& lattice, const Colors& colors, const StateView& start,
                           const Rule& rule, Kernel kernel)
    : lattice_(lattice), colors_(colors), ranks_(start.info.ranks), kernel_(kernel) {
  constexpr std::size_t sitesPerShard = 256;
  work_.tallyShards = static_cast<int>(
      std::clamp<std::size_t>(start.info.ownSize().siteCount() / sitesPerShard, 1, 1 << 14));
  tally_ = DeviceArray<std::int64_t>("LatticeGas::Step::tally", std::size_t{2} * work_.tallyShards);
  work_.tally = tally_.data();
  work_.gathers = gathersFor(kernel);
  if (usesPotential(rule.kind)) {
    startPotential(start, cheapestOf(start.info.gas, rule));
  } else {
    shareRule({rule, 1.0 / Colors::unitsPerCharge, nullptr, false});
  }
}

void ChainSampler::shareRule(const ChainRule& rule) {
  rule_ = std::make_unique<ChainRule>(rule);
  rule_->tables = copies_.of(&tables());
  work_.rule = copies_.of(rule_.get());
  work_.energy = rule.energy;
  work_.runOnCpu = runChainsFor(kernel_, rule.energy);
}

void ChainSampler::startPotential(const StateView& start, const Rule& rule) {
  const double reach = reachOf(rule.potential);
  const Size whole = Embedding::wholeSize(start.info, reach);
  const Size held{whole.columns, whole.rows,
                  Embedding::haloFor(start.info, reach).rows().rowCount()};
  // The embedding and the charges, and for sweeps the sites and their walls.
  const double bytesPerSite = 13 + 2 + (needsSweeps(rule) ? 12 : 0);
  requireDeviceMemory(bytesPerSite * static_cast<double>(held.siteCount()), start.info.size);

  std::optional<PairCouplings> pairs;
  if (needsSweeps(rule)) {
    pairs = pairCouplings(rule, distinctMoves(), whole);
  }
  // With the charge Mass, order 1 plays no part: the flux of mass is the momentum, which no move
  // changes.
  const bool hasColors = rule.charge == Charge::Color && start.info.gas.hasOil();
  const double weight = !hasColors ? 0 : pairs ? 1 - rule.higherOrderWeight : 1;
  const Couplings firstOrder = firstOrderCouplings(rule.potential, channelsPerSite);
  colorsMixedSites_ = hasColors && !pairs;
  shareRule({rule, weight * firstOrder.unit, pairs ? &*pairs : nullptr, lattice_.hasWalls()});

  Embedding embedding(start, reach);
  charges_.emplace(embedding, rule, weight != 0 ? &firstOrder : nullptr);
  work_.firstOrder = charges_->firstOrder();
  if (pairs) {
    sweeps_.emplace(embedding, *charges_, rule, *pairs, work_);
  }
}

void ChainSampler::sample(const Device& space, RandomStream random) {
  const Planes& planes = lattice_.planes();
  clearCounters(space, tally_);
  if (charges_) {
    charges_->read(space, planes, colors_);
  }
  if (sweeps_) {
    sweeps_->sample(space, planes, random);
  } else if (colorsMixedSites_) {
    sampleMixedSites(space, planes, colors_, work_, random);
  }
  lattice_.fillHalo();
}

StepReport ChainSampler::report() {
  if (!charges_) {
    return {};
  }
  const Device& space = lattice_.space();
  ranks_.agree();
  const Correlations before = charges_->correlate(space);
  charges_->read(space, lattice_.planes());
  const double change = (charges_->correlate(space) - before).energy(ranks_, charges_->potential());
  std::vector<std::int64_t> shards(tally_.size());
  copyBack(space, tally_, shards);
  std::int64_t moves[2] = {};  // Proposed, and accepted.
  for (std::size_t index = 0; index < shards.size(); ++index) {
    moves[index % 2] += shards[index];
  }
  ranks_.sum(moves, 2);
  return {moves[0] > 0 ? shareOf(moves[1], moves[0]) : StepReport{}.acceptanceRate, change};
}

}  // namespace latticegas::fchc
