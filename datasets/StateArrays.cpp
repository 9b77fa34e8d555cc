#include "datasets/StateArrays.hpp"

#include <cmath>
#include <latticegas/Error.hpp>
#include <latticegas/Surfactant.hpp>
#include <limits>

#include "datasets/StateMetadata.hpp"

namespace latticegas {
namespace {

struct SiteArrays {
  std::size_t sites;
  const Arrays& points;
  Arrays& converted;

  [[nodiscard]] Arrays::View require(const char* name, int components) const {
    const std::optional<Arrays::View> array = points.view(name);
    if (!array) {
      throw Error("The input is no lattice state: it has no point array of numbers named ", name,
                  ". Keep the array ", name, " of the original state.");
    }
    if (array->components != components || array->tuples != sites) {
      throw Error(name, " has ", array->tuples, " x ", array->components, " values. Give ",
                  components > 1 ? joined(components, " values") : "one value", " for each of the ",
                  sites, " sites.");
    }
    return *array;
  }

  template <typename Value>
  const Value* as(const char* name, int components = 1,
                  double most = std::numeric_limits<Value>::max()) const {
    const Arrays::View array = require(name, components);
    if (array.type == scans::typeOfValue<Value>) {
      return static_cast<const Value*>(array.values);
    }
    auto* const copy = converted.add<Value>(name, sites, components);
    scans::withValueOf(array.type, [&](auto zero) {
      for (std::size_t index = 0; index < sites * components; ++index) {
        const auto value =
            static_cast<double>(static_cast<const decltype(zero)*>(array.values)[index]);
        if (std::is_integral_v<Value> &&
            (!(value >= 0 && value <= most) || value != std::floor(value))) {
          throw Error(name, " is ", value, " at point ", index / components,
                      ". Use whole numbers from 0 to ", most, ".");
        }
        copy[index] = static_cast<Value>(value);
      }
    });
    return copy;
  }
};

}  // namespace

StateView viewOfState(const StateInfo& info, const Arrays& points, Arrays& converted) {
  const SiteArrays given{info.ownSize().siteCount(), points, converted};
  const auto channelsOf = [&](const char* name) {
    return info.traits().siteBytes == 1
               ? given.as<std::uint8_t>(name)
               : reinterpret_cast<const Channels*>(given.as<std::uint32_t>(name));
  };
  StateView state{info, channelsOf(arrays::water)};
  if (info.gas.hasOil()) {
    state.oil = channelsOf(arrays::oil);
  }
  if (info.gas.hasSurfactant()) {
    state.surfactant = given.as<std::uint8_t>(arrays::surfactant);
    state.dipoles =
        given.as<std::uint8_t>(arrays::dipoles, info.traits().channels, dipoleAngleCount - 1);
  }
  state.solid = given.as<std::uint8_t>(arrays::solid);
  if (points.has(arrays::wallCharge)) {
    state.wallCharge = given.as<float>(arrays::wallCharge);
  }
  validate(state);
  return state;
}

}  // namespace latticegas
