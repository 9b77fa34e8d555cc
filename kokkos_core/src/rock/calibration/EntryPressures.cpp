#include <algorithm>
#include <latticegas/Calibration.hpp>
#include <latticegas/Error.hpp>

#include "fchc/reservoirs/ReservoirGas.hpp"
#include "rock/sample/Masks.hpp"

namespace latticegas {
namespace {

constexpr double degreesPerRow = 15;
constexpr std::size_t rowCount = 7;

// Wall charges for contact angles from 0 to 90 degrees, as `./run calibrate` prints them. Oil-wet
// walls have the opposite charges.
constexpr ChargeRange ofFlatWalls[rowCount] = {
    {4.10, 5.90},  // 0 degrees, within 3%
    {4.05, 5.65},  // 15 degrees, within 3%
    {3.70, 4.95},  // 30 degrees, within 1%
    {3.00, 3.80},  // 45 degrees, within 3%
    {1.95, 2.35},  // 60 degrees, within 2%
    {0.60, 1.10},  // 75 degrees, within 5%
};
constexpr ChargeRange ofSlopedWalls[rowCount] = {
    {3.90, 5.90},  // 0 degrees, within 2%
    {3.60, 5.75},  // 15 degrees, within 1%
    {3.05, 4.80},  // 30 degrees, within 2%
    {2.25, 3.80},  // 45 degrees, within 2%
    {1.25, 2.20},  // 60 degrees, within 1%
    {0.35, 1.00},  // 75 degrees, within 5%
};
constexpr ChargeRange ofFlatWallsInPictures[rowCount] = {
    {3.60, 6.20},  // 0 degrees, within 3%
    {3.60, 5.90},  // 15 degrees, within 3%
    {3.45, 5.20},  // 30 degrees, within 5%
    {3.20, 3.45},  // 45 degrees, within 1%
    {1.60, 2.05},  // 60 degrees, within 2%
    {0.50, 1.05},  // 75 degrees, within 5%
};

/// A meniscus in a straight channel. It starts two fifths of the way along.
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
                  " pores in its first slice. Use an open channel of ", shortest,
                  " sites or more.");
    }
    gas_.recolor(onlyIn({0, 2 * channel.size().slices / 5}, channel), true);
  }

  /// The pressure at which the meniscus stands still. A proportional-integral controller finds it
  /// in far fewer steps than a search would.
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
      const double lag = 0.3 * channel_.size().slices - positionAfter(1);
      integral += integralGain * lag;
      pressure = std::clamp(integral + proportionalGain * lag, -1.0, 1.0);
    }
    return sum / readings;
  }

  /// The contact line pins on the lattice, so a drainage needs up to a sixth more than the
  /// balancing pressure. As in a drainage, the pressure rises whenever the meniscus has stood still
  /// for a waiting time.
  double depinningPressureAbove(double pressure) {
    constexpr double rise = 1.025;
    constexpr double travel = 5;
    constexpr double standstill = 0.3;  // Both are in sites.
    pressure = std::max(pressure, 0.005);
    const int wait = std::clamp(static_cast<int>(12 / pressure), 20, 50);
    gas_.setPressure(pressure, walls_);
    const double start = positionAfter(wait / 2);
    for (double furthest = start; furthest < start + travel && pressure < 1;) {
      const double place = positionAfter(wait);
      if (place < furthest + standstill) {
        pressure *= rise;
        gas_.setPressure(pressure, walls_);
      }
      furthest = std::max(furthest, place);
    }
    return pressure;
  }

 private:
  /// The length of channel that the oil would fill, averaged over this number of readings.
  double positionAfter(int readings) {
    constexpr int stepsPerSample = 49;
    double sum = 0;
    for (int reading = 0; reading < readings; ++reading, step_ += stepsPerSample) {
      gas_.hold(channel_, channel_);
      gas_.advance(step_, stepsPerSample);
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

double throatWidthAt(double curvature, double contactAngle, bool isFlat) {
  const double cosine = std::abs(std::cos(contactAngle * std::atan(1.0) / 45));
  return (isFlat ? 2 : 4) * std::max(cosine, 1e-3) / std::abs(curvature);
}

WallCharges wallChargesFor(double contactAngle, double curvature, bool isFlat) {
  checkContactAngle(contactAngle);
  const double place = std::min(contactAngle, 180 - contactAngle) / degreesPerRow;
  const std::size_t row = std::min(static_cast<std::size_t>(place), rowCount - 2);
  const auto between = [&](double one, double other) {
    return (contactAngle > 90 ? -1 : 1) *
           (one + (place - static_cast<double>(row)) * (other - one));
  };
  const auto lookUp = [&](const ChargeRange* table) {
    return ChargeRange{between(table[row].wide, table[row + 1].wide),
                       between(table[row].narrow, table[row + 1].narrow)};
  };
  const double width = throatWidthAt(curvature, contactAngle, isFlat);
  return {lookUp(isFlat ? ofFlatWallsInPictures : ofFlatWalls), lookUp(ofSlopedWalls).at(width)};
}

double entryPressureOf(const PoreMask& channel, WallCharges walls, std::int32_t seed) {
  const RuntimeLease lease;
  Meniscus meniscus(channel, walls, seed);
  return meniscus.depinningPressureAbove(0.96 * meniscus.balancingPressure());
}

}  // namespace latticegas
