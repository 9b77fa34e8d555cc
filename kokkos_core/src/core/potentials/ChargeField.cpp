#include "core/potentials/ChargeField.hpp"

#include <algorithm>

namespace latticegas {

ChargeField::ChargeField(const Couplings& couplings, Size size, Storage& storage) : size_(size) {
  const Grid grid = couplings.grid;
  for (const Offset y : couplings.offsets) {
    margin_ = {std::max(margin_.columns, grid.columnsOf(y, 1)), std::max(margin_.rows, y.y),
               std::max(margin_.slices, y.z)};
  }
  const int slots = couplings.slotsPerSite;
  const std::ptrdiff_t pitch =
      std::ptrdiff_t{size.columns + 2 * margin_.columns} * slots + Window::chunkLength;
  const std::ptrdiff_t slicePitch = pitch * (size.rows + 2 * margin_.rows);
  const std::size_t sumCount = couplings.values.size() / (couplings.offsets.size() * slots);
  std::vector<std::ptrdiff_t> chunks[2];
  std::vector<std::int16_t> values;
  std::vector<Window::Shape> shapes;
  int place = 0;
  for (std::size_t tap = 0; tap < couplings.offsets.size() * slots; ++tap, ++place) {
    const Offset y = couplings.offsets[tap / slots];
    const Offset step = tap > 0 ? y - couplings.offsets[(tap - 1) / slots] : y;
    if (tap == 0 || place == Window::chunkLength || step.y != 0 || step.z != 0) {
      place = 0;
      for (const int odd : {0, 1}) {
        chunks[odd].push_back(y.z * slicePitch + y.y * pitch + grid.columnsOf(y, odd) * slots +
                              static_cast<int>(tap % slots));
      }
      values.resize(values.size() + sumCount * Window::chunkLength);
      shapes.push_back({y.y, 0});
    }
    ++shapes.back().length;
    for (std::size_t sum = 0; sum < sumCount; ++sum) {
      values[values.size() - (sumCount - sum) * Window::chunkLength + place] =
          couplings.values[tap * sumCount + sum];
    }
  }
  chunks[0].insert(chunks[0].end(), chunks[1].begin(), chunks[1].end());
  constexpr int pastTheEnd = 128;  // Room for vectors to read.
  const std::ptrdiff_t bytes = slicePitch * (size.slices + 2 * margin_.slices) + pastTheEnd;
  requireDeviceMemory(static_cast<double>(bytes), size);
  storage.charges = DeviceArray<std::int8_t>("LatticeGas::Step::charges", bytes);
  storage.chunks = toDevice("LatticeGas::Step::chunks", chunks[0]);
  storage.couplings = toDevice("LatticeGas::Step::couplings", values);
  storage.shapes = toDevice("LatticeGas::Step::shapes", shapes);
  window_ = {storage.charges.data() + margin_.slices * slicePitch + margin_.rows * pitch +
                 margin_.columns * slots,
             pitch,
             slicePitch,
             slots,
             storage.chunks.data(),
             static_cast<int>(chunks[1].size()),
             storage.couplings.data(),
             storage.shapes.data()};
}

void ChargeField::setRow(int row, const std::int8_t* charges) const {
  const int columns = size_.columns;
  for (int image = firstImage(row, size_.rows, margin_.rows); image < size_.rows + margin_.rows;
       image += size_.rows) {
    std::int8_t* const slots = window_.slotsOf({0, image});
    std::copy_n(charges, columns, slots);
    for (int beyond = 0; beyond < margin_.columns; ++beyond) {
      slots[columns + beyond] = slots[beyond];
      slots[-1 - beyond] = slots[columns - 1 - beyond];
    }
  }
}

}  // namespace latticegas
