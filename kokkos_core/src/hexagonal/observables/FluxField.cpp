#include <boost/math/special_functions/binomial.hpp>
#include <cmath>
#include <latticegas/Energy.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/FluxField.hpp>
#include <latticegas/Machine.hpp>
#include <numeric>

#include "core/ranks/SumOfRows.hpp"
#include "core/runtime/Runtime.hpp"
#include "hexagonal/rules/Neighborhood.hpp"
#include "hexagonal/rules/Rules.hpp"
#include "hexagonal/storage/Embedding.hpp"

namespace latticegas {
namespace {

double factorial(int n) { return boost::math::factorial<double>(n); }

/// Also how often component k stands among the 2^n entries of a tensor of rank n.
double choose(int n, int k) { return boost::math::binomial_coefficient<double>(n, k); }

/// The ways to join 2 * `pairs` of n indices by Kronecker deltas.
double pairings(int n, int pairs) {
  return factorial(n) / std::ldexp(factorial(pairs) * factorial(n - 2 * pairs), pairs);
}

TensorField zeroField(int rank, Size size) {
  requireMemory((rank + 1.0) * sizeof(double) * static_cast<double>(size.siteCount()), size,
                "Use a smaller Size or a lower Order.");
  return {static_cast<std::size_t>(rank + 1), std::vector<double>(size.siteCount())};
}

TensorField fluxOf(const StateView& outgoing, Charge charge, int rank) {
  const Size size = outgoing.info.size;
  std::vector<std::array<double, maxChannelCount>> powers(rank + 1);
  for (int k = 0; k <= rank; ++k) {
    for (int channel = 0; channel < maxChannelCount; ++channel) {
      const Vector c = cartesian(velocity(channel));
      powers[k][channel] = std::pow(c.x, rank - k) * std::pow(c.y, k);
    }
  }
  TensorField flux = zeroField(rank, size);
  forEachOnHost("LatticeGas::FluxField::flux", size.rows, [&](int row) {
    for (int column = 0; column < size.columns; ++column) {
      const std::size_t here = size.indexOf({column, row});
      flux[0][here] = rank == 0 ? roundedWallCharge(outgoing, {column, row}) : 0;
      for (int channel = 0; channel < maxChannelCount; ++channel) {
        const bool bounced = outgoing.isSolid(size.indexOf(neighbor(size, {column, row}, channel)));
        const int q = outgoing.at(here).charge(charge, channel);
        for (int k = 0; k <= rank; ++k) {
          flux[k][here] += q * powers[k][bounced ? restChannel : channel];
        }
      }
    }
  });
  return flux;
}

TensorField cropped(TensorField field, Size outer, Size inner) {
  for (std::vector<double>& values : field) {
    for (int row = 1; row < inner.rows && inner.columns < outer.columns; ++row) {
      std::copy_n(&values[outer.indexOf({0, row})], inner.columns,
                  &values[inner.indexOf({0, row})]);
    }
    values.resize(inner.siteCount());
  }
  return field;
}

void requireCollision(const StateView& previous, const StateView& outgoing) {
  StateInfo expected = outgoing.info;
  expected.step -= 1;
  expected.budget = previous.info.budget;
  if (previous.info.step != expected.step) {
    throw Error("The previous state is at step ", previous.info.step, " and the state at step ",
                outgoing.info.step, ". Give the state of one step before.");
  }
  bool follows = previous.info == expected;
  // A force changes a site's momentum, and an open side its masses too.
  const bool isOpen = std::any_of(expected.boundaries.begin(), expected.boundaries.end(),
                                  [](const Side& side) { return side.isOpen(); });
  for (std::size_t index = 0; follows && !isOpen && index < expected.ownSize().siteCount();
       ++index) {
    follows = previous.at(index).mass() == outgoing.at(index).mass() &&
              previous.at(index).color() == outgoing.at(index).color();
  }
  if (!follows) {
    throw Error("No collision leads from the previous state to that of step ", outgoing.info.step,
                ". Take both from the same run.");
  }
}

}  // namespace

std::vector<double> kernelTensor(const Potential& potential, int order, LatticeVector y) {
  potential.requireOrder(order);
  const Vector at = cartesian(y);
  std::vector<double> kernel(order + 1);
  for (int alongY = 0; alongY <= order; ++alongY) {
    const int alongX = order - alongY;
    for (int i = 0; 2 * i <= alongX; ++i) {
      for (int j = 0; 2 * j <= alongY; ++j) {
        kernel[alongY] += potential.derivative(order - i - j, y) * pairings(alongX, i) *
                          pairings(alongY, j) * std::pow(at.x, alongX - 2 * i) *
                          std::pow(at.y, alongY - 2 * j);
      }
    }
  }
  return kernel;
}

FluxField::FluxField(const StateView& state, Charge charge, const Potential& potential,
                     int highestOrder)
    : arrived_(state), outgoing_(undoPropagation(state)), charge_(charge), potential_(potential) {
  potential.requireOrder(highestOrder);
  const Embedding embedding(outgoing_, reachOf(potential));
  size_ = embedding.view().info.size;
  ownRows_ = embedding.rows().ownRows;
  for (int rank = 0; rank <= highestOrder; ++rank) {
    fluxes_.push_back(fluxOf(embedding.view(), charge, rank));
  }
}

TensorField FluxField::flux(int rank) const {
  return cropped(fluxes_.at(rank), size_, outgoing_.info.ownSize());
}

TensorField FluxField::field(int order, int rank) const {
  const Size size = size_;
  const int inner = order - rank;
  const TensorField& source = fluxes_[inner];
  const double factor =
      (rank % 2 == 0 ? 1 : -1) * choose(order, rank) / (rank == inner ? 2 : 1) / factorial(order);
  std::vector<double> weights;
  for (int b = 0; b <= inner; ++b) {
    weights.push_back(factor * choose(inner, b));
  }
  std::vector<std::pair<LatticeVector, std::vector<double>>> kernels;
  for (const LatticeVector y : offsetsWithin(potential_.squaredReach())) {
    kernels.emplace_back(y, kernelTensor(potential_, order, y));
  }

  TensorField result = zeroField(rank, size);
  forEachOnHost("LatticeGas::FluxField::field", ownRows_, [&](int row) {
    for (const auto& tap : kernels) {
      forEachPairedRun(size, row, tap.first, [&](auto here, auto there, int length) {
        for (int a = 0; a <= rank; ++a) {
          for (int b = 0; b <= inner; ++b) {
            const double weight = weights[b] * tap.second[a + b];
            double* sum = result[a].data() + here;
            const double* part = source[b].data() + there;
            for (int k = 0; k < length; ++k) {
              sum[k] += weight * part[k];
            }
          }
        }
      });
    }
  });
  return result;
}

SeriesTerm FluxField::term(int order) const {
  if (order < 1 || order >= static_cast<int>(fluxes_.size())) {
    throw Error("Order is ", order, ". This series has 1 to ", fluxes_.size() - 1, ".");
  }
  SeriesTerm term;
  term.energy = std::move(zeroField(0, size_).front());
  for (int rank = (order + 1) / 2; rank <= order; ++rank) {
    const TensorField& felt = term.fields.emplace_back(field(order, rank));
    for (int k = 0; k <= rank; ++k) {
      const double count = choose(rank, k);
      for (std::size_t site = 0; site < term.energy.size(); ++site) {
        term.energy[site] += count * fluxes_[rank][k][site] * felt[k][site];
      }
    }
  }
  std::vector<double> ofRows(ownRows_);
  for (int row = 0; row < ownRows_; ++row) {
    const double* first = &term.energy[size_.indexOf({0, row})];
    ofRows[row] = static_cast<double>(std::accumulate(first, first + size_.columns, 0.0L));
  }
  term.total = sumOfRows(outgoing_.info.ranks, ofRows);
  for (TensorField& felt : term.fields) {
    felt = cropped(std::move(felt), size_, outgoing_.info.ownSize());
  }
  term.energy =
      std::move(cropped({std::move(term.energy)}, size_, outgoing_.info.ownSize()).front());
  return term;
}

double FluxField::deltaVc() const { return energyChange(outgoing_, arrived_, charge_, potential_); }

double FluxField::deltaVn(const StateView& previous) const {
  validate(previous);
  requireCollision(previous, outgoing_);
  return energyChange(previous, outgoing_, charge_, potential_);
}

}  // namespace latticegas
