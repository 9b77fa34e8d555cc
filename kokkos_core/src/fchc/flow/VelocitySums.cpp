#include "fchc/flow/VelocitySums.hpp"

#include "core/runtime/Launch.hpp"
#include "fchc/kernels/BitCounters.hpp"

namespace latticegas::fchc {
namespace {

/// Sums the momentum in blocks. A work item is the blocks along one word, whose momenta are counted
/// side by side, in a byte each.
template <int Width>
struct MomentumCount {
  static constexpr int partsPerByte = 8 / Width;
  // A bias that keeps each byte's sum over a slice from going negative.
  static constexpr int zero = 6 * Width * Width;

  Planes planes;
  Layout layout;
  Size grid;
  std::int32_t* sums;

  LATTICEGAS_HOST_DEVICE void operator()(std::int64_t item) const {
    const auto word = static_cast<int>(item % planes.words);
    const Site block{word * sitesPerWord / Width, static_cast<int>(item / planes.words % grid.rows),
                     static_cast<int>(item / planes.words / grid.rows)};
    for (int slice = block.slice * Width;
         slice < (block.slice + 1) * Width && slice < layout.sample.slices; ++slice) {
      for (int copy = 0; copy < layout.copies; ++copy) {
        countSlice(block, word, slice, copy);
      }
    }
  }

  LATTICEGAS_KERNEL void countSlice(Site block, int word, int slice, int copy) const {
    const Site place = layout.placeOf(planes, block.row * Width, slice, copy);
    if (place.slice < 0) {
      return;
    }
    // Rows past the last exist as padding, and are empty.
    const int rows = layout.isFlat ? 1 : Width;  // NOLINT(bugprone-branch-clone): Width may be 1.
    Bits fluid = 0;
    for (int row = 0; row < rows; ++row) {
      fluid |= planes.fluidOf(place.slice, word)[place.row + row];
    }
    if (fluid == 0) {
      return;
    }
    const Bits* const channel0 = planes.particlesOf(place.slice, word) + place.row;
    const int across = copy == 0 ? 1 : -1;  // In the mirror image, the transverse flow is reversed.
    if constexpr (Width == 1) {
      addToSites(channel0, fluid, across, sums + 3 * grid.indexOf(block));
    } else {
      Bits momenta[3][partsPerByte] = {};
      if (layout.isFlat) {
        countRows<1>(channel0, momenta);
      } else {
        countRows<Width>(channel0, momenta);
      }
      addToBlocks(momenta, fluid, across, sums + 3 * grid.indexOf(block));
    }
  }

  /// As `FlowMeter` does, it counts the particles that go forwards and the holes that go backwards.
  LATTICEGAS_KERNEL void addToSites(const Bits* channel0, Bits fluid, int across,
                                    std::int32_t* sites) const {
    BitCounters<Bits, 4> counts[3];
    LATTICEGAS_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      LATTICEGAS_UNROLL
      for (int channel = 0; channel < channelsPerSite; ++channel) {
        if (component(channel, axis) > 0) {
          counts[axis].add(channel0[channel * planes.pitch],
                           ~channel0[reversed(channel) * planes.pitch]);
        }
      }
    }
    for (; fluid != 0; fluid &= fluid - 1) {
      const int site = lowestBitOf(fluid);
      const int alongY = counts[1].at(site) - zero;
      const int alongZ = counts[2].at(site) - zero;
      sites[3 * site] += across * (counts[0].at(site) - zero);
      sites[3 * site + 1] += across * (layout.isFlat ? alongZ : alongY);
      sites[3 * site + 2] += layout.isFlat ? alongY : alongZ;
    }
  }

