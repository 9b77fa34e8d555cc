#include <algorithm>
#include <cstring>
#include <latticegas/Error.hpp>
#include <latticegas/Machine.hpp>
#include <latticegas/State.hpp>
#include <utility>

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

}  // namespace

bool StateView::hasSolids() const { return anyNonzero(solid, info.ownSize().siteCount()); }

State::State(StateInfo description) : info(std::move(description)) {
  validate(info);
  const std::size_t sites = info.ownSize().siteCount();
  requireMemory(3.0 * static_cast<double>(sites), info.size);
  water.resize(sites);
  oil.resize(info.gas.hasOil() ? sites : 0);
}

State::State(const StateView& original) : State(original.info) {
  std::copy_n(original.water, water.size(), water.begin());
  std::copy_n(original.oil, oil.size(), oil.begin());
  if (original.solid != nullptr) {
    solid.assign(original.solid, original.solid + water.size());
  }
  if (original.wallCharge != nullptr) {
    wallCharge.assign(original.wallCharge, original.wallCharge + water.size());
  }
}

void State::makeSolid(Site site) {
  const Size size = info.size;
  if (site.column < 0 || site.column >= size.columns || site.row < 0 || site.row >= size.rows) {
    throw Error("Site (", site.column, ", ", site.row, ") is off the lattice. Choose one from ",
                "(0, 0) to (", size.columns - 1, ", ", size.rows - 1, ").");
  }
  solid.resize(water.size());
  if (!info.ownRows().has(site.row)) {
    return;
  }
  const std::size_t index = size.indexOf({site.column, site.row - info.ownRows().first});
  solid[index] = 1;
  water[index] = 0;
  if (!oil.empty()) {
    oil[index] = 0;
  }
}

State::operator StateView() const {
  const std::size_t sites = info.ownSize().siteCount();
  if (water.size() != sites || (!oil.empty() && oil.size() != sites) ||
      (!solid.empty() && solid.size() != sites) ||
      (!wallCharge.empty() && wallCharge.size() != sites)) {
    throw Error("The state's arrays hold ", water.size(), ", ", oil.size(), ", ", solid.size(),
                " and ", wallCharge.size(), " values. Give each one value for each of the ", sites,
                " sites.");
  }
  return {info, water.data(), dataOrNull(oil), dataOrNull(solid), dataOrNull(wallCharge)};
}

bool operator==(const StateView& a, const StateView& b) {
  const std::size_t sites = a.info.ownSize().siteCount();
  return a.info == b.info && sameBytes(a.water, b.water, sites) && sameBytes(a.oil, b.oil, sites) &&
         sameBytes(a.solid, b.solid, sites) && sameBytes(a.wallCharge, b.wallCharge, sites);
}

}  // namespace latticegas
