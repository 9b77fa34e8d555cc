#include <algorithm>
#include <cstring>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/State.hpp>
#include <optional>
#include <utility>

#include "core/Spelling.hpp"

namespace latticegas {
namespace {

template <typename Value>
bool anyNonzero(const Value* values, std::size_t count) {
  // All are equal if the array equals itself shifted, and memcmp is many times faster than a loop.
  return values != nullptr && count > 0 &&
         (values[0] != 0 || std::memcmp(values, values + 1, (count - 1) * sizeof(Value)) != 0);
}

/// A null array stands for zeros.
template <typename Value>
bool sameBytes(const Value* a, const Value* b, std::size_t count) {
  if (a == nullptr || b == nullptr) {
    return !anyNonzero(a, count) && !anyNonzero(b, count);
  }
  return std::memcmp(a, b, count * sizeof(Value)) == 0;
}

template <typename Byte>
const Byte* dataOrNull(const std::vector<Byte>& bytes) {
  return bytes.empty() ? nullptr : bytes.data();
}

/// The index of a site in this rank's arrays, if this rank owns it. Throws if it is off the
/// lattice.
std::optional<std::size_t> ownIndexOf(const StateInfo& info, Site site) {
  const Size size = info.size;
  const Lattice lattice = info.gas.lattice;
  if (!Rows{0, size.columns}.has(site.column) || !Rows{0, size.rows}.has(site.row) ||
      !Rows{0, size.slices}.has(site.slice)) {
    throw Error("Site ", spelled(site, lattice), " is off the lattice. Choose a site from ",
                spelled({}, lattice), " to ",
                spelled({size.columns - 1, size.rows - 1, size.slices - 1}, lattice), ".");
  }
  if (!info.ownRows().has(site.row) || !info.ownSlices().has(site.slice)) {
    return std::nullopt;
  }
  return info.ownSize().indexOf(
      {site.column, site.row - info.ownRows().first, site.slice - info.ownSlices().first});
}

}  // namespace

bool StateView::hasSolids() const { return anyNonzero(solid, info.ownSize().siteCount()); }

State::State(StateInfo description) : info(std::move(description)) {
  validate(info);
  const std::size_t bytes = info.ownBytes();
  requireMemory(static_cast<double>((info.bytesPerSite() + 1) * info.ownSize().siteCount()),
                info.size);
  water.resize(bytes);
  oil.resize(info.gas.hasOil() ? bytes : 0);
  surfactant.resize(info.gas.hasSurfactant() ? bytes : 0);
  dipoles.resize(info.gas.hasSurfactant() ? info.ownChannels() : 0);
}

State::State(const StateView& original) : State(original.info) {
  std::copy_n(original.water, water.size(), water.begin());
  std::copy_n(original.oil, oil.size(), oil.begin());
  std::copy_n(original.surfactant, surfactant.size(), surfactant.begin());
  std::copy_n(original.dipoles, dipoles.size(), dipoles.begin());
  if (original.solid != nullptr) {
    solid.assign(original.solid, original.solid + info.ownSize().siteCount());
  }
  if (original.wallCharge != nullptr) {
    wallCharge.assign(original.wallCharge, original.wallCharge + info.ownSize().siteCount());
  }
}

void State::makeSolid(Site site) {
  const std::optional<std::size_t> index = ownIndexOf(info, site);
  solid.resize(info.ownSize().siteCount());
  if (!index) {
    return;
  }
  solid[*index] = 1;
  const int bytes = info.traits().siteBytes;
  std::fill_n(&water[*index * bytes], bytes, 0);
  if (!oil.empty()) {
    std::fill_n(&oil[*index * bytes], bytes, 0);
  }
  if (!surfactant.empty()) {
    surfactant[*index] = 0;
    std::fill_n(&dipoles[*index * info.traits().channels], info.traits().channels, 0);
  }
}

void State::setWater(Site site, std::uint32_t channels) {
  const std::optional<std::size_t> index = ownIndexOf(info, site);
  if (index && info.traits().siteBytes == sizeof(channels)) {
    std::memcpy(&water[*index * sizeof(channels)], &channels, sizeof(channels));
  } else if (index) {
    water[*index] = static_cast<Channels>(channels);
  }
}

State::operator StateView() const {
  const std::size_t sites = info.ownSize().siteCount();
  if (water.size() != info.ownBytes() || (!oil.empty() && oil.size() != water.size()) ||
      (!solid.empty() && solid.size() != sites) ||
      (!wallCharge.empty() && wallCharge.size() != sites)) {
    throw Error(
        "The state's arrays hold ", water.size(), ", ", oil.size(), ", ", solid.size(), " and ",
        wallCharge.size(), " values. Give each array one value for each of the ", sites, " sites",
        info.traits().siteBytes > 1 ? joined(", and the fluids ", info.traits().siteBytes) : "",
        ".");
  }
  if (!(surfactant.empty() && dipoles.empty()) &&
      (surfactant.size() != sites || dipoles.size() != info.ownChannels())) {
    throw Error("The state's surfactant and dipoles hold ", surfactant.size(), " and ",
                dipoles.size(), " values. Give surfactant ", sites, " values and dipoles ",
                info.ownChannels(), ".");
  }
  return {info,
          water.data(),
          dataOrNull(oil),
          dataOrNull(solid),
          dataOrNull(wallCharge),
          dataOrNull(surfactant),
          dataOrNull(dipoles)};
}

bool operator==(const StateView& a, const StateView& b) {
  const std::size_t sites = a.info.ownSize().siteCount();
  return a.info == b.info && sameBytes(a.water, b.water, a.info.ownBytes()) &&
         sameBytes(a.oil, b.oil, a.info.ownBytes()) && sameBytes(a.solid, b.solid, sites) &&
         sameBytes(a.wallCharge, b.wallCharge, sites) &&
         sameBytes(a.surfactant, b.surfactant, sites) &&
         sameBytes(a.dipoles, b.dipoles, a.info.ownChannels());
}

}  // namespace latticegas
