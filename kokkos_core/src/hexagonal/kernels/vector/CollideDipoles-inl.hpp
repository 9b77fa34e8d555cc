// Compiled once for each instruction set: Highway toggles this guard.
#if defined(LATTICEGAS_COLLIDE_DIPOLES_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef LATTICEGAS_COLLIDE_DIPOLES_INL_HPP
#undef LATTICEGAS_COLLIDE_DIPOLES_INL_HPP
#else
#define LATTICEGAS_COLLIDE_DIPOLES_INL_HPP
#endif

#include <hwy/highway.h>

#include <cstring>

#include "hexagonal/kernels/vector/Potentials-inl.hpp"
#include "hexagonal/rules/Amphiphilic.hpp"

HWY_BEFORE_NAMESPACE();
namespace latticegas::HWY_NAMESPACE {

/// `AmphiphilicRule::collide` for some sites of a row. Each stage runs over all of them, so that
/// the processor overlaps their long dependency chains.
class DipoleBatch {
 public:
  static constexpr int capacity = 16;

  explicit DipoleBatch(const AmphiphilicRule& rule) : rule_(rule) {}

  HWY_INLINE void collide(const BytePlanes& planes, const RandomStream& random, int row,
                          const int* columns, int count) {
    const AmphiphilicRule& rule = rule_;
    for (int site = 0; site < count; ++site) {
      spans_[site] = rule.table->classOf[planes.at({columns[site], row}).code()];
    }
    for (int site = 0; site < capacity; ++site) {
      draws_[site] = AmphiphilicRule::drawsAt(random, {columns[site], row});
    }
    for (int site = 0; site < count; ++site) {
      gather<AmphiphilicRule::SumCount>(rule.window, {columns[site], row}, fields_[site]);
    }
    std::memcpy(halves_, draws_, sizeof(halves_));
    // The widest vector takes two sites.
    std::fill_n(fields_[count], AmphiphilicRule::SumCount, 0);
    for (std::ptrdiff_t site = 0; site < count + count % 2; ++site) {
      rule.findFields(fields_[site], alongX_ + site * lanes, alongY_ + site * lanes);
    }
    for (int first = 0; first < count * lanes; first += membersPerVector) {
      weighAngles(first);
    }
    for (int site = 0; site < count; ++site) {
      findEnergies(site);
    }
    for (int site = 0; site < count; ++site) {
      weighMembers(site);
    }
    for (int site = 0; site < count; ++site) {
      const SiteState outcome = rule.drawMember(spans_[site], weights_[site], draws_[site]);
      planes.set({columns[site], row}, outcome);
      planes.dipoles[planes.indexOf({columns[site], row})] = dipolesOf(site, outcome.surfactant());
    }
  }

 private:
  static constexpr int lanes = AmphiphilicRule::lanes;
  static constexpr int length = capacity * lanes;

  HWY_INLINE static Energies times(Energies values, float factor) {
    constexpr hn::ScalableTag<float> f32;
    return hn::ConvertTo(i32, hn::Mul(hn::ConvertTo(f32, values), hn::Set(f32, factor)));
  }

  HWY_INLINE static Energies weights(Boltzmann boltzmann, Energies gaps) {
    return hn::BitCast(i32, weightsOf<AmphiphilicRule::weightShift>(boltzmann, gaps));
  }

  HWY_INLINE static Energies halvingsOf(Energies totals) {
    const Weights rough =
        hn::ShiftRight<7>(hn::BitCast(u32, hn::ConvertTo(hn::ScalableTag<float>(), totals)));
    const auto product = [](Weights one, Weights other) HWY_ATTR {
      return hn::BitCast(u32, hn::MulHigh(hn::BitCast(u16, one), hn::BitCast(u16, other)));
    };
    Weights logCorrection = hn::Set(u32, AmphiphilicRule::d);
    logCorrection = hn::Sub(hn::Set(u32, AmphiphilicRule::c), product(rough, logCorrection));
    logCorrection = hn::Sub(hn::Set(u32, AmphiphilicRule::b), product(rough, logCorrection));
    logCorrection = hn::Sub(hn::Set(u32, AmphiphilicRule::a), product(rough, logCorrection));
    const Weights sum = hn::Add(rough, product(product(rough, hn::Not(rough)), logCorrection));
    return hn::Sub(hn::BitCast(i32, sum), hn::Set(i32, AmphiphilicRule::fullHalvings));
  }

