#include <boost/math/special_functions/binomial.hpp>
#include <cstring>
#include <latticegas/Energy.hpp>
#include <latticegas/Error.hpp>
#include <latticegas/FluxField.hpp>
#include <latticegas/Machine.hpp>
#include <map>
#include <numeric>

#include "core/Spelling.hpp"
#include "core/potentials/PotentialRules.hpp"
#include "core/potentials/Sources.hpp"
#include "core/ranks/SumOfRows.hpp"
#include "core/runtime/Launch.hpp"
#include "core/state/Embedding.hpp"
#include "core/state/ParticlePaths.hpp"
#include "run/Models.hpp"
#include "run/energy/Charges.hpp"

namespace latticegas {
namespace {

TensorField zeroField(std::size_t components, Size size) {
  requireMemory(static_cast<double>(components * sizeof(double) * size.siteCount()), size,
                "Use a smaller Size or a lower Order.");
  return {components, std::vector<double>(size.siteCount())};
}

/// How much of a source a channel holds.
double amountOf(const StateView& state, Charge charge, int source, std::size_t site, int channel) {
  if (source == OfCharge) {
    return ChargedChannels::at(state, site, charge).of(channel);
  }
  const Vector dipole =
      dipoleDirection(state.dipoles[site * state.info.traits().channels + channel]);
  return occupation(state.surfactant[site], channel) * dipole.along(source - OfDipoleX);
}

TensorField fluxOf(const StateView& outgoing, Charge charge, int source, int rank) {
  const Size size = outgoing.info.size;
  const LatticeModel& model = modelOf(outgoing.info.gas.lattice);
  const ParticlePaths paths(model, outgoing);
  std::vector<Vector> moves = model.channelVelocities(outgoing.info.gas.lattice);
  const auto channels = static_cast<int>(moves.size());
  moves.emplace_back();  // The move of a particle that bounces back.
  std::vector<std::vector<double>> products;
  for (const Vector move : moves) {
    products.emplace_back();
    for (const Powers powers : tensorComponents(outgoing.info.traits().dimensions, rank)) {
      products.back().push_back(productOf(move, powers));
    }
  }
  TensorField flux = zeroField(products.front().size(), size);
  forEachOnHost("LatticeGas::FluxField::flux", size.rows * size.slices, [&](int line) {
    for (Site site = startOfLine(size, line); site.column < size.columns; ++site.column) {
      const std::size_t here = size.indexOf(site);
      flux[0][here] = rank == 0 && source == OfCharge ? roundedWallCharge(outgoing, site) : 0;
      for (int channel = 0; channel < channels; ++channel) {
        const double amount = amountOf(outgoing, charge, source, here, channel);
        const auto& product =
            products[amount != 0 && paths.bounces(site, channel) ? channels : channel];
        for (std::size_t k = 0; k < flux.size(); ++k) {
          flux[k][here] += amount * product[k];
        }
      }
    }
  });
  return flux;
}

void requireAffordable(const StateInfo& info, const Potential& potential, int highestOrder) {
  if (!info.traits().isVolume()) {
    return;
  }
  const auto sites =
      static_cast<double>(Embedding::wholeSize(info, reachOf(potential)).siteCount());
  const auto within = static_cast<double>(
      Grid::ofPotentials(potential.dimensions()).offsetsWithin(potential.squaredReach()).size());
  double work = 0;
  int affordable = 0;
  for (int order = 1; order <= highestOrder; ++order) {
    for (int rank = (order + 1) / 2; rank <= order; ++rank) {
      const std::size_t products =
          tensorComponents(3, rank).size() * tensorComponents(3, order - rank).size();
      work += static_cast<double>(products) * std::min(within, sites) * sites / info.ranks.count();
    }
    affordable = work <= FluxField::mostWork ? order : affordable;
  }
  if (affordable < highestOrder) {
    throw Error("Order ", highestOrder, " with Cutoff ", potential.cutoff(), " on ",
                spelled(info.size), " sites takes ", work, " multiplications, and the limit is ",
                FluxField::mostWork, ". Use ",
                affordable > 0 ? joined("Order ", affordable, ", ") : "",
                "a shorter Cutoff, or a smaller Size.");
  }
}

/// Checks all arguments before anything is copied.
const StateView& fitForSeries(const StateView& state, Charge charge, const Potential& given,
                              int highestOrder, DipoleCouplings couplings) {
  const Potential potential = given.inDimensions(state.info.traits().dimensions);
  potential.requireOrder(highestOrder);
  requireEnergy(state, charge, potential, couplings, highestOrder);
  requireAffordable(state.info, potential, highestOrder);
  return state;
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
  // Only masses can be compared, since a force changes a site's momentum. An open side changes its
  // masses too, and so does a free-slip wall in a volume, which moves particles along it.
  bool movesMass = false;
  for (int index = 0; index < mostSides; ++index) {
    const Side& side = expected.boundaries[index];
    movesMass = movesMass || side.isOpen() ||
                (side.kind == SideKind::FreeSlip && expected.traits().isVolume());
  }
  for (std::size_t index = 0; follows && !movesMass && index < expected.ownSize().siteCount();
       ++index) {
    for (const auto fluid : {&StateView::water, &StateView::oil, &StateView::surfactant}) {
      follows = follows && countBits(previous.channelsAt(previous.*fluid, index)) ==
                               countBits(outgoing.channelsAt(outgoing.*fluid, index));
    }
  }
  if (!follows) {
    throw Error("No collision leads from the previous state to that of step ", outgoing.info.step,
                ". Take both states from the same run.");
  }
}

}  // namespace

/// The kernels of one order by which all sources act on one. Offsets that lead to the same site of
/// a small lattice are added up.
struct FluxField::Kernels {
  struct Tap {
    Offset offset;
    std::vector<double> values;  ///< By the acting source, and the component.
  };
  std::vector<Tap> taps;
  std::size_t componentCount;

