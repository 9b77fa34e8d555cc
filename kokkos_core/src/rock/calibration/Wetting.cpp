#include <latticegas/Error.hpp>
#include <tuple>

#include "rock/calibration/Fluids.hpp"
#include "rock/calibration/Slit.hpp"

namespace latticegas {
namespace {

constexpr double radiansPerDegree = 0.017453292519943295;

double angleOfCosine(double cosine) {
  return std::acos(std::clamp(cosine, -1.0, 1.0)) / radiansPerDegree;
}

/// Finds the charge for an angle by stochastic approximation: its corrections shrink, which
/// averages out the noise of the runs. A bisection would never recover from one misleading run.
double approachAngle(const FluidPair& fluids, double greatestCharge, double degrees,
                     bool isSloped) {
  constexpr double gains[] = {1, 0.7, 0.5, 0.35, 0.25, 0.2};
  constexpr int averaged = 3;
  const double wanted = std::cos(degrees * radiansPerDegree);
  const double slope = std::copysign(
      isSloped ? splitFit.cosineOfSlopedWall : splitFit.cosineOfFlatWall, greatestCharge);
  SlitSettings slit{isSloped ? 2 : 1, SlitSettings::usualWidth, 0, wanted, 1, 0};
  double root = wanted / slope;
  double nearest = 0;
  for (const double gain : gains) {
    slit.charge = greatestCharge * root * root;
    const double found = measureMenisci(fluids, slit).cosine;
    root = std::clamp(root + gain * (wanted - found) / slope, 0.0, 1.0);
    nearest += ++slit.seed > static_cast<int>(std::size(gains)) - averaged ? found / averaged : 0;
  }
  if (std::abs(nearest - wanted) > 0.12) {
    const double reached = std::round(angleOfCosine(nearest));
    throw Error("The contact angle is ", degrees,
                ", and the nearest that was found for this fluid is ", reached,
                ". Use a contact angle of ", reached, ", or a TensionFactor nearer to 1.");
  }
  return greatestCharge * root * root;
}

/// A charge that is just enough for a wetting film, since a thick film narrows the throats.
double chargeOfFilm(const FluidPair& fluids, double greatestCharge) {
  SlitSettings slit{2, SlitSettings::usualWidth, 0, std::copysign(1.0, greatestCharge), 0.1};
  const Slit hardestToCoat = Slit::allFor(slit).front();
  double missing = 0;
  for (const double share : {0.53, 0.62, 0.75, 1.0}) {
    slit.charge = share * greatestCharge;
    missing = angleOfCosine(slit.startingCosine * hardestToCoat.measure(fluids, slit).cosine);
    if (missing < 20) {
      return slit.charge;
    }
  }
  throw Error("No wall is coated by this fluid. Use a contact angle from ", std::ceil(missing),
              " to ", 180 - std::ceil(missing), ", or a higher tension.");
}

}  // namespace

double chargeForAngle(const FluidPair& fluids, double degrees, bool isSloped) {
  checkContactAngle(degrees);
  validate(fluids);
  if (degrees == 90) {
    return 0;
  }
  const bool isComplete = degrees == 0 || degrees == 180;
  const double greatestCharge = std::copysign(fluids.siteMass(), 90 - degrees);
  return memoized(std::tuple(fluids, degrees, isSloped || isComplete), [&] {
    return isComplete ? chargeOfFilm(fluids, greatestCharge)
                      : approachAngle(fluids, greatestCharge, degrees, isSloped);
  });
}

}  // namespace latticegas
