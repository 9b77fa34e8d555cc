#include "fchc/reservoirs/ReservoirGas.hpp"

#include "core/boundaries/Dither.hpp"
#include "core/pores/Walls.hpp"
#include "core/runtime/Kernels.hpp"
#include "core/runtime/Launch.hpp"
#include "fchc/Model.hpp"
#include "fchc/flow/Layout.hpp"
#include "fchc/flow/Start.hpp"
#include "fchc/kernels/vector/VectorKernels.hpp"

namespace latticegas::fchc {
namespace {

/// The charge of a half-full site of water, which is ample to hold a wetting film.
constexpr double lidCharge = 12;

/// The smaller a meniscus, the sooner thermal noise pushes it through a throat. So a flat picture
/// is extruded to this depth.
constexpr int depthOfPictures = 4;

/// As for one fluid, a flat sample lies in the rows of a slice, and each rank runs the whole
/// lattice.
StateInfo closedLatticeFor(const SampleBoundaries& sample, int endLayers, const Ranks& ranks) {
  const Size size{sample.size.columns, sample.size.rows, sample.size.slices + 2 * endLayers};
  StateInfo info = latticeFor({size, true}, ranks);
  info.gas.fluids = Fluids::Two;
  info.size.slices = sample.isFlat() ? depthOfPictures : size.slices;
  for (int axis = 0; axis < 3; ++axis) {
    const int low = 2 * Layout(sample).latticeAxis(axis);
    info.boundaries[low].kind = info.boundaries[low + 1].kind =
        sample.repeatsAlong(axis) ? SideKind::Periodic : SideKind::NoSlip;
  }
  return info;
}

DeviceArray<Bits> planeFor(const char* label, const DeviceLattice& lattice) {
  const Planes& planes = lattice.planes();
  return zeroWords(label, lattice.space(), planes.panel(planes.size.slices, 0) * planes.pitch);
}

void recolorSites(const DeviceLattice& lattice, const Bits* sites, bool toOil) {
  const Planes planes = lattice.planes();
  forEachItem(
      "LatticeGas::Reservoirs::recolor", lattice.space(),
      planes.panel(planes.size.slices, 0) * planes.pitch, KOKKOS_LAMBDA(std::int64_t item) {
        const std::int64_t first =
            item / planes.pitch * (channelsPerSite - 1) * planes.pitch + item;
        for (int channel = 0; channel < channelsPerSite && sites[item] != 0; ++channel) {
          const std::int64_t at = first + std::int64_t{channel} * planes.pitch;
          planes.oil[at] = (planes.oil[at] & ~sites[item]) |
                           (toOil ? planes.particles[at] & sites[item] : Bits{0});
        }
      });
}

struct ChargeChange {
  Site site;
  std::int8_t units;
};

void changeCharges(const DeviceLattice& lattice, const Colors& colors,
                   const std::vector<ChargeChange>& changes) {
  const Planes planes = lattice.planes();
  DeviceCopies copies;
  const ChargeChange* const list = copies.of(changes);
  forEachItem(
      "LatticeGas::Reservoirs::changeCharges", lattice.space(),
      static_cast<std::int64_t>(changes.size()), KOKKOS_LAMBDA(std::int64_t item) {
        colors.chargeAt(planes, list[item].site) = list[item].units;
      });
  waitFor(lattice.space());
}

void copyMajorities(const DeviceLattice& lattice, const Colors& colors, Bits* target) {
  const std::int64_t pitch = lattice.planes().pitch;
  const Bits* const words = colors.words;
  forEachItem(
      "LatticeGas::Reservoirs::copyMajorities", lattice.space(),
      lattice.planes().panel(lattice.planes().size.slices, 0) * pitch,
      KOKKOS_LAMBDA(std::int64_t item) {
        target[item] =
            words[(item / pitch * Colors::PlaneCount + Colors::IsMostlyOil) * pitch + item % pitch];
      });
}

}  // namespace

template <typename Body>
void ReservoirGas::forEachRow(const char* label, const Body& body) const {
  const Planes& planes = lattice_.planes();
  const bool isFlat = surroundings_.isFlat();
  forEachOnHost(label, planes.size.slices, [&](int slice) {
    for (int row = 0; row < planes.size.rows; ++row) {
      body(Site{0, row, slice}, isFlat ? 0 : row,
           (isFlat ? row : planes.slices.toGlobal(slice)) - settings_.endLayers);
    }
  });
}

template <typename WordAt>
void ReservoirGas::upload(const DeviceArray<Bits>& plane, const WordAt& wordAt) const {
  const auto mirror = Kokkos::create_mirror_view(plane);
  const Planes& planes = lattice_.planes();
  forEachRow("LatticeGas::Reservoirs::upload", [&](Site place, int row, int layer) {
    for (int word = 0; word < planes.words; ++word) {
      mirror(planes.panel(place.slice, word) * planes.pitch + place.row) = wordAt(word, row, layer);
    }
  });
  Kokkos::deep_copy(lattice_.space(), plane, mirror);
  waitFor(lattice_.space());
}

double ReservoirGas::bytesFor(const SampleBoundaries& surroundings, int endLayers,
                              const Ranks& ranks) {
  return bytesOfPlanes(closedLatticeFor(surroundings, endLayers, ranks),
                       2 * channelsPerSite + Colors::PlaneCount + 4);
}

ReservoirGas::ReservoirGas(const PoreMask& pores, const SampleBoundaries& surroundings,
                           const Settings& settings)
    : pores_(pores),
      surroundings_(surroundings),
      settings_(settings),
      info_(closedLatticeFor(surroundings, settings.endLayers, settings.ranks)),
      kernel_(chooseKernel(settings.kernel)),
      lattice_(info_, haloOfTwoFluids),
      colors_(lattice_),
      rule_(Rule{RuleKind::SplitCollision}, colors_.colors()),
      heldWater_(planeFor("LatticeGas::Reservoirs::water", lattice_)),
      heldOil_(planeFor("LatticeGas::Reservoirs::oil", lattice_)),
      scratch_(planeFor("LatticeGas::Reservoirs::scratch", lattice_)) {
  lattice_.writeFluid([&](const Planes& planes) {
    forEachRow("LatticeGas::Reservoirs::carvePores", [&](Site place, int row, int layer) {
      for (int word = 0; word < planes.words; ++word) {
        planes.fluidOf(place.slice, word)[place.row] = poresAt(word, row, layer);
      }
    });
  });
  lattice_.writeParticles([&](const Planes& planes) {
    forEachRow("LatticeGas::Reservoirs::fill", [&](Site place, int row, int layer) {
      drawHalfFilledRow(pores_.wordsOf(row, std::clamp(layer, 0, pores_.size().slices - 1)),
                        {settings_.seed, 0, planes.slices}, planes, place);
    });
  });
  upload(scratch_, [](int /*word*/, int /*row*/, int layer) { return layer < 0 ? ~Bits{0} : 0; });
  recolorSites(lattice_, scratch_.data(), true);
}

bool ReservoirGas::isInSample(int layer) const {
  return layer >= 0 && layer < pores_.size().slices;
}

Bits ReservoirGas::poresAt(int word, int row, int layer) const {
  return extendedPoresAt(pores_, surroundings_, word, row, layer);
}

std::int8_t ReservoirGas::unitsAt(Site place, double charge) const {
  return static_cast<std::int8_t>(
      dithered(static_cast<float>(Colors::unitsPerCharge * (charge + neutralCharge_)),
               {place.column, place.row, lattice_.planes().slices.toGlobal(place.slice)}));
}

void ReservoirGas::chargeWalls(WallCharges walls) {
  const Planes& planes = lattice_.planes();
  // The walls of the end layers never repel the fluid that belongs to that end.
  const auto chargeIn = [&](int layer, double charge) {
    const double atEnd = layer < 0 ? std::min(charge, 0.0) : std::max(charge, 0.0);
    return isInSample(layer) ? charge : atEnd;
  };
  colors_.writeWallCharges(lattice_.space(), [&](const Colors& onHost) {
    forEachRow("LatticeGas::Reservoirs::chargeWalls", [&](Site place, int row, int layer) {
      for (int word = 0; word < planes.words; ++word) {
        const Bits flat = wallsAt(pores_, surroundings_, word, row, layer).flat;
        for (Bits left = ~poresAt(word, row, layer); left != 0; left &= left - 1) {
          const int bit = lowestBitOf(left);
          place.column = word * sitesPerWord + bit;
          const std::optional<int> gap =
              (flat >> bit & 1) != 0
                  ? gapAt(pores_, surroundings_, {place.column, row, layer}, ChargeRange::wideWidth)
                  : std::nullopt;
          const double charge = gap ? walls.flat.at(*gap) : walls.sloped;
          onHost.chargeAt(planes, place) = unitsAt(place, chargeIn(layer, charge));
        }
      }
    });
  });
}

/// A sealed side has a single charge, so it takes the mean of the charges that its sites would have
/// as walls.
double ReservoirGas::chargeOfSeal(int side, ChargeRange flat) const {
  const Size size = pores_.size();
  const int axis = side / 2;
  const int last = side % 2 * (size.along(axis) - 1);
  const auto siteAt = [&](int across, int along, int slice) {
    return axis == 0 ? Site{across, along, slice} : Site{along, across, slice};
  };
  double sum = 0;
  double count = 0;
  for (int slice = 0; slice < size.slices && !surroundings_.repeatsAlong(axis); ++slice) {
    for (int along = 0; along < size.along(1 - axis); ++along) {
      if (pores_.isPore(siteAt(last, along, slice))) {
        const Site seal = siteAt(last + (side % 2 == 0 ? -1 : 1), along, slice);
        sum += flat.at(gapAt(pores_, surroundings_, seal, ChargeRange::wideWidth).value());
        ++count;
      }
    }
  }
  return sum / std::max(count, 1.0);
}

void ReservoirGas::setPressure(double pressure, WallCharges walls) {
  // A site of water has the charge 12 - pressure, and one of oil -12 - pressure.
  neutralCharge_ = -pressure;
  chargeWalls(walls);
  StepData data{lattice_.planes(), BodyForce(), ledger_};
  data.fluids = rule_.forKernels();
  const auto unitsOf = [&](double charge) {
    return static_cast<int>(std::lround(Colors::unitsPerCharge * (charge + neutralCharge_)));
  };
  int* const sides = data.fluids.colors.ofSides;
  for (int side = 0; side < 4; ++side) {
    sides[2 * Layout(surroundings_).latticeAxis(side / 2) + side % 2] =
        unitsOf(chargeOfSeal(side, walls.flat));
  }
  const int inlet = 2 * Layout(surroundings_).latticeAxis(2);
  sides[inlet] = unitsOf(-lidCharge);
  sides[inlet + 1] = unitsOf(lidCharge);

  coins_ = toDevice("LatticeGas::Reservoirs::coins", reservoirCoinsFor(pressure));
  data.reservoirs = {heldWater_.data(), heldOil_.data(), coins_.data(), pressure >= 0};
  stepper_ = kernel_ == Kernel::Portable
                 ? makePortableStepper(data, RuleKind::SplitCollision)
                 : makeVectorStepper(*fchc::vectorKernelsFor(kernel_), data);
}

void ReservoirGas::setWallCharges(const std::vector<Site>& sites,
                                  const std::vector<double>& charges) {
  const Planes& planes = lattice_.planes();
  const bool isFlat = surroundings_.isFlat();
  std::vector<ChargeChange> changes;
  for (int slice = 0; slice < planes.size.slices; ++slice) {
    const int layer = planes.slices.toGlobal(slice) - settings_.endLayers;
    const auto firstIn = [&](int wanted) {
      return std::partition_point(sites.begin(), sites.end(),
                                  [&](Site site) { return site.slice < wanted; });
    };
    const auto end = isFlat ? sites.end() : firstIn(layer + 1);
    for (auto site = isFlat ? sites.begin() : firstIn(layer); site != end; ++site) {
      const Site place{site->column, isFlat ? site->slice + settings_.endLayers : site->row, slice};
      changes.push_back({place, unitsAt(place, charges[site - sites.begin()])});
    }
  }
  changeCharges(lattice_, colors_.colors(), changes);
}

void ReservoirGas::hold(const PoreMask& water, const PoreMask& oil) {
  for (const bool isOil : {false, true}) {
    const PoreMask& sites = isOil ? oil : water;
    upload(isOil ? heldOil_ : heldWater_, [&](int word, int row, int layer) {
      return isInSample(layer) ? sites.wordsOf(row, layer)[word] : poresAt(word, row, layer);
    });
    // The layer at a lid gets its own fluid back, since only a site of one colour exchanges
    // particles with a reservoir.
    const int atLid = isOil ? -settings_.endLayers : pores_.size().slices + settings_.endLayers - 1;
    upload(scratch_,
           [&](int /*word*/, int /*row*/, int layer) { return layer == atLid ? ~Bits{0} : 0; });
    recolorSites(lattice_, scratch_.data(), isOil);
  }
}

void ReservoirGas::recolor(const PoreMask& sites, bool toOil) {
  upload(scratch_, [&](int word, int row, int layer) {
    return isInSample(layer) ? sites.wordsOf(row, layer)[word] : 0;
  });
  recolorSites(lattice_, scratch_.data(), toOil);
}

void ReservoirGas::advance(std::int64_t from, int steps) {
  info_.ranks.agree();
  for (int done = 0; done < steps;) {
    lattice_.fillHalo();
    done += stepper_->advance(lattice_.space(),
                              {settings_.seed, from + done, lattice_.planes().slices}, 1);
  }
}

PoreMask ReservoirGas::oilSites() const {
  copyMajorities(lattice_, colors_.colors(), scratch_.data());
  const auto mirror = Kokkos::create_mirror_view(scratch_);
  Kokkos::deep_copy(lattice_.space(), mirror, scratch_);
  waitFor(lattice_.space());
  const Planes& planes = lattice_.planes();
  PoreMask oil(pores_.size());
  forEachRow("LatticeGas::Reservoirs::readOil", [&](Site place, int row, int layer) {
    const bool isOwn =
        isInSample(layer) && place.slice < (surroundings_.isFlat() ? 1 : planes.slices.ownRows);
    for (int word = 0; isOwn && word < planes.words; ++word) {
      const auto inSlice = [&](int slice) {
        return mirror(planes.panel(slice, word) * planes.pitch + place.row);
      };
      // A pixel is oil if at least two of its four sites are.
      static_assert(depthOfPictures == 4);
      oil.wordsOf(row, layer)[word] =
          surroundings_.isFlat() ? ((inSlice(0) | inSlice(1)) & (inSlice(2) | inSlice(3))) |
                                       (inSlice(0) & inSlice(1)) | (inSlice(2) & inSlice(3))
                                 : inSlice(place.slice);
    }
  });
  oil.join(info_.ranks);
  return oil;
}

}  // namespace latticegas::fchc