  /// Draws an angle for every channel, as if it held surfactant.
  HWY_INLINE void drawAngles(const Energies* ends, int first) {
    constexpr hn::ScalableTag<float> f32;
    const Energies draws =
        hn::PromoteTo(i32, hn::LoadU(hn::Rebind<std::uint16_t, decltype(i32)>(), halves_ + first));
    const auto fractions =
        hn::Mul(hn::ConvertTo(f32, hn::Add(hn::Add(draws, draws), hn::Set(i32, 1))),
                hn::Set(f32, 0x1p-17F));
    const Energies targets =
        hn::ConvertTo(i32, hn::Mul(hn::ConvertTo(f32, ends[dipoleAngleCount - 1]), fractions));
    Energies digits = hn::Set(i32, dipoleAngleCount);
#pragma GCC unroll 11
    for (int angle = 0; angle + 1 < dipoleAngleCount; ++angle) {
      digits = hn::Add(digits, hn::VecFromMask(i32, hn::Gt(ends[angle], targets)));
    }
    constexpr hn::Rebind<std::uint8_t, decltype(i32)> bytes;
    hn::StoreU(hn::DemoteTo(bytes, digits), bytes, digits_ + first);
  }

  [[nodiscard]] HWY_INLINE Dipoles dipolesOf(std::ptrdiff_t site, Channels surfactant) const {
    Octet digits = 0;
    std::memcpy(&digits, digits_ + site * lanes, sizeof(digits));
    digits &= nonzeroByteMask(surfactant * lowBits & 0x0040201008040201);
    digits = (digits | digits >> 4) & 0x00ff00ff00ff00ff;
    digits = (digits | digits >> 8) & 0x0000ffff0000ffff;
    return {static_cast<std::uint32_t>(digits | digits >> 16)};
  }

  HWY_INLINE void weighAngles(int first) {
    const Boltzmann boltzmann = rule_.boltzmann;
    const Energies x = hn::Load(i32, alongX_ + first);
    const Energies y = hn::Load(i32, alongY_ + first);
    const Energies mostOfX = times(x, AmphiphilicRule::cosineOf30);
    const Energies mostOfY = times(y, AmphiphilicRule::cosineOf30);
    const Energies halfX = hn::ShiftRight<1>(x);
    const Energies halfY = hn::ShiftRight<1>(y);
    constexpr int half = dipoleAngleCount / 2;
    const Energies energies[half] = {x, hn::Add(mostOfX, halfY), hn::Add(mostOfY, halfX),
                                     y, hn::Sub(mostOfY, halfX), hn::Sub(halfY, mostOfX)};
    Energies depth = hn::Zero(i32);
#pragma GCC unroll 6
    for (const Energies& energy : energies) {
      depth = hn::Max(depth, hn::Abs(energy));
    }
    Energies ends[dipoleAngleCount];
    Energies total = hn::Zero(i32);
#pragma GCC unroll 12
    for (int angle = 0; angle < dipoleAngleCount; ++angle) {
      const Energies& energy = energies[angle % half];
      total = hn::Add(total, weights(boltzmann, angle < half ? hn::Add(depth, energy)
                                                             : hn::Sub(depth, energy)));
      ends[angle] = total;
    }
    drawAngles(ends, first);
    hn::Store(hn::Neg(hn::Add(depth, times(halvingsOf(total), rule_.gapPerHalving))), i32,
              freeEnergy_ + first);
  }

  /// The sum of the free energies of three channels, as the lowest three bits choose them.
  HWY_INLINE static Energies chosenOf(const std::int32_t* three, std::int32_t atRest,
                                      Energies bits) {
    Energies sum = hn::Zero(i32);
#pragma GCC unroll 3
    for (int bit = 0; bit < 3; ++bit) {
      sum = hn::Add(sum, hn::IfThenElseZero(hn::TestBit(bits, hn::Set(i32, 1 << bit)),
                                            hn::Set(i32, three[bit] - atRest)));
    }
    return sum;
  }

  [[nodiscard]] HWY_INLINE int paddedCountOf(std::ptrdiff_t site) const {
    return (spans_[site].count + lanes - 1) / lanes * lanes;
  }

