#include <latticegas/Energy.hpp>
#include <latticegas/Error.hpp>

#include "core/potentials/Correlations.hpp"
#include "core/potentials/PotentialRules.hpp"
#include "core/runtime/Launch.hpp"
#include "core/state/Embedding.hpp"
#include "core/state/ParticlePaths.hpp"
#include "run/Models.hpp"
#include "run/energy/Charges.hpp"

namespace latticegas {
namespace {

Slots slotsAt(const StateView& state, Site site, Charge charge) {
  const std::size_t index = state.info.size.indexOf(site);
  Slots slots{{ChargedChannels::at(state, index, charge).sum() + roundedWallCharge(state, site)}};
  for (std::uint32_t left = state.channelsAt(state.surfactant, index); left != 0;
       left &= left - 1) {
    slots.addDipole(state.dipoles[index * state.info.traits().channels + lowestBitOf(left)]);
  }
  return slots;
}

Correlations correlationsOf(const StateView& state, Charge charge, const Potential& potential,
                            DipoleCouplings couplings) {
  requireEnergy(state, charge, potential, couplings, 0);
  const RuntimeLease lease;
  const Embedding embedding(state, reachOf(potential));
  const StateView& whole = embedding.view();
  const Size size = whole.info.size;
  ChargePlanes planes{nullptr, size, whole.info.sizeOfLayers(embedding.rows().ownRows),
                      size.columns, whole.info.gas.hasSurfactant() ? Slots::count : 1};
  requireDeviceMemory(static_cast<double>(planes.count * size.siteCount()), state.info.size);
  std::vector<std::int8_t> values(planes.count * size.siteCount());
  forEachOnHost("LatticeGas::Observables::readCharges", size.rows * size.slices, [&](int line) {
    for (Site site = startOfLine(size, line); site.column < size.columns; ++site.column) {
      const Slots slots = slotsAt(whole, site, charge);
      for (int plane = 0; plane < planes.count; ++plane) {
        values[planes.indexOf(plane, site)] = static_cast<std::int8_t>(slots.of[plane]);
      }
    }
  });
  const DeviceArray<std::int8_t> onDevice = mirrorOnDevice(values);
  planes.values = onDevice.data();
  return {Device(), planes, potential};
}

/// A channel of a site.
struct SiteChannel {
  std::size_t site;
  int channel;
};

/// The target channel must be empty.
void copyParticle(const StateView& source, SiteChannel from, State& target, SiteChannel to) {
  const LatticeTraits lattice = source.info.traits();
  const auto copyBit = [&](const Channels* fluid, std::vector<Channels>& result) {
    if ((source.channelsAt(fluid, from.site) >> from.channel & 1) == 0) {
      return false;
    }
    // The bytes of a site run from its first channels to its last.
    result[to.site * lattice.siteBytes + to.channel / 8] |= 1 << to.channel % 8;
    return true;
  };
  copyBit(source.water, target.water);
  copyBit(source.oil, target.oil);
  if (copyBit(source.surfactant, target.surfactant)) {
    target.dipoles[to.site * lattice.channels + to.channel] =
        source.dipoles[from.site * lattice.channels + from.channel];
  }
}

}  // namespace

void requireEnergy(const StateView& state, Charge charge, const Potential& potential,
                   DipoleCouplings couplings, int order) {
  validateWithBoundaries(state);
  // On six channels the charge Rest particles is accepted for compatibility, and has the energy 0.
  if (state.info.traits().isVolume() || state.info.gas.hasSurfactant()) {
    validate(state.info.gas, charge);
  }
  if (!state.info.gas.hasSurfactant()) {
    return;
  }
  validateDipoleOrder(potential, couplings, order);
  if (!couplings.areReciprocal()) {
    throw Error("Couplings start with ", couplings.mu, " and ", couplings.epsilon,
                ", which no potential energy gives. Make the first two Couplings equal.");
  }
}

double potentialEnergy(const StateView& state, Charge charge, const Potential& potential,
                       DipoleCouplings couplings) {
  const Potential own = potential.inDimensions(state.info.traits().dimensions);
  return correlationsOf(state, charge, own, couplings).energy(state.info.ranks, own, couplings);
}

double energyChange(const StateView& before, const StateView& after, Charge charge,
                    const Potential& potential, DipoleCouplings couplings) {
  if (before.info.traits().dimensions != after.info.traits().dimensions ||
      before.info.gas.hasSurfactant() != after.info.gas.hasSurfactant()) {
    throw Error("The two states have different gases. Take both states from the same run.");
  }
  const Potential own = potential.inDimensions(after.info.traits().dimensions);
  const Correlations later = correlationsOf(after, charge, own, couplings);
  return (later - correlationsOf(before, charge, own, couplings))
      .energy(after.info.ranks, own, couplings);
}

State undoPropagation(const StateView& inner) {
  validateWithBoundaries(inner);
  const LatticeModel& model = modelOf(inner.info.gas.lattice);
  const Embedding embedding(inner, 1);
  const StateView& state = embedding.view();
  const ParticlePaths paths(model, state);
  const Size own = inner.info.ownSize();
  State outgoing(inner);
  for (auto* values : {&outgoing.water, &outgoing.oil, &outgoing.surfactant, &outgoing.dipoles}) {
    std::fill(values->begin(), values->end(), 0);
  }
  forEachOnHost("LatticeGas::Observables::undoPropagation", own.rows * own.slices, [&](int line) {
    for (Site site = startOfLine(own, line); site.column < own.columns; ++site.column) {
      const std::size_t here = state.info.size.indexOf(site);
      for (int channel = 0; channel < state.info.traits().channels && !state.isSolid(here);
           ++channel) {
        const SiteChannel arrival = paths.bounces(site, channel)
                                        ? SiteChannel{here, model.oppositeOf(channel)}
                                        : SiteChannel{paths.ahead(site, channel), channel};
        copyParticle(state, arrival, outgoing, {own.indexOf(site), channel});
      }
    }
  });
  return outgoing;
}

}  // namespace latticegas
