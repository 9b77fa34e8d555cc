#include "fchc/cell/CellGas.hpp"

#include <algorithm>
#include <latticegas/Machine.hpp>

#include "core/runtime/Kernels.hpp"
#include "core/runtime/Launch.hpp"
#include "fchc/Model.hpp"
#include "fchc/flow/Layout.hpp"
#include "fchc/initial/ChannelSampler.hpp"
#include "fchc/kernels/Stepper.hpp"
#include "fchc/observables/CountSums.hpp"

namespace latticegas::fchc {
namespace {

using Axes = std::array<int, 3>;

Size permuted(Size size, const Axes& axes) {
  return {size.along(axes[0]), size.along(axes[1]), size.along(axes[2])};
}

PoreMask permuted(const PoreMask& mask, const Axes& axes) {
  PoreMask turned(permuted(mask.size(), axes));
  const Axes back = inverseOf(axes);
  forEachOnHost("LatticeGas::Cell::turn", turned.size().slices, [&](int slice) {
    for (int row = 0; row < turned.size().rows; ++row) {
      for (Site site{0, row, slice}; site.column < turned.size().columns; ++site.column) {
        if (mask.isPore(fchc::permuted(site, back))) {
          turned.makePore(site);
        }
      }
    }
  });
  return turned;
}

Axes mostCompactAxesFor(Size cell) {
  const auto bytesWith = [&](const Axes& axes) {
    return bytesOfPlanes({{}, permuted(cell, axes)}, 1);
  };
  Axes best{0, 1, 2};
  for (Axes axes = best; std::next_permutation(axes.begin(), axes.end());) {
    best = bytesWith(axes) < bytesWith(best) ? axes : best;
  }
  return best;
}

/// If there are too many ranks for the cell's slices, each rank runs the whole cell.
StateInfo latticeOfCell(Size cell, const Axes& axes, const CellGas::Settings& settings) {
  StateInfo info{{Lattice::Fchc, Fluids::Two}, permuted(cell, axes), settings.seed};
  for (int side = 0; side < mostSides; ++side) {
    info.boundaries[side].kind =
        settings.wraps[axes[side / 2]] ? SideKind::Periodic : SideKind::NoSlip;
  }
  if (info.size.slices >= 2 * settings.ranks.count()) {
    info.ranks = settings.ranks;
  }
  return info;
}

/// In integers, so that any order of the sites gives the same sums.
struct SiteSums {
  static constexpr std::int64_t partsPerSite = 1 << 20;

  std::int64_t waterParts = 0;
  std::int64_t pureMass[2] = {};  // Of water and of oil.
  std::int64_t pureSites[2] = {};

  void add(int all, int oil) {
    waterParts += all > 0 ? partsPerSite * (all - oil) / all : partsPerSite / 2;
    if (all > 0 && (oil == 0 || oil == all)) {
      pureMass[oil / all] += all;
      ++pureSites[oil / all];
    }
  }

  void add(const SiteSums& other) {
    waterParts += other.waterParts;
    for (const int fluid : {0, 1}) {
      pureMass[fluid] += other.pureMass[fluid];
      pureSites[fluid] += other.pureSites[fluid];
    }
  }
};

}  // namespace

Site permuted(Site site, const Axes& axes) {
  const int place[] = {site.column, site.row, site.slice};
  return {place[axes[0]], place[axes[1]], place[axes[2]]};
}

ColoredSite permuted(ColoredSite state, const Axes& axes) {
  ColoredSite turned{};
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    Occupancy image = fullSite;
    for (int axis = 0; axis < axisCount; ++axis) {
      const int sign = component(channel, axis < 3 ? axes[axis] : axis);
      image &= sign != 0 ? channelsAlong(axis, sign) : fullSite;
    }
    turned.particles |= (state.particles >> channel & 1) * image;
    turned.oil |= (state.oil >> channel & 1) * image;
  }
  return turned;
}

Axes inverseOf(const Axes& axes) {
  Axes inverse{};
  for (int axis = 0; axis < 3; ++axis) {
    inverse[axes[axis]] = axis;
  }
  return inverse;
}

template <typename Body>
void CellGas::forEachOwnPore(const char* label, const Body& body) const {
  const Rows own = info_.ownSlices();
  const Axes back = inverseOf(cellAxes_);
  forEachOnHost(label, own.count, [&](int slice) {
    for (int row = 0; row < info_.size.rows; ++row) {
      forEachPore(pores_, row, own.first + slice, [&](Site pore) {
        body(Site{pore.column, row, slice}, permuted(pore, back));
      });
    }
  });
}

CellGas::CellGas(const PoreMask& pores, const Settings& settings)
    : cellAxes_(mostCompactAxesFor(pores.size())),
      settings_(settings),
      info_(latticeOfCell(pores.size(), cellAxes_, settings)),
      pores_(permuted(pores, cellAxes_)),
      lattice_(info_, haloOfTwoFluids) {
  lattice_.writeFluid([&](const Planes& planes) {
    for (int slice = 0; slice < planes.slices.ownRows; ++slice) {
      for (int row = 0; row < info_.size.rows; ++row) {
        for (int word = 0; word < planes.words; ++word) {
          planes.fluidOf(slice, word)[row] =
              pores_.wordsOf(row, planes.slices.toGlobal(slice))[word];
        }
      }
    }
  });
}

