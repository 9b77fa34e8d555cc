#include "fchc/kernels/sweeps/Sweeps.hpp"

#include <numeric>
#include <optional>

#include "core/blocks/Blocks.hpp"
#include "core/potentials/PotentialRules.hpp"
#include "core/potentials/SweepHalo.hpp"
#include "core/runtime/Launch.hpp"
#include "core/state/Flights.hpp"
#include "fchc/Model.hpp"
#include "fchc/kernels/sweeps/Tiling.hpp"

namespace latticegas::fchc {
namespace {

constexpr int tallyPages = 1024;  // So that a GPU's threads do not queue for one counter.

/// Calls `body(Site)` for each site of a size.
template <typename Body>
void forEachVoxel(const char* label, const Device& space, Size size, const Body& body) {
  forEachCell(
      label, space, size.rows * size.slices, size.columns, KOKKOS_LAMBDA(int line, int column) {
        body(Site{column, line % size.rows, line / size.rows});
      });
}

/// With each particle in the opposite channel.
KOKKOS_INLINE_FUNCTION Occupancy turnedRound(Occupancy site) {
  site = (site & 0x555555) << 1 | (site >> 1 & 0x555555);
  return (site & 0x333333) << 2 | (site >> 2 & 0x333333);
}

void takeSites(const Device& space, const Planes& planes, const SiteSampler* sampler, Size own,
               bool areReversed) {
  forEachVoxel(
      "LatticeGas::Step::takeSites", space, own, KOKKOS_LAMBDA(Site site) {
        const ColoredSite held{planes.at(site),
                               planes.oil != nullptr ? planes.ofOil().at(site) : 0};
        sampler->outgoing[sampler->size.indexOf(site)] =
            areReversed ? ColoredSite{turnedRound(held.particles), turnedRound(held.oil)} : held;
      });
}

/// A thread has a word, and leaves its particles reversed.
void returnSites(const Device& space, const Planes& planes, const SiteSampler* sampler, Size own) {
  forEachVoxel(
      "LatticeGas::Step::returnSites", space, {own.rows, planes.words, own.slices},
      KOKKOS_LAMBDA(Site word) {
        Site site{word.row * sitesPerWord, word.column, word.slice};
        for (int bit = 0; bit < sitesPerWord && site.column < own.columns; ++bit, ++site.column) {
          const ColoredSite outcome = sampler->outgoing[sampler->size.indexOf(site)];
          planes.toggle(site, planes.at(site) ^ turnedRound(outcome.particles));
          if (planes.oil != nullptr) {
            planes.ofOil().toggle(site, planes.ofOil().at(site) ^ turnedRound(outcome.oil));
          }
        }
      });
}

void sumCharges(const Device& space, const SiteSampler* sampler, Size size, std::int8_t* charges) {
  forEachVoxel(
      "LatticeGas::Step::sumCharges", space, size, KOKKOS_LAMBDA(Site site) {
        const int charge = sampler->chargeAt(site);
        charges[size.indexOf(site)] = static_cast<std::int8_t>(charge);
        if (sampler->chain->hasFirstOrder) {
          sampler->firstOrder.set(site, 0, charge);
        }
      });
}

void collectMoves(const Device& space, const SiteSampler* sampler, Size size) {
  forEachVoxel(
      "LatticeGas::Step::collectMoves", space, size,
      KOKKOS_LAMBDA(Site site) { sampler->collect(site); });
}

KOKKOS_INLINE_FUNCTION void bookTally(const DeviceArray<std::int64_t>& totals, std::int64_t item,
                                      const std::int64_t* tally) {
  addAtomically(&totals(item % tallyPages), tally[0]);
  addAtomically(&totals(tallyPages + item % tallyPages), tally[1]);
}

/// At order 1, where no site feels the outcome of another.
void sampleApart(const Device& space, const SiteSampler* sampler, Size own, RandomStream random,
                 const DeviceArray<std::int64_t>& totals) {
  constexpr int run = 8;
  const int runs = piecesOf(own.columns, run);
  shareItems(
      "LatticeGas::Step::sampleApart", space, std::int64_t{runs} * own.rows * own.slices,
      KOKKOS_LAMBDA(std::int64_t item) {
        std::int64_t tally[2] = {};
        Site site = startOfLine(own, item / runs);
        for (site.column = static_cast<int>(item % runs); site.column < own.columns;
             site.column += runs) {
          sampler->update(random, 0, site, tally);
        }
        bookTally(totals, item, tally);
      });
}

void sweepBoxes(const Device& space, const SiteSampler* sampler, const Tiling& tiling, int phase,
                RandomStream random, int sweep, const DeviceArray<std::int64_t>& totals) {
  shareItems(
      "LatticeGas::Step::sweepBoxes", space, tiling.tileCount(phase),
      KOKKOS_LAMBDA(std::int64_t tile) {
        std::int64_t tally[2] = {};
        tiling.forEachSiteOf(phase, tile,
                             [&](Site site) { sampler->update(random, sweep, site, tally); });
        bookTally(totals, tile, tally);
      });
}

}  // namespace

Sweeps::Sweeps(DeviceLattice& lattice, const StateView& start, const Rule& rule, Kernel kernel)
    : lattice_(lattice),
      info_(start.info),
      potential_(rule.potential),
      reach_(reachOf(potential_)),
      extraDepth_(needsSweeps(rule) ? extraDepthForSweeps(info_, reach_) : 0),
      halo_(Embedding::haloFor(info_, reach_, extraDepth_)),
      hasWallCharges_(start.wallCharge != nullptr),
      tally_("LatticeGas::Step::tally", 2 * tallyPages) {
  Size size = Embedding::wholeSize(info_, reach_);
  size.slices = halo_.rows().rowCount();
  // The embedding, and the arrays below.
  constexpr double bytesPerSite = 13 + 14;
  requireDeviceMemory(bytesPerSite * static_cast<double>(size.siteCount()), info_.size);
  const Embedding embedding(start, reach_, extraDepth_);
  const Flights flights(Model(), embedding.view());
  wallCharges_.resize(size.siteCount());
  bouncing_.resize(size.siteCount());
  forEachOnHost("LatticeGas::Lattice::findWalls", size.rows * size.slices, [&](int line) {
    for (Site site = startOfLine(size, line); site.column < size.columns; ++site.column) {
      wallCharges_[size.indexOf(site)] =
          static_cast<std::int8_t>(roundedWallCharge(embedding.view(), site));
      bouncing_[size.indexOf(site)] = flights.bouncing(site);
    }
  });
  outgoing_ = DeviceArray<ColoredSite>("LatticeGas::Step::outgoing", size.siteCount());
  charges_ = DeviceArray<std::int8_t>("LatticeGas::Step::charges", size.siteCount());
  halo_.reserve(size.indexOf({0, 0, 1}) * sizeof(ColoredSite));

  const Couplings first = firstOrderCouplings(potential_, channelsPerSite);
  std::optional<PairCouplings> pairs;
  if (needsSweeps(rule)) {
    pairs = pairCouplings(rule, distinctMoves(), Embedding::wholeSize(info_, reach_));
  }
  chain_ = std::make_unique<PotentialChain>(rule, pairs ? &*pairs : nullptr, first);
  onHost_ = {size,
             halo_.rows().ownRows,
             outgoing_.data(),
             copies_.of(bouncing_),
             copies_.of(wallCharges_),
             copies_.of(chain_.get())};
  if (pairs) {
    onHost_.pairs = ChargeField(*pairs, size, ofPairs_);
    onHost_.gatherByVector = gatherFor(kernel);
  }
  if (chain_->hasFirstOrder) {
    onHost_.firstOrder = ChargeField(first, size, ofFirstOrder_);
  }
  sampler_ = copies_.of(&onHost_);
}

void Sweeps::fillHalo(const Device& space) {
  halo_.fill(space, {reinterpret_cast<std::uint8_t*>(outgoing_.data()), nullptr},
             onHost_.size.indexOf({0, 0, 1}) * sizeof(ColoredSite));
}

void Sweeps::readSites(const Device& space, bool areReversed) {
  takeSites(space, lattice_.planes(), sampler_, info_.ownSize(), areReversed);
  fillHalo(space);
  sumCharges(space, sampler_, onHost_.size, charges_.data());
}

void Sweeps::sweep(const Device& space, RandomStream random, int number) {
  const Tiling tiling(onHost_.size, halo_.rows(), reach_,
                      RandomStream{random.seed, random.step}.block(Purpose::Tiling, number, 0));
  for (int phase = 0; phase < Tiling::phaseCount; ++phase) {
    const bool hasNewHalo = phase % Tiling::phasesPerLayer == 0 && halo_.rows().depth > 0;
    if (number + phase == 0 || hasNewHalo) {
      collectMoves(space, sampler_, onHost_.size);
    }
    sweepBoxes(space, sampler_, tiling, phase, random, number, tally_);
    if ((phase + 1) % Tiling::phasesPerLayer == 0) {
      fillHalo(space);
    }
  }
}

void Sweeps::sample(const Device& space, RandomStream random) {
  random.rows = halo_.rows();
  clearCounters(space, tally_);
  readSites(space, true);
  if (!chain_->hasPairs) {
    sampleApart(space, sampler_, info_.ownSize(), random, tally_);
  }
  for (int number = 0; chain_->hasPairs && number < chain_->sweeps; ++number) {
    sweep(space, random, number);
  }
  returnSites(space, lattice_.planes(), sampler_, info_.ownSize());
  lattice_.fillHalo();
}

Correlations Sweeps::correlateCharges() const {
  const Size size = onHost_.size;
  return {lattice_.space(),
          {charges_.data(), size, {size.columns, size.rows, onHost_.ownSlices}, size.columns},
          potential_};
}

StepReport Sweeps::report() {
  const Device& space = lattice_.space();
  info_.ranks.agree();
  const Correlations before = correlateCharges();
  readSites(space, false);
  const double change = (correlateCharges() - before).energy(info_.ranks, potential_);
  std::vector<std::int64_t> pages(tally_.size());
  copyBack(space, tally_, pages);
  const auto middle = pages.begin() + tallyPages;
  const std::int64_t proposed =
      info_.ranks.sum(std::accumulate(pages.begin(), middle, std::int64_t{0}));
  const std::int64_t accepted =
      info_.ranks.sum(std::accumulate(middle, pages.end(), std::int64_t{0}));
  return {proposed > 0 ? shareOf(accepted, proposed) : 1, change};
}

void Sweeps::readWallCharges(State& state) const {
  const Size own = info_.ownSize();
  state.wallCharge.resize(hasWallCharges_ ? own.siteCount() : 0);
  for (int line = 0; hasWallCharges_ && line < own.rows * own.slices; ++line) {
    const Site start = startOfLine(own, line);
    std::copy_n(&wallCharges_[onHost_.size.indexOf(start)], own.columns,
                &state.wallCharge[own.indexOf(start)]);
  }
}

}  // namespace latticegas::fchc
