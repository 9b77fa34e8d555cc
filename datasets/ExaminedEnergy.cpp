#include "datasets/ExaminedEnergy.hpp"

#include <algorithm>
#include <iterator>

#include "datasets/potentials/RecordedRows.hpp"

namespace latticegas {
namespace {

Properties propertiesOfRecord(const RuleSettings& record) {
  Properties properties;
  for (auto [name, text] : record) {
    const bool isText = name == "Charge" || name == "Potential" || name == "Expression";
    Properties::Value value;
    if (!isText) {
      std::replace_if(
          text.begin(), text.end(), [](char mark) { return mark == '(' || mark == ','; }, ' ');
      std::istringstream numbers(text);
      numbers.imbue(std::locale::classic());
      value.numbers.assign(std::istream_iterator<double>(numbers), {});
    }
    properties.set(name, value.numbers.empty() ? Properties::Value{{}, {text}} : value);
  }
  return properties;
}

/// A warning if the run had a potential that differs from the filter's. Otherwise empty.
std::string warningAboutOtherPotential(const RuleSettings& ofRun, const RuleSettings& own) {
  std::string changes;
  for (const std::string name :
       {"Charge", "Potential", "Expression", "Table", "Strength", "Range", "Cutoff", "Couplings"}) {
    const auto was = ofRun.find(name);
    const auto is = own.find(name);
    if (was != ofRun.end() && (is == own.end() || is->second != was->second)) {
      changes += joined(changes.empty() ? "" : "; ", name, " was ", was->second, ", and is ",
                        is == own.end() ? "not used" : is->second);
    }
  }
  if (changes.empty()) {
    return {};
  }
  return joined("This filter's potential is not the one that made the state: ", changes,
                ". For the energy of the state's own run, switch UsePotentialOfRun on.");
}

std::string warningAboutCouplings(Gas gas, DipoleCouplings given, double mean) {
  if (!(gas.hasSurfactant() && std::abs(given.mu - given.epsilon) > 0)) {
    return {};
  }
  return joined("Couplings start with ", given.mu, " and ", given.epsilon,
                ", which no potential energy gives. This is the energy for their mean, ", mean,
                ". To choose another energy, make the first two Couplings equal.");
}

}  // namespace

ExaminedEnergy ExaminedEnergy::of(const GivenSettings& given, const TableSource& table, Gas gas,
                                  const Arrays& state) {
  const RuleSettings record = readSettings(state);
  const bool runHasPotential = record.count("Potential") != 0;
  const bool isOfRun = given.properties.isOn("UsePotentialOfRun") && runHasPotential;
  const auto recordedTable = [&] {
    if (record.count(rowsOfTable) == 0) {
      throw Error(
          "UsePotentialOfRun is on, but this state of an earlier release does not record its "
          "run's table. Switch UsePotentialOfRun off, connect the table, and set Potential to "
          "Table.");
    }
    return rowsSpelledIn(record.at(rowsOfTable));
  };
  const Properties properties = isOfRun ? propertiesOfRecord(record) : given.properties;
  const Charge charge = chargeOf(properties);
  validate(gas, charge);
  const PotentialChoice choice(properties);
  const Potential potential = choice.tabulated(gas, isOfRun ? TableSource(recordedTable) : table);
  const DipoleCouplings couplings = couplingsOf(properties, pointDipoles);
  const double mean = (couplings.mu + couplings.epsilon) / 2;

  std::vector<std::string> warnings =
      ignoredByDiagnostic(given, gas, isOfRun ? PotentialInUse::OfRun : PotentialInUse::Own)
          .warnings;
  if (!isOfRun) {
    warnings.push_back(potential.tailWarning());
    warnings.push_back(
        warningAboutOtherPotential(record, settingsOf(properties, gas, potential, couplings)));
  }
  warnings.push_back(warningAboutCouplings(gas, couplings, mean));
  return {choice,          potential, charge,  {mean, mean, couplings.zeta},
          runHasPotential, isOfRun,   warnings};
}

}  // namespace latticegas
