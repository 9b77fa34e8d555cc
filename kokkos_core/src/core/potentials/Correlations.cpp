#include "core/potentials/Correlations.hpp"

#include <algorithm>
#include <functional>

#include "core/runtime/Launch.hpp"

namespace latticegas {
namespace {

/// The dot product of two rows, taken over every `stride`-th element from `first`.
LATTICEGAS_KERNEL std::int64_t productOf(const std::int8_t* one, const std::int8_t* other,
                                         int length, int first, int stride) {
  std::int64_t product = 0;
  // The sum of a piece this long fits 32 bits.
  constexpr int piece = 1 << 16;
  for (int done = 0; done < length; done += piece) {
    const int end = length - done < piece ? length : done + piece;
    int ofPiece = 0;
    for (int column = done + first; column < end; column += stride) {
      ofPiece += one[column] * other[column];
    }
    product += ofPiece;
  }
  return product;
}

/// Launches a team for each band of rows and each sum. A team makes only one reduction, because
/// before Kokkos 3.7.01 a second could overwrite the first on a GPU.
void correlate(const Device& space, Grid grid, const ChargePlanes& planes,
               const DeviceArray<Offset>& offsets, const DeviceArray<std::int64_t>& sums) {
  using Teams = Kokkos::TeamPolicy<Device>;
  const auto count = static_cast<int>(sums.size());
  const std::int64_t lines = std::int64_t{planes.own.rows} * planes.own.slices;
  constexpr int maxBands = 256;  // Each band adds atomically to each sum once.
  const std::int64_t linesPerTeam = lines / maxBands + 8;
  const auto bands = static_cast<int>((lines + linesPerTeam - 1) / linesPerTeam);
  announceItems(std::int64_t{bands} * count * planes.own.columns);
  // A GPU's threads take neighbouring columns. A CPU's loop is vectorised only for a stride of 1.
  constexpr int stride = deviceIsHost ? 1 : 128;
  Kokkos::parallel_for(
      "LatticeGas::Observables::correlate", Teams(space, bands * count, Kokkos::AUTO),
      KOKKOS_LAMBDA(const Teams::member_type& team) {
        const int k = team.league_rank() % count;
        const Offset y = offsets(k / (planes.count * planes.count));
        const std::int64_t first = team.league_rank() / count * linesPerTeam;
        const auto addColumnsFrom = [&](int column, std::int64_t& sum) {
          const auto productAlong = [&](Site one, Site other, int length) {
            return productOf(planes.values + planes.indexOf(k / planes.count % planes.count, one),
                             planes.values + planes.indexOf(k % planes.count, other), length,
                             column, stride);
          };
          Site own = startOfLine(planes.own, first);
          Site other = grid.shifted(planes.size, own, y);
          for (std::int64_t line = first; line < first + linesPerTeam && line < lines; ++line) {
            const int beforeWrap = planes.size.columns - other.column;
            sum += productAlong(own, other, beforeWrap);
            sum += productAlong({beforeWrap, own.row, own.slice}, {0, other.row, other.slice},
                                other.column);
            // The rows of a volume are short, so the divisions of a shift would take most time.
            if (++own.row < planes.own.rows && grid.dimensions() == 3) {
              other.row = wrap(other.row + 1, planes.size.rows);
            } else {
              own = startOfLine(planes.own, line + 1);
              other = grid.shifted(planes.size, own, y);
            }
          }
        };
        std::int64_t sum = 0;
        Kokkos::parallel_reduce(Kokkos::TeamThreadRange(team, stride), addColumnsFrom, sum);
        Kokkos::single(Kokkos::PerTeam(team), [&] { addAtomically(&sums(k), sum); });
      });
}

}  // namespace

Correlations::Correlations(const Device& space, const ChargePlanes& planes,
                           const Potential& potential)
    : planeCount_(planes.count),
      offsets_(Grid::ofPotentials(potential.dimensions()).offsetsWithin(potential.squaredReach())),
      sums_((offsets_.size() / 2 + 1) * planeCount_ * planeCount_) {
  const DeviceArray<Offset> offsets = mirrorOnDevice(offsets_);
  const DeviceArray<std::int64_t> sums = mirrorOnDevice(sums_);
  correlate(space, Grid::ofPotentials(potential.dimensions()), planes, offsets, sums);
  copyBack(space, sums, sums_);
}

Correlations Correlations::operator-(const Correlations& other) const {
  Correlations difference = *this;
  std::transform(sums_.begin(), sums_.end(), other.sums_.begin(), difference.sums_.begin(),
                 std::minus<>());
  return difference;
}

double Correlations::energy(const Ranks& ranks, const Potential& potential,
                            DipoleCouplings couplings) const {
  std::vector<std::int64_t> sums = sums_;
  ranks.sum(sums.data(), sums.size());
  double energy = 0;
  for (std::size_t k = 0; k < offsets_.size(); ++k) {
    // The opposite offset has the same pairs.
    const std::size_t kept = std::min(k, offsets_.size() - 1 - k);
    const std::int64_t* sum = &sums[kept * planeCount_ * planeCount_];
    for (int one = 0; one < planeCount_; ++one) {
      for (int other = 0; other < planeCount_; ++other) {
        energy += 0.5 * static_cast<double>(*sum++) * Slots::sizeOf(one) * Slots::sizeOf(other) *
                  pairKernel(potential, couplings, Slots::sourceOf(one), Slots::sourceOf(other),
                             offsets_[kept]);
      }
    }
  }
  return energy;
}

}  // namespace latticegas