  Kernels(const FluxField& series, int receiver, int order) {
    const Potential& potential = series.potential_;
    const Grid grid = Grid::ofPotentials(potential.dimensions());
    const std::vector<Powers> components = tensorComponents(grid.dimensions(), order);
    componentCount = components.size();
    const Size whole = Embedding::wholeSize(series.outgoing_.info, reachOf(potential));
    std::map<std::size_t, std::size_t> tapOfSite;
    grid.forEachWithin(potential.squaredReach(), [&](Offset y) {
      const auto [entry, isNew] =
          tapOfSite.try_emplace(whole.indexOf(grid.shifted(whole, {}, y)), taps.size());
      if (isNew) {
        taps.push_back({y, std::vector<double>(series.fluxes_.size() * componentCount)});
      }
      Tap& tap = taps[entry->second];
      for (std::size_t index = 0; index < tap.values.size(); ++index) {
        tap.values[index] += pairKernel(potential, series.couplings_, receiver,
                                        static_cast<int>(index / componentCount), y,
                                        components[index % componentCount]);
      }
    });
  }
};

FluxField::FluxField(const StateView& state, Charge charge, const Potential& potential,
                     int highestOrder, DipoleCouplings couplings)
    : arrived_(fitForSeries(state, charge, potential, highestOrder, couplings)),
      outgoing_(undoPropagation(state)),
      charge_(charge),
      potential_(potential.inDimensions(state.info.traits().dimensions)),
      couplings_(couplings),
      fluxes_(state.info.gas.hasSurfactant() ? 3 : 1) {
  const Embedding embedding(outgoing_, reachOf(potential_));
  size_ = embedding.view().info.size;
  own_ = embedding.view().info.sizeOfLayers(embedding.rows().ownRows);
  for (int source = 0; source < static_cast<int>(fluxes_.size()); ++source) {
    for (int rank = 0; rank <= highestOrder; ++rank) {
      fluxes_[source].push_back(fluxOf(embedding.view(), charge, source, rank));
    }
  }
}

TensorField FluxField::cropped(TensorField field) const {
  const Size inner = outgoing_.info.ownSize();
  for (std::vector<double>& values : field) {
    for (int line = 0; line < inner.rows * inner.slices; ++line) {
      const Site start = startOfLine(inner, line);
      std::memmove(&values[inner.indexOf(start)], &values[size_.indexOf(start)],
                   inner.columns * sizeof(double));
    }
    values.resize(inner.siteCount());
  }
  return field;
}

TensorField FluxField::flux(int rank) const { return cropped(fluxes_[OfCharge].at(rank)); }

TensorField FluxField::dipoleFlux(int axis, int rank) const {
  return cropped(fluxes_.at(OfDipoleX + axis).at(rank));
}

TensorField FluxField::field(const Kernels& kernels, int order, int rank) const {
  const Grid grid = Grid::ofPotentials(potential_.dimensions());
  const int inner = order - rank;
  const double factor = (rank % 2 == 0 ? 1 : -1) *
                        boost::math::binomial_coefficient<double>(order, rank) /
                        (rank == inner ? 2 : 1) / boost::math::factorial<double>(order);
  const std::vector<Powers> own = tensorComponents(grid.dimensions(), rank);
  const std::vector<Powers> theirs = tensorComponents(grid.dimensions(), inner);
  struct Product {
    std::size_t target;
    const double* flux;
    std::size_t ofKernel;
    double weight;
  };
  std::vector<Product> products;
  for (std::size_t a = 0; a < own.size(); ++a) {
    for (std::size_t index = 0; index < fluxes_.size() * theirs.size(); ++index) {
      const std::size_t emitter = index / theirs.size();
      const std::size_t b = index % theirs.size();
      products.push_back(
          {a, fluxes_[emitter][inner][b].data(),
           emitter * kernels.componentCount + placeOf(plus(own[a], theirs[b]), grid.dimensions()),
           factor * multiplicityOf(theirs[b])});
    }
  }

  TensorField result = zeroField(own.size(), size_);
  forEachOnHost("LatticeGas::FluxField::field", own_.rows * own_.slices, [&](int line) {
    const Site start = startOfLine(own_, line);
    for (const Kernels::Tap& tap : kernels.taps) {
      const Site other = grid.shifted(size_, start, tap.offset);
      const int beforeWrap = size_.columns - other.column;
      for (const Product& product : products) {
        const double weight = product.weight * tap.values[product.ofKernel];
        double* const sums = result[product.target].data() + size_.indexOf(start);
        const double* const parts = product.flux + size_.indexOf(other);
        for (int k = 0; k < beforeWrap; ++k) {
          sums[k] += weight * parts[k];
        }
        for (int k = beforeWrap; k < size_.columns; ++k) {
          sums[k] += weight * parts[k - size_.columns];
        }
      }
    }
  });
  return result;
}

SeriesTerm FluxField::term(int order) const {
  if (order < 1 || order >= static_cast<int>(fluxes_.front().size())) {
    throw Error("Order is ", order, ". Use 1 to ", fluxes_.front().size() - 1,
                ", the orders of this series.");
  }
  SeriesTerm term;
  std::vector<double> energy = std::move(zeroField(1, size_).front());
  for (int source = 0; source < static_cast<int>(fluxes_.size()); ++source) {
    const Kernels kernels(*this, source, order);
    for (int rank = (order + 1) / 2; rank <= order; ++rank) {
      TensorField ofRank = field(kernels, order, rank);
      const std::vector<Powers> components = tensorComponents(potential_.dimensions(), rank);
      for (std::size_t k = 0; k < ofRank.size(); ++k) {
        const double count = multiplicityOf(components[k]);
        for (std::size_t site = 0; site < energy.size(); ++site) {
          energy[site] += count * fluxes_[source][rank][k][site] * ofRank[k][site];
        }
      }
      (source == OfCharge ? term.fields : term.dipoleFields[source - OfDipoleX])
          .push_back(cropped(std::move(ofRank)));
    }
  }
  std::vector<double> ofLines(static_cast<std::size_t>(own_.rows) * own_.slices);
  for (std::size_t line = 0; line < ofLines.size(); ++line) {
    const double* first = &energy[line * size_.columns];
    ofLines[line] = static_cast<double>(std::accumulate(first, first + size_.columns, 0.0L));
  }
  term.total = sumOfRows(outgoing_.info.ranks, ofLines);
  term.energy = std::move(cropped({std::move(energy)}).front());
  return term;
}

double FluxField::deltaVc() const {
  return energyChange(outgoing_, arrived_, charge_, potential_, couplings_);
}

double FluxField::deltaVn(const StateView& previous) const {
  validate(previous);
  requireCollision(previous, outgoing_);
  return energyChange(previous, outgoing_, charge_, potential_, couplings_);
}

}  // namespace latticegas
