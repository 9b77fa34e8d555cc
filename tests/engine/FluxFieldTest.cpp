#include <latticegas/Energy.hpp>
#include <latticegas/FluxField.hpp>
#include <numeric>

#include "PairSum.hpp"
#include "Properties.hpp"
#include "Support.hpp"

namespace latticegas {
namespace {

using Complex = std::complex<double>;

const LatticeVector somePlaces[] = {{0, 0}, {2, 0}, {-1, 1}, {3, -1}, {-5, -3}, {0, 4}};

/// The kernels K_1 to K_4 of Boghosian and Coveney, without the factor 1/2 that their paper prints
/// in the last.
double closedForm(const Potential& potential, LatticeVector at, const std::vector<int>& index) {
  const auto phi = [&](int m) { return potential.derivative(m, at); };
  const auto y = [&](int i) { return index[i] == 0 ? cartesian(at).x : cartesian(at).y; };
  const auto d = [&](int i, int j) { return index[i] == index[j] ? 1.0 : 0.0; };
  switch (index.size()) {
    case 1:
      return phi(1) * y(0);
    case 2:
      return phi(1) * d(0, 1) + phi(2) * y(0) * y(1);
    case 3:
      return phi(2) * (y(0) * d(1, 2) + y(1) * d(0, 2) + y(2) * d(0, 1)) +
             phi(3) * y(0) * y(1) * y(2);
    default:
      return phi(2) * (d(0, 1) * d(2, 3) + d(0, 2) * d(1, 3) + d(0, 3) * d(1, 2)) +
             phi(3) * (y(0) * y(1) * d(2, 3) + y(0) * y(2) * d(1, 3) + y(0) * y(3) * d(1, 2) +
                       y(1) * y(2) * d(0, 3) + y(1) * y(3) * d(0, 2) + y(2) * y(3) * d(0, 1)) +
             phi(4) * y(0) * y(1) * y(2) * y(3);
  }
}

TEST(KernelTensors, UpToFourEqualTheClosedForms) {
  const Potential potential = Potential::gaussian(1.7);
  for (const LatticeVector y : somePlaces) {
    for (int order = 1; order <= 4; ++order) {
      for (int bits = 0; bits < 1 << order; ++bits) {
        std::vector<int> index(order);
        for (int i = 0; i < order; ++i) {
          index[i] = bits >> i & 1;
        }
        EXPECT_NEAR(kernelTensor(potential, order, y)[particleCount(bits)],
                    closedForm(potential, y, index), 1e-14);
      }
    }
  }
  EXPECT_DOUBLE_EQ(kernelTensor(Potential::gaussian(1).times(-1), 4, {})[0], 3);
}

/// Differentiates by Cauchy's integral over a unit circle in each coordinate.
double numericalDerivative(const PairSum& pairs, Vector at, int alongX, int alongY) {
  constexpr int nodes = 48;
  Complex sum;
  for (int i = 0; i < nodes; ++i) {
    for (int j = 0; j < nodes; ++j) {
      const Complex u = std::polar(1.0, 2 * M_PI * i / nodes);
      const Complex v = std::polar(1.0, 2 * M_PI * j / nodes);
      sum += pairs.phi((at.x + u) * (at.x + u) + (at.y + v) * (at.y + v)) * std::pow(u, -alongX) *
             std::pow(v, -alongY);
    }
  }
  return sum.real() / (nodes * nodes) * std::tgamma(alongX + 1) * std::tgamma(alongY + 1);
}

TEST(KernelTensors, UpToEightEqualNumericalDerivatives) {
  const PairSum rational{[](Complex r2) { return -1.0 / (1.0 + r2 / 9.0); }};
  const Potential formula =
      Potential::fromFunction([&](double r) { return rational.phi(r * r).real(); }, 3);
  for (const LatticeVector y : somePlaces) {
    for (int order = 1; order <= 8; ++order) {
      for (int k = 0; k <= order; ++k) {
        const double scale = std::tgamma(order + 1);
        EXPECT_NEAR(kernelTensor(Potential::gaussian(1.5), order, y)[k],
                    numericalDerivative(PairSum::gaussian(1.5, 0), cartesian(y), order - k, k),
                    1e-14 * scale);
        EXPECT_NEAR(kernelTensor(formula, order, y)[k],
                    numericalDerivative(rational, cartesian(y), order - k, k), 1e-9 * scale);
      }
    }
  }
}

const Charge allCharges[] = {Charge::Color, Charge::Mass, Charge::RestParticles};

RC_GTEST_PROP(FluxField, ItsTwoPartsAddUpToTheChangeOfThePairSum, (std::int32_t seed)) {
  State before = makeState({{}, {anyFrom(1, 9), 2 * anyFrom(1, 4)}, seed});
  scatterSolids(before, *rc::gen::element(0.0, 0.2));
  const State after = advanced(before, 1, {RuleKind::Uniform});
  const double range = anyFrom(5, 30) / 10.0;
  const double cutoff = anyFrom(1, 6);
  for (const Charge charge : allCharges) {
    const PairSum pairs = PairSum::gaussian(range, cutoff, charge);
    const Potential potential = Potential::gaussian(range, cutoff);
    const FluxField series(after, charge, potential, 1);
    RC_ASSERT(std::abs(series.deltaVc() + series.deltaVn(before) -
                       (pairs.energy(after) - pairs.energy(before))) < 1e-9);
    RC_ASSERT(std::abs(potentialEnergy(after, charge, potential) - pairs.energy(after)) < 1e-9);
    RC_ASSERT((charge == Charge::RestParticles ? series.deltaVc() : series.deltaVn(before)) == 0);
  }
}

TEST(FluxField, EqualsTheTaylorSeriesOfThePairSumOrderByOrder) {
  for (const double solidFraction : {0.0, 0.2}) {
    State state = makeState({{}, {7, 6}});
    scatterSolids(state, solidFraction);
    for (const Charge charge : allCharges) {
      const FluxField series(state, charge, Potential::gaussian(1.5, 5), Potential::maxOrder);
      const std::vector<double> terms =
          PairSum::gaussian(1.5, 5, charge)
              .taylorTerms(undoPropagation(state), Potential::maxOrder);
      for (int order = 1; order <= Potential::maxOrder; ++order) {
        EXPECT_NEAR(series.term(order).total, terms[order], 1e-9) << "order " << order;
        EXPECT_EQ(std::abs(terms[order]) > 1e-6, charge != Charge::RestParticles);
      }
    }
  }
}

/// By order, the series' error for a particle that has stepped towards another two ranges away.
std::vector<double> seriesErrors(int range, int highestOrder) {
  State state(StateInfo{{}, {4 * range + 4, 2 * (range + 3)}});
  setSite(state, {1, 0}, {0b0000001, 0});
  setSite(state, {2 * range, 0}, {0b1000000, 0});
  const FluxField series(state, Charge::Color, Potential::gaussian(range, 2 * range), highestOrder);
  std::vector<double> errors = {series.deltaVc()};
  for (int order = 1; order <= highestOrder; ++order) {
    errors.push_back(errors.back() - series.term(order).total);
  }
  return errors;
}

TEST(FluxField, ItsErrorFallsByOneMorePowerOfTheRangeForEachOrder) {
  const std::vector<double> near = seriesErrors(6, 6);
  const std::vector<double> far = seriesErrors(12, 6);
  for (int order = 1; order <= 6; ++order) {
    const double power = std::log2(near[order] / far[order]);
    std::printf("order %d: the error falls as range^-%.2f\n", order, power);
    // The term after the next is up to a fifth of it at the shorter range.
    EXPECT_NEAR(power, order + 1, 0.25);
  }
}

TEST(FluxField, RefusesAPreviousStateThatIsNone) {
  const State start = makeState({{}, {8, 8}});
  const FluxField series(advanced(start, 2), Charge::Color, Potential::gaussian(), 1);
  EXPECT_THAT([&] { return series.deltaVn(start); }, refusesWith("step 0", "step 2", "one step"));
  EXPECT_THAT([&] { return series.deltaVn(advanced(start, 1, {RuleKind::Uniform})); },
              refusesWith("No collision", "same run"));
}

}  // namespace
}  // namespace latticegas
