#include "hexagonal/kernels/portable/ChargeField.hpp"

#include <algorithm>

namespace latticegas {

ChargeField::ChargeField(const Couplings& couplings, Size size) : size_(size) {
  for (const LatticeVector y : couplings.offsets) {
    margin_ = {std::max(margin_.columns, (std::abs(y.x) + 1) / 2), std::max(margin_.rows, y.y)};
  }
  const int slots = couplings.slotsPerSite;
  const std::ptrdiff_t pitch =
      std::ptrdiff_t{size.columns + 2 * margin_.columns} * slots + Window::chunkLength;
  const std::size_t sumCount = couplings.values.size() / (couplings.offsets.size() * slots);
  std::vector<std::ptrdiff_t> chunks[2];
  std::vector<std::int16_t> values;
  int place = 0;
  for (std::size_t tap = 0; tap < couplings.offsets.size() * slots; ++tap, ++place) {
    const LatticeVector y = couplings.offsets[tap / slots];
    if (tap == 0 || place == Window::chunkLength || y.y != couplings.offsets[(tap - 1) / slots].y) {
      place = 0;
      for (const int odd : {0, 1}) {
        chunks[odd].push_back(y.y * pitch + ((y.x + odd) >> 1) * slots +
                              static_cast<int>(tap % slots));
      }
      values.resize(values.size() + sumCount * Window::chunkLength);
    }
    for (std::size_t sum = 0; sum < sumCount; ++sum) {
      values[values.size() - (sumCount - sum) * Window::chunkLength + place] =
          couplings.values[tap * sumCount + sum];
    }
  }
  chunks[0].insert(chunks[0].end(), chunks[1].begin(), chunks[1].end());
  charges_ =
      DeviceArray<std::int8_t>("LatticeGas::Step::charges", pitch * (size.rows + 2 * margin_.rows));
  chunks_ = toDevice("LatticeGas::Step::chunks", chunks[0]);
  couplings_ = toDevice("LatticeGas::Step::couplings", values);
  window_ = {charges_.data() + margin_.rows * pitch + margin_.columns * slots,
             pitch,
             slots,
             chunks_.data(),
             static_cast<int>(chunks[1].size()),
             couplings_.data()};
}

void ChargeField::copyToImages(int row) const {
  const int slots = window_.slotsPerSite;
  for (int step = 0; step < margin_.columns; ++step) {
    const int past = size_.columns + step;
    std::copy_n(window_.slotsOf({step, row}), slots, window_.slotsOf({past, row}));
    std::copy_n(window_.slotsOf({size_.columns - 1 - step, row}), slots,
                window_.slotsOf({-1 - step, row}));
  }
  for (int image = firstImage(row, size_.rows, margin_.rows); image < size_.rows + margin_.rows;
       image += size_.rows) {
    if (image != row) {
      std::copy_n(window_.slotsOf({-margin_.columns, row}), window_.pitch,
                  window_.slotsOf({-margin_.columns, image}));
    }
  }
}

}  // namespace latticegas
