// Fits the wall charges in rock/calibration, and prints their tables.
//
// It measures the capillary entry pressure of straight channels 6 to 24 sites wide against the
// charge of their walls. For each contact angle it then finds the two charges that bring the worst
// channel nearest to its exact pressure.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <latticegas/Calibration.hpp>
#include <vector>

namespace {

using latticegas::PoreMask;

// The charges are closest together where a wall becomes completely wetted, since the pressure has a
// kink there.
const std::vector<double> charges{0,    0.5, 1.25, 2,    2.75, 3.2, 3.45,
                                  3.75, 4.1, 4.5,  5.25, 6.25, 7.75};

struct Channel {
  double width;
  double depth;                    // It is 0 in a picture.
  std::vector<double> curvatures;  // The curvature at which it drains, for each of the charges.
  bool isSloped = false;

  /// The entry curvature by the Mayer-Stowe-Princen balance of forces. Below 45 degrees, water
  /// stays in the corners.
  [[nodiscard]] double exactCurvature(double angle) const {
    const double cosine = std::cos(angle);
    if (depth == 0) {
      return 2 * cosine / width;
    }
    const double corner = std::max(std::atan(1.0) - angle, 0.0);
    const double shape = corner > 0 ? cosine * (cosine - std::sin(angle)) - corner : 0;
    const double half = (width + depth) * cosine;
    return (half + std::sqrt(half * half - 4 * width * depth * shape)) / (width * depth);
  }

  /// The mean wall charge over the channel's perimeter.
  [[nodiscard]] double chargeFrom(latticegas::ChargeRange range, int degrees,
                                  double curvature) const {
    if (isSloped) {
      return range.at(latticegas::throatWidthAt(curvature, degrees, false));
    }
    return depth == 0 ? range.at(width)
                      : (depth * range.at(width) + width * range.at(depth)) / (width + depth);
  }

  [[nodiscard]] double curvatureAt(double charge) const {
    const auto above =
        std::upper_bound(charges.begin() + 1, charges.end() - 1, charge) - charges.begin();
    const double share = (charge - charges[above - 1]) / (charges[above] - charges[above - 1]);
    return curvatures[above - 1] + share * (curvatures[above] - curvatures[above - 1]);
  }
};

/// Measures the entry curvature at each charge, for a channel whose pores are where `isPore(x, y)`.
template <typename Section>
std::vector<double> measure(int columns, int rows, const Section& isPore) {
  PoreMask mask({columns, rows, std::min(columns, rows > 1 ? rows : columns) > 14 ? 32 : 24});
  for (int site = 0; site < columns * rows * mask.size().slices; ++site) {
    if (isPore(site % columns, site / columns % rows)) {
      mask.makePore({site % columns, site / columns % rows, site / columns / rows});
    }
  }
  const int seeds = rows == 1 ? 4 : 1;  // A picture has few sites to average over.
  std::vector<double> curvatures;
  for (const double charge : charges) {
    double sum = 0;
    for (int seed = 1; seed <= seeds && charge > 0; ++seed) {
      sum += latticegas::entryPressureOf(mask, {{charge, charge}, charge}, seed);
    }
    curvatures.push_back(sum / seeds / latticegas::calibratedTension);
    std::fprintf(stderr, "%.4f ", curvatures.back());
  }
  std::fprintf(stderr, "in %d x %d sites\n", columns, rows);
  return curvatures;
}

Channel rectangle(int width, int depth) {
  return {1.0 * width, 1.0 * depth,
          measure(width + 2, depth > 0 ? depth + 2 : 1, [=](int x, int y) {
            return x > 0 && x <= width && (depth == 0 || (y > 0 && y <= depth));
          })};
}

/// A square turned by 45 degrees, whose walls are staircases.
Channel diamond(int reach) {
  const double side = std::sqrt(2.0 * reach * (reach + 1));
  return {side, side,
          measure(2 * reach + 2, 2 * reach + 2,
                  [=](int x, int y) {
                    return std::abs(x - reach - 0.5) + std::abs(y - reach - 0.5) <= reach;
                  }),
          true};
}

/// The channels should depin at `aim` times their exact pressures.
///
/// A wetting film hardly raises the pressure, and takes room. So a unit of charge must lower the
/// worst relative error by `costOfCharge`.
void fit(const char* name, double aim, double costOfCharge, const std::vector<Channel>& channels) {
  constexpr int stepsPerCharge = 20;
  const auto most = static_cast<int>(stepsPerCharge * charges.back());
  std::printf("%s\n", name);
  for (int degrees = 0; degrees < 90; degrees += 15) {
    const double angle = degrees * std::atan(1.0) / 45;
    const auto worstMiss = [&](double wide, double narrow) {
      double worst = 0;
      for (const Channel& channel : channels) {
        const double exact = channel.exactCurvature(angle);
        const double found =
            channel.curvatureAt(channel.chargeFrom({wide, narrow}, degrees, exact));
        worst = std::max(worst, std::abs(found / exact / aim - 1));
      }
      return worst;
    };
    double least = HUGE_VAL;
    double best[2] = {};
    for (int pair = 0; pair < most * most; ++pair) {
      const int steps[] = {pair / most, pair % most};
      const double wide = 1.0 * steps[0] / stepsPerCharge;
      const double narrow = 1.0 * steps[1] / stepsPerCharge;
      if (const double cost = worstMiss(wide, narrow) + costOfCharge * (wide + narrow);
          cost < least) {
        least = cost;
        best[0] = wide;
        best[1] = narrow;
      }
    }
    std::printf("    {%.2f, %.2f},  // %d degrees, within %.0f%%\n", best[0], best[1], degrees,
                100 * worstMiss(best[0], best[1]));
  }
}

}  // namespace

int main() {
  // A drainage treats a meniscus that barely moves as one at rest, and so finds a pressure 3%
  // higher.
  fit("Flat walls", 1 / 1.03, 0.004,
      {rectangle(6, 6), rectangle(8, 8), rectangle(12, 12), rectangle(24, 24), rectangle(6, 24)});
  // Most walls of a rock are sloped, so a film costs more there. A rock's throats are short and
  // round. With charges that suit a tube, they drain at 0.85 to 0.9 of Purcell's exact pressure.
  fit("Sloped walls", 1.08, 0.025, {diamond(4), diamond(7), diamond(14)});
  // In a picture, noise moves a slow meniscus on.
  fit("Flat walls in a picture", 1, 0.004,
      {rectangle(6, 0), rectangle(8, 0), rectangle(12, 0), rectangle(16, 0), rectangle(24, 0)});
}
