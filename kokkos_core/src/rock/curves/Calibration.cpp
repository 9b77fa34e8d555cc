#include <algorithm>
#include <latticegas/Calibration.hpp>
#include <latticegas/Error.hpp>

#include "fchc/reservoirs/ReservoirGas.hpp"
#include "rock/sample/Masks.hpp"

namespace latticegas {
namespace {

constexpr double degreesPerRow = 15;
constexpr std::size_t rowCount = 7;

/// For the throats that are 24 sites wide or more, and for those of 6 or less.
struct ChargeRange {
  double wide;
  double narrow;
};

// From 0 to 90 degrees, as `./run calibrate` prints them. Oil-wet walls have their negatives.
constexpr ChargeRange ofFlatWalls[rowCount] = {
    {5.25, 7.10},  // 0 degrees, within 8%
    {5.00, 6.85},  // 15 degrees, within 8%
    {4.30, 6.15},  // 30 degrees, within 6%
    {3.45, 4.60},  // 45 degrees, within 2%
    {2.30, 2.80},  // 60 degrees, within 4%
    {0.85, 1.25},  // 75 degrees, within 11%
};
constexpr ChargeRange ofSlopedWalls[rowCount] = {
    {3.90, 6.00},  // 0 degrees, within 1%
    {3.60, 5.70},  // 15 degrees, within 2%
    {3.00, 4.85},  // 30 degrees, within 1%
    {2.30, 3.75},  // 45 degrees, within 2%
    {1.30, 2.15},  // 60 degrees, within 1%
    {0.35, 1.05},  // 75 degrees, within 5%
};
constexpr ChargeRange ofFlatWallsInPictures[rowCount] = {
    {3.60, 6.85},  // 0 degrees, within 1%
    {3.55, 6.65},  // 15 degrees, within 2%
    {3.50, 5.75},  // 30 degrees, within 5%
    {3.30, 4.25},  // 45 degrees, within 3%
    {1.95, 2.30},  // 60 degrees, within 5%
    {0.60, 1.15},  // 75 degrees, within 4%
};

/// It starts two fifths of the way along a straight channel.
class Meniscus {
 public:
  Meniscus(const PoreMask& channel, WallCharges walls, std::int32_t seed)
      : channel_(channel),
        walls_(walls),
        area_(static_cast<double>(countIn({0, 1}, channel))),
        gas_(channel, {channel.size(), false}, {4, seed, Kernel::Automatic, {}}) {
    constexpr int shortest = 24;
    if (area_ == 0 || channel.size().slices < shortest) {
      throw Error("The channel is ", channel.size().slices, " sites long, with ", area_,
                  " pores in its first slice. Use an open one of ", shortest, " or more.");
    }
    gas_.recolor(onlyIn({0, 2 * channel.size().slices / 5}, channel), true);
  }

  /// A proportional-integral controller holds it back, which takes far fewer steps than a search.
  double balancingPressure() {
    constexpr int readings = 50;
    constexpr double proportionalGain = 0.03;  // Pressure for each site of lag.
    constexpr double integralGain = 0.003;
    double integral = 0;
    double pressure = 0;
    double sum = 0;
    for (int reading = -readings; reading < readings; ++reading) {
      gas_.setPressure(pressure, walls_);
      sum += reading < 0 ? 0 : pressure;
      const double lag = 0.3 * channel_.size().slices - placeAfter(1);
      integral += integralGain * lag;
      pressure = std::clamp(integral + proportionalGain * lag, -1.0, 1.0);
    }
    return sum / readings;
  }

  /// The contact line catches on the lattice, so a drainage needs up to a sixth more than the balance.
  /// As there, the pressure rises whenever the meniscus has stood for a waiting time.
  double depinningPressureAbove(double pressure) {
    constexpr double rise = 1.025;
    constexpr double travel = 5;
    constexpr double standstill = 0.3;  // Both are in sites.
    pressure = std::max(pressure, 0.005);
    const int wait = std::clamp(static_cast<int>(12 / pressure), 20, 50);
    gas_.setPressure(pressure, walls_);
    const double start = placeAfter(wait / 2);
    for (double furthest = start; furthest < start + travel && pressure < 1;) {
      const double place = placeAfter(wait);
      if (place < furthest + standstill) {
        pressure *= rise;
        gas_.setPressure(pressure, walls_);
      }
      furthest = std::max(furthest, place);
    }
    return pressure;
  }

 private:
  /// The length of channel that the oil would fill, in the mean over so many readings.
  double placeAfter(int readings) {
    constexpr int stepsPerReading = 49;
    double sum = 0;
    for (int reading = 0; reading < readings; ++reading, step_ += stepsPerReading) {
      gas_.hold(channel_, channel_);
      gas_.advance(step_, stepsPerReading);
      sum += static_cast<double>(gas_.oilSites().poreCount());
    }
    return sum / readings / area_;
  }

  const PoreMask& channel_;
  WallCharges walls_;
  double area_;
  fchc::ReservoirGas gas_;
  std::int64_t step_ = 0;
};

}  // namespace

void checkContactAngle(double degrees) {
  if (!(degrees >= 0 && degrees <= 180)) {
    throw Error("The contact angle is ", degrees, ". Use 0 to 180 degrees, through the water.");
  }
}

double narrownessOf(double curvature, double contactAngle, bool isFlat) {
  const double cosine = std::abs(std::cos(contactAngle * std::atan(1.0) / 45));
  const double inverseWidth = std::abs(curvature) / ((isFlat ? 2 : 4) * std::max(cosine, 1e-3));
  return std::clamp((inverseWidth - 1.0 / 24) / (1.0 / 6 - 1.0 / 24), 0.0, 1.0);
}

WallCharges wallChargesFor(double contactAngle, double curvature, bool isFlat) {
  checkContactAngle(contactAngle);
  const double narrowness = narrownessOf(curvature, contactAngle, isFlat);
  const double place = std::min(contactAngle, 180 - contactAngle) / degreesPerRow;
  const std::size_t row = std::min(static_cast<std::size_t>(place), rowCount - 2);
  const auto between = [](double one, double other, double share) {
    return one + share * (other - one);
  };
  const auto lookUp = [&](const ChargeRange* table) {
    const double charge = between(between(table[row].wide, table[row].narrow, narrowness),
                                  between(table[row + 1].wide, table[row + 1].narrow, narrowness),
                                  place - static_cast<double>(row));
    return contactAngle > 90 ? -charge : charge;
  };
  return {lookUp(isFlat ? ofFlatWallsInPictures : ofFlatWalls), lookUp(ofSlopedWalls)};
}

double entryPressureOf(const PoreMask& channel, WallCharges walls, std::int32_t seed) {
  const RuntimeLease lease;
  Meniscus meniscus(channel, walls, seed);
  return meniscus.depinningPressureAbove(0.96 * meniscus.balancingPressure());
}

}  // namespace latticegas
