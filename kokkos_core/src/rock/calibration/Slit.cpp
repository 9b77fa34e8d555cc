#include "rock/calibration/Slit.hpp"

#include <latticegas/Error.hpp>
#include <latticegas/Transport.hpp>

#include "core/pores/PoreSpace.hpp"
#include "rock/calibration/Fluids.hpp"

namespace latticegas {
namespace {

Site siteOfIndex(Size size, std::size_t index) {
  const auto line = static_cast<int>(index / size.columns);
  return {static_cast<int>(index % size.columns), line % size.rows, line / size.rows};
}

/// Sums over the sites that are clear of the walls, in one state or more.
struct SlitSums {
  std::vector<double> oilByLayer;
  double purity = 0;
  double sites = 0;
  double pureMass[2] = {};  // Of water and of oil.
  double pureSites[2] = {};

  void add(int layer, int color, int mass) {
    const double order = 1.0 * color / std::max(mass, 1);
    oilByLayer[layer] += (1 - order) / 2;
    purity += std::abs(order);
    ++sites;
    if (std::abs(order) == 1) {
      pureMass[order < 0 ? 1 : 0] += mass;
      ++pureSites[order < 0 ? 1 : 0];
    }
  }
};

}  // namespace

Slit::Slit(Vector normal, Vector along, double width)
    : normal_(normal),
      along_(along.times(1 / along.length())),
      spacing_(1 / normal.length()),
      openLayers_(static_cast<int>(std::lround(width / spacing_))),
      period_(openLayers_ + static_cast<int>(normal.dot({1, 1, 1}))),
      width_(openLayers_ * spacing_) {
  const auto sitesAlong = [&](int axis) {
    const bool isAhead = along.along(axis) != 0;
    if (normal.along(axis) != 0) {
      return isAhead ? 2 * period_ : period_;
    }
    return isAhead ? std::max(64, static_cast<int>(3 * width)) : 16;
  };
  size_ = {sitesAlong(0), sitesAlong(1), sitesAlong(2)};
  length_ = size_.columns / along.length();
}

std::vector<Slit> Slit::allFor(const SlitSettings& settings) {
  if (!(settings.width >= 12 && settings.width <= 64)) {
    throw Error("width is ", settings.width, ". Use 12 to 64.");
  }
  switch (settings.slopedAxes) {
    case 1:
      return {Slit({0, 1, 0}, {1, 0, 0}, settings.width)};
    case 2:
      return {Slit({0, 1, 1}, {1, 0, 0}, settings.width),
              Slit({1, 1, 0}, {1, -1, 0}, settings.width)};
    case 3:
      return {Slit({1, 1, 1}, {1, -1, 0}, settings.width)};
    default:
      throw Error("The wall's normal has ", settings.slopedAxes, " axes. Use 1, 2 or 3.");
  }
}

int Slit::layerOf(Site site) const {
  return static_cast<int>(placeOf(site).dot(normal_)) % period_;
}

bool Slit::isClearOfWalls(int layer) const {
  constexpr double lining = 2.5;
  return std::abs(heightOf(layer)) < width_ / 2 - lining;
}

double Slit::sagOf(int layer, double cosine) const {
  const double sine = 2 * cosine / width_ * heightOf(layer);
  return sine * heightOf(layer) / (1 + std::sqrt(std::max(0.0, 1 - sine * sine)));
}

State Slit::start(const FluidPair& fluids, const SlitSettings& settings) const {
  const double cosine = std::clamp(settings.startingCosine, -1.0, 1.0);
  double meanSag = 0;
  for (int layer = 0; layer < openLayers_; ++layer) {
    meanSag += sagOf(layer, cosine) / openLayers_;
  }
  State state = stateWithOil(fluids, size_, settings.seed, {}, [&](Site site) {
    const double fromMiddle = std::remainder(placeOf(site).dot(along_) - length_ / 2, length_);
    return std::abs(fromMiddle) < length_ / 4 + meanSag - sagOf(layerOf(site), cosine);
  });
  state.wallCharge.assign(size_.siteCount(), 0);
  for (std::size_t index = 0; index < size_.siteCount(); ++index) {
    if (const Site site = siteOfIndex(size_, index); layerOf(site) >= openLayers_) {
      state.makeSolid(site);
      state.wallCharge[index] = static_cast<float>(settings.charge);
    }
  }
  return state;
}

double Slit::cosineOfArc(const std::vector<double>& oilShares) const {
  // Films narrow a slit, so that an arc between them seems to have a cosine beyond 1.
  constexpr int candidates = 460;
  constexpr double greatestCosine = 1.15;
  double best = NAN;
  double leastMiss = width_ / 25;
  for (int candidate = -candidates; candidate <= candidates; ++candidate) {
    const double cosine = greatestCosine * candidate / candidates;
    double sum = 0;
    double squares = 0;
    double count = 0;
    for (int layer = 0; layer < openLayers_; ++layer) {
      if (isClearOfWalls(layer)) {
        const double tip = oilShares[layer] * length_ / 2 + sagOf(layer, cosine);
        sum += tip;
        squares += tip * tip;
        ++count;
      }
    }
    if (const double miss = std::sqrt(std::max(0.0, squares / count - std::pow(sum / count, 2)));
        miss < leastMiss) {
      leastMiss = miss;
      best = cosine;
    }
  }
  return best;
}

SlitMenisci Slit::measure(const FluidPair& fluids, const SlitSettings& settings) const {
  constexpr int states = 48;
  constexpr double warmUpPerWidth = 70;
  constexpr double stepsPerWidth = 150;
  // The stride is even, to cancel the lattice's modes that flip sign at every step.
  const std::int64_t stride =
      2 * std::max(1LL, std::llround(stepsPerWidth * width_ * settings.effort / states / 2));
  Simulation run(start(fluids, settings), fluids.rule);
  advanceInPieces(run, fluids, std::llround(warmUpPerWidth * width_));
  State state(run.info());
  std::vector<std::int8_t> colors(size_.siteCount());
  std::vector<std::uint8_t> masses(size_.siteCount());
  SlitSums sums{std::vector<double>(period_)};
  for (int count = 0; count < states; ++count) {
    advanceInPieces(run, fluids, stride);
    run.read(state.buffers());
    countParticles(state, colors.data(), masses.data());
    for (std::size_t index = 0; index < colors.size(); ++index) {
      if (const int layer = layerOf(siteOfIndex(size_, index)); isClearOfWalls(layer)) {
        sums.add(layer, colors[index], masses[index]);
      }
    }
  }
  for (double& oil : sums.oilByLayer) {
    oil *= period_ / (states * static_cast<double>(size_.siteCount()));
  }
  const double cosine = cosineOfArc(sums.oilByLayer);
  if (std::isnan(cosine) || sums.purity < 0.7 * sums.sites) {
    throw PremiseFailed(
        "The menisci dissolved or lost their shape, so there is no contact angle. Use a fluid that "
        "separates, with a tension: see flat_tension.");
  }
  const double pressure =
      std::pow(soundSpeed(Lattice::Fchc), 2) *
      (sums.pureMass[1] / sums.pureSites[1] - sums.pureMass[0] / sums.pureSites[0]);
  return {cosine, pressure * width_ / 2};
}

SlitMenisci measureMenisci(const FluidPair& fluids, const SlitSettings& slit) {
  validate(fluids);
  const std::vector<Slit> slits = Slit::allFor(slit);
  SlitMenisci mean;
  for (const Slit& one : slits) {
    const SlitMenisci found = one.measure(fluids, slit);
    mean.cosine += found.cosine / static_cast<double>(slits.size());
    mean.tensionCosine += found.tensionCosine / static_cast<double>(slits.size());
  }
  return mean;
}

}  // namespace latticegas
