#include <cstring>

#include "core/potentials/ChargeField.hpp"
#include "hexagonal/kernels/Stepper.hpp"
#include "hexagonal/rules/Amphiphilic.hpp"

namespace latticegas {

/// For each byte of `Dipoles`, what its two dipoles add to the `Slots` of a site: a byte for each
/// slot, biased to stay positive.
struct SlotTable {
  static constexpr int bias = 4;
  std::uint64_t of[256];

  SlotTable() {
    for (std::uint32_t digits = 0; digits < std::size(of); ++digits) {
      Slots slots;
      Dipoles{digits % 16 <= dipoleAngleCount && digits / 16 <= dipoleAngleCount ? digits : 0}
          .addTo(slots);
      of[digits] = 0;
      for (int slot = 1; slot < Slots::count; ++slot) {
        of[digits] |= static_cast<std::uint64_t>(slots.of[slot] + bias) << 8 * slot;
      }
    }
  }

  /// The slots of a site, as signed bytes.
  [[nodiscard]] LATTICEGAS_KERNEL Octet slotsOf(int charge, Dipoles dipoles) const {
    const std::uint32_t d = dipoles.digits;
    const Octet biased = of[d & 0xff] + of[d >> 8 & 0xff] + of[d >> 16 & 0xff] + of[d >> 24];
    constexpr Octet ofDipoles = 0x0101010100;
    return ((biased + (0x80 - 4 * bias) * ofDipoles) ^ 0x80 * ofDipoles) |
           static_cast<Octet>(charge);
  }
};

namespace {

void readSlots(const Device& space, const BytePlanes& planes, const ChargeField& field,
               const SlotTable* table) {
  forEachOctet(
      "LatticeGas::Step::readSlots", space, planes.size, {0, planes.size.rows},
      KOKKOS_LAMBDA(const OctetPlace& place) {
        const Octet charges =
            chargesOf(OctetState::at(planes, place), Charge::Color, planes, place);
        const Dipoles* const dipoles = planes.dipoles + planes.indexOf(place.site(0));
        if (field.isInner(place.site(0)) && field.isInner(place.site(sitesPerOctet - 1))) {
          std::int8_t* const own = field.window().slotsOf(place.site(0));
          LATTICEGAS_UNROLL
          for (int which = 0; which < sitesPerOctet; ++which) {
            const Octet slots = table->slotsOf(byteOf(charges, which), dipoles[which]);
            // This writes past the site's slots, and the next site overwrites the excess.
            memcpy(own + std::ptrdiff_t{which} * Slots::count, &slots,
                   which + 1 < sitesPerOctet ? sizeof(slots) : Slots::count);
          }
          return;
        }
        for (int which = 0; which <= place.last(); ++which) {
          for (int slot = 0; slot < Slots::count; ++slot) {
            field.set(place.site(which), slot,
                      byteOf(table->slotsOf(byteOf(charges, which), dipoles[which]), slot));
          }
        }
      });
}

void collideDipolesPortably(const Device& space, const BytePlanes& planes, Rows rows,
                            const AmphiphilicRule& rule, RandomStream random) {
  forEachOctet(
      "LatticeGas::Step::collideDipoles", space, planes.size, rows,
      KOKKOS_LAMBDA(const OctetPlace& place) {
        for (Octet left = rule.sitesAmong(OctetState::at(planes, place)); left != 0;
             left &= left - 1) {
          rule.collide(planes, random, place.site(lowestBitOf(left) / 8));
        }
      });
}

/// The index offsets in a plane to the site that feeds each channel, for even and for odd rows.
std::vector<int> stepsBehind(int pitch) {
  std::vector<int> steps(16);
  for (int entry = 0; entry < 16; ++entry) {
    const LatticeVector back = -1 * velocity(std::min(entry % 8, restChannel));
    steps[entry] = back.y * pitch + ((back.x + entry / 8) >> 1);
  }
  return steps;
}

/// Each particle of surfactant that has arrived fetches its angle from the site that it left.
void moveDipoles(const Device& space, const Dipoles* sent, const BytePlanes& arrived, int ownRows,
                 const int* behind) {
  forEachOctet(
      "LatticeGas::Step::moveDipoles", space, arrived.size, {0, ownRows},
      KOKKOS_LAMBDA(const OctetPlace& place) {
        Dipoles* const own = arrived.dipoles + arrived.indexOf(place.site(0));
        for (int which = 0; which < sitesPerOctet; ++which) {
          own[which] = {};
        }
        const OctetState state = OctetState::at(arrived, place);
        const Octet walls = octetAt(arrived.walls, arrived.pitch, place);
        const bool isInner = walls == 0 && place.row > 0 && place.row + 1 < arrived.size.rows &&
                             place.index > 0 && place.index + 1 < octetsPerRow(arrived.size);
        for (Octet left = state.water & state.oil; left != 0; left &= left - 1) {
          const int bit = lowestBitOf(left);
          const int channel = bit % 8;
          if (isInner) {
            const std::ptrdiff_t from = bit / 8 + behind[(place.row & 1) * 8 + channel];
            own[bit / 8].digits |= sent[own - arrived.dipoles + from].digits & 0xfU << 4 * channel;
            continue;
          }
          const Site site = place.site(bit / 8);
          const int back = channel == restChannel ? channel : opposite(channel);
          const bool hasBounced = (walls >> bit & 1) != 0;
          const Site from = hasBounced ? site : neighbor(arrived.size, site, back);
          own[bit / 8].set(channel, sent[arrived.indexOf(from)].angle(hasBounced ? back : channel));
        }
      });
}

class AmphiphilicStepper final : public Stepper {
 public:
  AmphiphilicStepper(const VectorKernels* vector, DeviceLattice& lattice, Gas gas, const Rule& rule,
                     std::unique_ptr<Stepper> ofOrderOne)
      : vector_(vector),
        lattice_(lattice),
        ofOrderOne_(std::move(ofOrderOne)),
        sent_(ParticlePlanes(gas, lattice.size).dipoles),
        behind_(toDevice("LatticeGas::Step::behind", stepsBehind(lattice.planes().pitch))),
        parts_(rule),
        slots_(parts_.couplings, lattice.size, storage_),
        slotTable_(copies_.of(&slotTableOnHost_)) {
    parts_.rule.window = slots_.window();
    parts_.rule.table = copies_.of(&MixtureTable::of(gas.lattice));
  }