  HWY_INLINE void findEnergies(std::ptrdiff_t site) {
    const MixtureTable& table = *rule_.table;
    const int first = spans_[site].first;
    const int count = spans_[site].count;
    const std::int32_t* const free = freeEnergy_ + site * lanes;
    const Energies tables[] = {chosenOf(free, free[restChannel], hn::Iota(i32, 0)),
                               chosenOf(free + 3, free[restChannel], hn::Iota(i32, 0))};
    const auto ofSurfactant = [&](std::ptrdiff_t part, Energies bits) HWY_ATTR {
      if constexpr (membersPerVector >= 8) {
        return hn::TableLookupLanes(tables[part],
                                    hn::IndicesFromVec(i32, hn::And(bits, hn::Set(i32, 7))));
      } else {
        return chosenOf(free + 3 * part, free[restChannel], bits);
      }
    };
    const std::int32_t alongX = fields_[site][AmphiphilicRule::Gx];
    const std::int32_t alongY = fields_[site][AmphiphilicRule::Gy];
    const Energies none = hn::Set(i32, INT32_MAX);
    const int padded = paddedCountOf(site);
    Energies lowest = none;
    for (int k = 0; k < padded; k += membersPerVector) {
      const Energies bits = hn::PromoteTo(
          i32, hn::LoadU(hn::Rebind<std::uint8_t, decltype(i32)>(), table.surfactant + first + k));
      const Energies ofCharges = hn::Add(timesColumn(table.fluxX + first + k, alongX),
                                         timesColumn(table.fluxY + first + k, alongY));
      const Energies energies = hn::IfThenElse(
          hn::Lt(hn::Iota(i32, 0), hn::Set(i32, count - k)),
          hn::Add(ofCharges,
                  hn::Add(ofSurfactant(0, bits), ofSurfactant(1, hn::ShiftRight<3>(bits)))),
          none);
      hn::Store(energies, i32, weights_[site] + k);
      lowest = hn::Min(lowest, energies);
    }
    lowest_[site] = hn::GetLane(hn::MinOfLanes(i32, lowest));
  }

  HWY_INLINE void weighMembers(std::ptrdiff_t site) {
    const Boltzmann boltzmann = rule_.boltzmann;
    const Energies none = hn::Set(i32, INT32_MAX);
    const Energies lowest = hn::Set(i32, lowest_[site]);
    const int padded = paddedCountOf(site);
    for (int k = 0; k < padded; k += membersPerVector) {
      const Energies energies = hn::Load(i32, weights_[site] + k);
      hn::Store(
          hn::IfThenZeroElse(hn::Eq(energies, none), weights(boltzmann, hn::Sub(energies, lowest))),
          i32, weights_[site] + k);
    }
  }

  // By site and channel.
  HWY_ALIGN std::int32_t alongX_[length];
  HWY_ALIGN std::int32_t alongY_[length];
  HWY_ALIGN std::uint16_t halves_[length];  ///< The draws, in 16-bit halves.
  HWY_ALIGN std::uint8_t digits_[length];   ///< The angles, encoded as in `Dipoles`.
  HWY_ALIGN std::int32_t freeEnergy_[length];

  HWY_ALIGN std::int32_t weights_[capacity][AmphiphilicRule::maxWeights];
  std::int32_t lowest_[capacity];
  std::int32_t fields_[capacity + 1][AmphiphilicRule::SumCount];
  RandomStream::Block draws_[capacity] = {};
  CollisionTable::Span spans_[capacity];
  const AmphiphilicRule& rule_;
};

inline void collideDipoles(const AmphiphilicRule& sharedRule, const BytePlanes& sharedPlanes,
                           RandomStream random, int row) {
  // Local copies cannot alias what is stored.
  const AmphiphilicRule rule = sharedRule;
  const BytePlanes planes = sharedPlanes;
  DipoleBatch batch(rule);
  int columns[DipoleBatch::capacity + sitesPerOctet] = {};
  int count = 0;
  for (OctetPlace place{planes.size, row, 0}; place.index < octetsPerRow(planes.size);
       ++place.index) {
    const Octet sites = rule.sitesAmong(OctetState::at(planes, place));
#pragma GCC unroll 8
    for (int which = 0; which < sitesPerOctet; ++which) {
      columns[count] = place.site(which).column;
      count += byteOf(sites, which);
    }
    const bool isLast = place.index + 1 == octetsPerRow(planes.size);
    while (count >= (isLast ? 1 : DipoleBatch::capacity)) {
      const int taken = std::min(count, DipoleBatch::capacity);
      count -= taken;
      batch.collide(planes, random, row, columns + count, taken);
    }
  }
}

}  // namespace latticegas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