double CellGas::bytesFor(Size cell, const Ranks& ranks) {
  const StateInfo info = latticeOfCell(cell, mostCompactAxesFor(cell), {{}, {}, 0, {}, ranks});
  constexpr double bytesOfWalls = 1 + sizeof(float);  // Per site, while `apply` runs.
  return bytesOfPlanes(info, 2 * channelsPerSite + Colors::PlaneCount + 1) +
         bytesOfWalls * static_cast<double>(info.size.siteCount()) / info.ranks.count();
}

void CellGas::fill(const PoreMask& oil, std::int64_t step) {
  const RandomStream random{settings_.seed, step};
  setParticles([&](Site site) {
    const auto index = static_cast<std::uint32_t>(oil.size().indexOf({site.column, site.row}));
    const Occupancy particles =
        drawChannelsAlike(settings_.fluids.density, random, Purpose::Fill, index, site.slice);
    return ColoredSite{particles, oil.isPore(site) ? particles : 0};
  });
}

void CellGas::setParticles(const std::function<ColoredSite(Site)>& siteAt) {
  const bool isTurned = cellAxes_ != Axes{0, 1, 2};
  lattice_.writeParticles([&](const Planes& planes) {
    std::fill_n(planes.particles, lattice_.particleBytes() / sizeof(Bits), 0);
    forEachOwnPore("LatticeGas::Cell::fill", [&](Site place, Site site) {
      const ColoredSite state = isTurned ? permuted(siteAt(site), cellAxes_) : siteAt(site);
      planes.toggle(place, state.particles);
      planes.ofOil().toggle(place, state.oil);
    });
  });
}

void CellGas::apply(const Conditions& conditions) {
  engine_.reset();
  StateInfo info = info_;
  for (int side = 0; side < mostSides; ++side) {
    info.boundaries[side] = conditions.sides[2 * cellAxes_[side / 2] + side % 2];
  }
  const Size own = info.ownSize();
  std::vector<std::uint8_t> solid(own.siteCount());
  std::vector<float> charges(own.siteCount());
  const Axes back = inverseOf(cellAxes_);
  const int firstSlice = info.ownSlices().first;
  forEachOnHost("LatticeGas::Cell::chargeWalls", own.slices, [&](int slice) {
    for (int row = 0; row < own.rows; ++row) {
      for (Site place{0, row, firstSlice + slice}; place.column < own.columns; ++place.column) {
        if (const std::size_t index = own.indexOf({place.column, row, slice});
            !pores_.isPore(place)) {
          solid[index] = 1;
          charges[index] = static_cast<float>(conditions.chargeAt(permuted(place, back)));
        }
      }
    }
  });
  Rule rule = settings_.fluids.rule;
  const auto push = [&](int axis) { return cellAxes_[axis] == 2 ? conditions.acceleration : 0; };
  rule.acceleration = {push(0), push(1), push(2)};
  // The sweeps of a potential find the walls in a copy of a whole state.
  const std::vector<Channels> empty(usesPotential(rule.kind) ? info.ownBytes() : 0);
  engine_ = startOn(lattice_, {info, empty.data(), empty.data(), solid.data(), charges.data()},
                    rule, settings_.kernel);
}

void CellGas::advance(std::int64_t from, std::int64_t steps) {
  RuntimeLease::checkThread();
  info_.ranks.agree();
  engine_->advance(from, steps, false);
  Budget unused;
  engine_->collect(unused);
}

CellGas::Contents CellGas::contentsOf(Rows slices) const {
  std::vector<SiteSums> bySlice(info_.ownSlices().count);
  lattice_.readParticles([&](const Planes& planes) {
    forEachOwnPore("LatticeGas::Cell::count", [&](Site place, Site site) {
      if (slices.has(site.slice)) {
        bySlice[place.slice].add(massOf(planes.at(place)), massOf(planes.ofOil().at(place)));
      }
    });
  });
  SiteSums sums;
  for (const SiteSums& ofSlice : bySlice) {
    sums.add(ofSlice);
  }
  sums = info_.ranks.sum(sums);
  const auto mean = [](std::int64_t sum, std::int64_t count) {
    return static_cast<double>(sum) / static_cast<double>(count);
  };
  const bool hasBoth = sums.pureSites[0] > 0 && sums.pureSites[1] > 0;
  return {mean(sums.waterParts, SiteSums::partsPerSite),
          hasBoth ? mean(sums.pureMass[1], sums.pureSites[1]) -
                        mean(sums.pureMass[0], sums.pureSites[0])
                  : 0};
}

double CellGas::meanMass() const {
  return countAll(lattice_.space(), lattice_.planes(), info_,
                  fchc::vectorKernelsFor(chooseKernel(settings_.kernel)))
      .moments()
      .density();
}

PoreMask CellGas::oilSites() const {
  PoreMask oil(info_.size);
  lattice_.readParticles([&](const Planes& planes) {
    forEachOwnPore("LatticeGas::Cell::findOil", [&](Site place, Site /*site*/) {
      if (2 * massOf(planes.ofOil().at(place)) > massOf(planes.at(place))) {
        oil.makePore({place.column, place.row, planes.slices.toGlobal(place.slice)});
      }
    });
  });
  oil.join(info_.ranks);
  return permuted(oil, inverseOf(cellAxes_));
}

std::array<double, 2> CellGas::moves() {
  const Displacements moved = displacementsOn(lattice_, info_);
  info_.ranks.agree();
  lattice_.fillHalo();
  propagate(lattice_.space(), lattice_.planes());
  const int axis = inverseOf(cellAxes_)[2];
  return {moved.water.along(axis), moved.oil.along(axis)};
}

}  // namespace latticegas::fchc
