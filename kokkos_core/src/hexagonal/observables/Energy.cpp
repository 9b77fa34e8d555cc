#include <latticegas/Energy.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <numeric>

#include "core/runtime/Runtime.hpp"
#include "hexagonal/Model.hpp"
#include "hexagonal/rules/Neighborhood.hpp"
#include "hexagonal/rules/Rules.hpp"
#include "hexagonal/storage/Embedding.hpp"

namespace latticegas {
namespace {

/// The sum of q(x) q(x + y) over the lattice, for each offset y.
std::vector<std::int64_t> correlations(const StateView& inner, Charge charge,
                                       const Potential& potential,
                                       const std::vector<LatticeVector>& offsets) {
  hexagonal::require(inner.info.gas.lattice, "the energy of a potential");
  validateWithBoundaries(inner);
  const Embedding embedding(inner, reachOf(potential));
  const StateView& state = embedding.view();
  const Size size = state.info.size;
  requireMemory(static_cast<double>(size.siteCount()), size);
  std::vector<std::int8_t> charges(size.siteCount());
  forEachOnHost("LatticeGas::Observables::readCharges", size.rows, [&](int row) {
    for (int column = 0; column < size.columns; ++column) {
      const std::size_t index = size.indexOf({column, row});
      charges[index] = static_cast<std::int8_t>(state.at(index).charge(charge) +
                                                roundedWallCharge(state, {column, row}));
    }
  });
  std::vector<std::int64_t> sums(offsets.size());
  // The offsets are symmetric about the middle one, and so are their sums.
  forEachOnHost("LatticeGas::Observables::correlate", static_cast<int>(offsets.size() / 2 + 1),
                [&](int k) {
                  std::int64_t sum = 0;
                  for (int row = 0; row < embedding.rows().ownRows; ++row) {
                    forEachPairedRun(size, row, offsets[k], [&](auto here, auto there, int length) {
                      const std::int8_t* q = charges.data();
                      sum += std::inner_product(q + here, q + here + length, q + there, 0);
                    });
                  }
                  sums[k] = sums[offsets.size() - 1 - k] = sum;
                });
  inner.info.ranks.sum(sums.data(), sums.size());
  return sums;
}

double weigh(const std::vector<std::int64_t>& sums, const std::vector<LatticeVector>& offsets,
             const Potential& potential) {
  double energy = 0;
  for (std::size_t k = 0; k < offsets.size(); ++k) {
    energy += 0.5 * static_cast<double>(sums[k]) * potential(offsets[k]);
  }
  return energy;
}

}  // namespace

double potentialEnergy(const StateView& state, Charge charge, const Potential& potential) {
  const std::vector<LatticeVector> offsets = offsetsWithin(potential.squaredReach());
  return weigh(correlations(state, charge, potential, offsets), offsets, potential);
}

double energyChange(const StateView& before, const StateView& after, Charge charge,
                    const Potential& potential) {
  const std::vector<LatticeVector> offsets = offsetsWithin(potential.squaredReach());
  std::vector<std::int64_t> sums = correlations(after, charge, potential, offsets);
  const std::vector<std::int64_t> earlier = correlations(before, charge, potential, offsets);
  std::transform(sums.begin(), sums.end(), earlier.begin(), sums.begin(), std::minus<>());
  return weigh(sums, offsets, potential);
}

State undoPropagation(const StateView& inner) {
  hexagonal::require(inner.info.gas.lattice, "the energy of a potential");
  validateWithBoundaries(inner);
  const Embedding embedding(inner, 1);
  const StateView& state = embedding.view();
  const Size size = state.info.size;
  State outgoing(inner);
  forEachOnHost(
      "LatticeGas::Observables::undoPropagation", inner.info.ownRows().count, [&](int row) {
        for (int column = 0; column < inner.info.size.columns; ++column) {
          const std::size_t here = size.indexOf({column, row});
          SiteState sent;
          for (int channel = 0; channel < maxChannelCount && !state.isSolid(here); ++channel) {
            const std::size_t ahead = size.indexOf(neighbor(size, {column, row}, channel));
            if (state.isSolid(ahead)) {
              sent.add(channel, state.at(here), opposite(channel));
            } else {
              sent.add(channel, state.at(ahead), channel);
            }
          }
          const std::size_t target = inner.info.size.indexOf({column, row});
          outgoing.water[target] = sent.water;
          if (state.oil != nullptr) {
            outgoing.oil[target] = sent.oil;
          }
        }
      });
  return outgoing;
}

}  // namespace latticegas
