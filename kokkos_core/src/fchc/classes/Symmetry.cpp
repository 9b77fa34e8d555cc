#include <algorithm>
#include <latticegas/Fchc.hpp>
#include <numeric>
#include <set>

namespace latticegas::fchc {
namespace {

bool haveEqualMomentum(const Gate& gate) {
  for (int axis = 0; axis < axisCount; ++axis) {
    if (component(gate.a, axis) + component(gate.b, axis) !=
        component(gate.c, axis) + component(gate.d, axis)) {
      return false;
    }
  }
  return true;
}

/// The reflection in the hyperplane with this normal.
Isometry reflection(const std::array<int, axisCount>& normal) {
  const int square = std::inner_product(normal.begin(), normal.end(), normal.begin(), 0);
  Isometry images{};
  for (int channel = 0; channel < channelsPerSite; ++channel) {
    const auto height = [&](int which) {
      int sum = 0;
      for (int axis = 0; axis < axisCount; ++axis) {
        sum += component(which, axis) * normal[axis];
      }
      return sum;
    };
    // The image lies as far on the other side, and is the same along the plane.
    for (int other = 0; other < channelsPerSite; ++other) {
      if (height(other) == -height(channel) &&
          (2 - dot(channel, other)) * square == 2 * height(channel) * height(channel)) {
        images[channel] = static_cast<std::uint8_t>(other);
      }
    }
  }
  return images;
}

}  // namespace

const std::vector<Gate>& allGates() {
  static const std::vector<Gate> gates = [] {
    std::vector<std::array<int, 2>> pairs;
    for (int first = 0; first < channelsPerSite; ++first) {
      for (int second = first + 1; second < channelsPerSite; ++second) {
        pairs.push_back({first, second});
      }
    }
    std::vector<Gate> found;
    for (auto one = pairs.begin(); one != pairs.end(); ++one) {
      for (auto other = one + 1; other != pairs.end(); ++other) {
        if (const Gate gate{(*one)[0], (*one)[1], (*other)[0], (*other)[1]};
            haveEqualMomentum(gate)) {
          found.push_back(gate);
        }
      }
    }
    return found;
  }();
  return gates;
}

const std::vector<Isometry>& allIsometries() {
  static const std::vector<Isometry> isometries = [] {
    // The simple roots of the root system F4. Their reflections generate its Weyl group, which is
    // the lattice's symmetry group.
    const Isometry generators[] = {reflection({0, 1, -1, 0}), reflection({0, 0, 1, -1}),
                                   reflection({0, 0, 0, 1}), reflection({1, -1, -1, -1})};
    std::set<Isometry> found;
    std::vector<Isometry> pending{generators[0]};
    while (!pending.empty()) {
      const Isometry next = pending.back();
      pending.pop_back();
      if (!found.insert(next).second) {
        continue;
      }
      for (const Isometry& generator : generators) {
        std::transform(next.begin(), next.end(), pending.emplace_back().begin(),
                       [&](int channel) { return generator[channel]; });
      }
    }
    return std::vector(found.begin(), found.end());
  }();
  return isometries;
}

}  // namespace latticegas::fchc