  template <int RowCount>
  LATTICEGAS_KERNEL void countRows(const Bits* channel0, Bits (*momenta)[partsPerByte]) const {
    LATTICEGAS_UNROLL
    for (int channel = 0; channel < channelsPerSite; ++channel) {
      Bits counts[partsPerByte] = {};
      for (int row = 0; row < RowCount; ++row) {
        const Bits fields = countsInFields<Width>(channel0[channel * planes.pitch + row]);
        LATTICEGAS_UNROLL
        for (int part = 0; part < partsPerByte; ++part) {
          counts[part] += fields >> part * Width & ((1 << Width) - 1) * lowBits;
        }
      }
      LATTICEGAS_UNROLL
      for (int axis = 0; axis < 3; ++axis) {
        LATTICEGAS_UNROLL
        for (int part = 0; part < partsPerByte; ++part) {
          momenta[axis][part] += static_cast<Bits>(component(channel, axis)) * counts[part];
        }
      }
    }
  }

  LATTICEGAS_KERNEL void addToBlocks(Bits (*momenta)[partsPerByte], Bits fluid, int across,
                                     std::int32_t* blocks) const {
    // The loops with fixed lengths keep the momenta in a GPU's registers.
    LATTICEGAS_UNROLL
    for (int part = 0; part < partsPerByte; ++part) {
      const Bits alongY = momenta[1][part];
      const Bits alongZ = momenta[2][part];
      const Bits ofSample[3] = {momenta[0][part], layout.isFlat ? alongZ : alongY,
                                layout.isFlat ? alongY : alongZ};
      for (Bits left = fluid >> part * Width & ((1 << Width) - 1) * lowBits; left != 0;) {
        const int byte = lowestBitOf(left) / 8;
        left &= ~(Bits{0xff} << 8 * byte);
        LATTICEGAS_UNROLL
        for (int axis = 0; axis < 3; ++axis) {
          const int momentum =
              static_cast<int>((ofSample[axis] + zero * lowBits) >> 8 * byte & 0xff) - zero;
          blocks[3 * (byte * partsPerByte + part) + axis] +=
              axis == 2 ? momentum : across * momentum;
        }
      }
    }
  }
};

Size gridOf(Size sites, int blockSize) {
  return {ceilDiv(sites.columns, blockSize), ceilDiv(sites.rows, blockSize),
          ceilDiv(sites.slices, blockSize)};
}

}  // namespace

VelocitySums::VelocitySums(const SampleBoundaries& sample) : layout_(sample), grid_(sample.size) {
  constexpr std::size_t fewBlocks = 1 << 18;
  while (blockSize_ < 4 && grid_.siteCount() > fewBlocks) {
    blockSize_ *= 2;
    grid_ = gridOf(sample.size, blockSize_);
  }
  sums_.resize(grid_.siteCount() * 2 * 3);
  onDevice_ = mirrorOnDevice(sums_);
}

void VelocitySums::add(const Device& space, const Planes& planes, int set) {
  const auto count = [&](auto counter) {
    forEachItem("LatticeGas::Flow::sumMomenta", space,
                std::int64_t{planes.words} * grid_.rows * grid_.slices, counter);
  };
  std::int32_t* const sums = onDevice_.data() + set * sums_.size() / 2;
  if (blockSize_ == 1) {
    count(MomentumCount<1>{planes, layout_, grid_, sums});
  } else if (blockSize_ == 2) {
    count(MomentumCount<2>{planes, layout_, grid_, sums});
  } else {
    count(MomentumCount<4>{planes, layout_, grid_, sums});
  }
}

const std::vector<std::int32_t>& VelocitySums::read(const Device& space) {
  copyBack(space, onDevice_, sums_);
  return sums_;
}

void VelocitySums::write(const Device& space, const std::vector<std::int32_t>& sums) {
  waitFor(space);
  sums_ = sums;
  onDevice_ = mirrorOnDevice(sums_);
}

void VelocitySums::clear(const Device& space) {
  waitFor(space);
  std::fill(sums_.begin(), sums_.end(), 0);
  onDevice_ = mirrorOnDevice(sums_);
}

}  // namespace latticegas::fchc