  void step(const Device& space, RandomStream random) override {
    const BytePlanes planes = lattice_.planes();
    const int ownRows = lattice_.rows.ownRows;
    readSlots(space, planes, slots_, slotTable_);
    // Only the nearest rows of a halo send particles to this rank's rows.
    const Rows rows =
        lattice_.rows.depth > 0 ? Rows{planes.size.rows - 1, ownRows + 2} : Rows{0, ownRows};
    if (vector_ != nullptr) {
      forEachOnHost<Kokkos::Dynamic>(
          "LatticeGas::Step::collideDipoleRows", rows.count, [&](int row) {
            vector_->collideDipoles(parts_.rule, planes, random,
                                    wrap(rows.first + row, planes.size.rows));
          });
    } else {
      collideDipolesPortably(space, planes, rows, parts_.rule, random);
    }
    ofOrderOne_->step(space, random);
    std::swap(lattice_.particles.dipoles, sent_);
    moveDipoles(space, planes.dipoles, lattice_.planes(), ownRows, behind_.data());
  }

 private:
  const VectorKernels* vector_;
  DeviceLattice& lattice_;
  std::unique_ptr<Stepper> ofOrderOne_;
  Plane sent_;
  DeviceArray<int> behind_;
  AmphiphilicParts parts_;
  ChargeField::Storage storage_;
  ChargeField slots_;
  SlotTable slotTableOnHost_;
  DeviceCopies copies_;
  const SlotTable* slotTable_;
};

}  // namespace

std::unique_ptr<Stepper> makeAmphiphilicStepper(const VectorKernels* vector, DeviceLattice& lattice,
                                                Gas gas, const Rule& rule,
                                                std::unique_ptr<Stepper> ofOrderOne) {
  return std::make_unique<AmphiphilicStepper>(vector, lattice, gas, rule, std::move(ofOrderOne));
}

}  // namespace latticegas
