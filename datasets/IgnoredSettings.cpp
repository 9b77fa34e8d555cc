#include "datasets/IgnoredSettings.hpp"

#include <map>

#include "datasets/Rules.hpp"

namespace latticegas {
namespace {

Properties::Texts namesOfPotential() {
  return {"Charge", "Potential", "Expression", "Table", "TableRows", "Strength", "Range", "Cutoff"};
}

Properties::Value numbersOf(DipoleCouplings couplings) {
  return {{couplings.mu, couplings.epsilon, couplings.zeta}, {}};
}

/// Collects the ignored properties. It compares values as they were given, since one that is
/// ignored need not be valid.
class IgnoredList {
 public:
  IgnoredList(const GivenSettings& given, DipoleCouplings usualCouplings) : given_(given) {
    const Rule rule;
    const PotentialChoice potential({});
    for (const auto& [name, value] :
         std::map<std::string, double>{{"Temperature", rule.temperature},
                                       {"Order", rule.order},
                                       {"HigherOrderWeight", rule.higherOrderWeight},
                                       {"Sweeps", rule.sweeps},
                                       {"TensionFactor", rule.tensionFactor},
                                       {"ViscosityRatio", rule.viscosityRatio},
                                       {"Strength", potential.strength},
                                       {"Range", potential.range},
                                       {"Cutoff", potential.cutoff}}) {
      usual_.set(name, {{value}, {}});
    }
    usual_.set("Expression", {{}, {potential.expression}});
    usual_.set("Couplings", numbersOf(usualCouplings));
    usual_.set("OilAcceleration", {{0, 0, 0}, {}});
  }

  /// Only the first reason that is given for a property counts.
  void add(const Properties::Texts& names, const std::string& reason, const std::string& remedy) {
    Properties::Texts found;
    for (const std::string& name : names) {
      const bool isNew = seen_.insert(name).second;
      if (const std::string setting = unusualSetting(name); isNew && !setting.empty()) {
        found.push_back(setting);
      }
    }
    if (found.empty()) {
      return;
    }
    std::string list = found.front();
    for (std::size_t index = 1; index < found.size(); ++index) {
      list += (index + 1 < found.size() ? ", " : " and ") + found[index];
    }
    const bool isOne = found.size() == 1;
    warnings_.push_back(joined(list, isOne ? " is" : " are", " ignored, because ", reason, ". ",
                               remedy, ", or leave out the ignored setting", isOne ? "." : "s."));
  }

  [[nodiscard]] bool hasTable() const { return given_.hasTable; }
  [[nodiscard]] IgnoredSettings result() const { return {seen_, warnings_}; }

 private:
  /// Returns a text such as "Range 3", or nothing if the setting deserves no warning.
  [[nodiscard]] std::string unusualSetting(const std::string& name) const {
    if (name == "Table") {
      return given_.hasTable ? name : "";
    }
    Properties::Value value = given_.properties.get(name);
    if (given_.areFromPanel) {
      return {};
    }
    if (name == "TableRows") {
      return value.numbers.empty() ? "" : name;
    }
    const std::map<std::string, Properties::Texts> choices{
        {"Charge", chargeNames()},
        {"Sampler", samplerNames()},
        {"Potential", PotentialChoice::shapeNames()}};
    Properties::Value usual = usual_.get(name);
    if (const auto choice = choices.find(name); choice != choices.end()) {
      const Properties::Texts& entries = choice->second;
      usual = {{}, {entries.front()}};
      for (std::size_t index = 0; index < entries.size(); ++index) {
        if (value.numbers == Properties::Numbers{static_cast<double>(index)}) {
          value = {{}, {entries[index]}};
        }
      }
    }
    return value == usual || value == Properties::Value{} ? "" : name + " " + value.spelled();
  }

  const GivenSettings& given_;
  Properties usual_;
  std::set<std::string> seen_;
  std::vector<std::string> warnings_;
};

void addIgnoredByShape(const PotentialChoice& own, IgnoredList& ignored) {
  using Form = PotentialChoice::Shape;
  const std::string reason = "Potential is " + own.shapeName();
  if (own.shape != Form::Expression) {
    ignored.add({"Expression"}, reason, "Set Potential to Expression");
  }
  if (own.shape != Form::Table) {
    ignored.add({"Table", "TableRows"}, reason, "Set Potential to Table");
  } else if (ignored.hasTable()) {
    ignored.add({"TableRows"}, "a table is connected", "Disconnect the table");
  }
  if (own.shape == Form::NearestNeighbor) {
    ignored.add({"Range", "Cutoff"}, reason, "Set Potential to Gaussian");
  } else if (own.shape == Form::Table) {
    ignored.add({"Range"}, reason, "Scale the table's column r");
  } else if (!own.followsRange() && own.cutoff != 0) {
    ignored.add({"Range"}, "Expression does not name it and Cutoff is given",
                "Write Range into the formula");
  }
}

void addIgnoredByKind(RuleKind kind, Gas gas, IgnoredList& ignored) {
  const RuleParameters takes = parametersOf(kind, gas);
  const auto unless = [&](bool isTaken, const Properties::Texts& names, const char* rules) {
    if (!isTaken) {
      ignored.add(names, joined("Rule is ", ruleName(kind)), joined("Set Rule to ", rules));
    }
  };
  const char* const ofPotentials =
      gas.hasSurfactant() ? "Amphiphilic" : "Flux-field or Exact potential";
  unless(takes.potential, namesOfPotential(), ofPotentials);
  unless(takes.temperature, {"Temperature"},
         gas.hasSurfactant() ? ofPotentials : "Rothman-Keller, Flux-field or Exact potential");
  unless(takes.order, {"Order"}, "Flux-field");
  unless(takes.sampler, {"HigherOrderWeight", "Sampler"}, "Exact potential");
  unless(takes.sweeps, {"Sweeps"}, "Exact potential");
  unless(takes.tensionAndViscosity, {"TensionFactor", "ViscosityRatio"}, "Split collision on FCHC");
  unless(takes.couplings, {"Couplings"}, "Amphiphilic");
}

/// For the rules that may go beyond order 1.
void addIgnoredByOrder(const Properties& properties, RuleKind kind, Gas gas, IgnoredList& ignored) {
  // On FCHC a chain runs at every order.
  const bool isVolume = traitsOf(gas.lattice).isVolume();
  const Properties::Texts ofSweeps =
      isVolume ? Properties::Texts{} : Properties::Texts{"Sampler", "Sweeps"};
  if (chargeOf(properties) == Charge::RestParticles) {
    const char* const reason = "rest particles do not move, and so have no series";
    ignored.add({"Order"}, reason, "Choose another Charge");
    ignored.add({"HigherOrderWeight"}, reason, "Choose another Charge");
  } else if (kind == RuleKind::FluxField && properties.whole("Order", 1) == 1) {
    ignored.add({"HigherOrderWeight"}, "Order is 1", "Raise Order");
    ignored.add(ofSweeps, "at Order 1 each site is drawn on its own", "Raise Order");
  } else if (properties.number("HigherOrderWeight", 1) == 0) {
    const char* const reason = "HigherOrderWeight is 0, which leaves only order 1";
    ignored.add({"Order"}, reason, "Give another HigherOrderWeight");
    ignored.add(ofSweeps, reason, "Give another HigherOrderWeight");
  }
  if (isVolume) {
    ignored.add({"Sampler"}, "FCHC has a sampler of its own", "Use a hexagonal lattice");
  }
}

}  // namespace

IgnoredSettings ignoredByRun(const GivenSettings& given, Gas gas) {
  IgnoredList ignored(given, Rule().couplings);
  const RuleKind kind = ruleKindOf(given.properties);
  const RuleParameters takes = parametersOf(kind, gas);
  const char* const oneFluid = "the state has one fluid";
  const char* const twoFluids = "Start with Fluids Two";
  if (kind == RuleKind::RothmanKeller && parametersOf(kind, {gas.lattice, Fluids::Two}).sweeps &&
      !takes.sweeps) {
    ignored.add({"Sweeps"}, oneFluid, twoFluids);
  }
  addIgnoredByKind(kind, gas, ignored);
  if (takes.potential) {
    addIgnoredByShape(PotentialChoice(given.properties), ignored);
  }
  if (takes.sampler) {
    addIgnoredByOrder(given.properties, kind, gas, ignored);
  }
  if (!gas.hasOil()) {
    ignored.add({"TensionFactor", "ViscosityRatio", "OilAcceleration"}, oneFluid, twoFluids);
  }
  if (!gas.hasOil() && !takes.potential) {
    ignored.add({"Temperature"}, oneFluid, twoFluids);
  }
  return ignored.result();
}

IgnoredSettings ignoredByDiagnostic(const GivenSettings& given, Gas gas, PotentialInUse inUse) {
  IgnoredList ignored(given, pointDipoles);
  Properties::Texts all = namesOfPotential();
  all.emplace_back("Couplings");
  if (inUse == PotentialInUse::None) {
    ignored.add(all, "ComputePotentialEnergy is off", "Switch ComputePotentialEnergy on");
  } else if (inUse == PotentialInUse::OfRun) {
    ignored.add(all, "UsePotentialOfRun is on", "Switch UsePotentialOfRun off");
  } else {
    addIgnoredByShape(PotentialChoice(given.properties), ignored);
  }
  if (!gas.hasSurfactant()) {
    ignored.add({"Couplings"}, "the state has no surfactant", "Start with Fluids Three");
  }
  return ignored.result();
}

std::set<std::string> unusedByBoundaries(Gas gas) {
  std::set<std::string> names;
  if (!traitsOf(gas.lattice).isVolume()) {
    names.insert({"Back", "Front", "BackAndFrontCharges"});
  }
  if (!gas.hasOil()) {
    names.insert("InletOilFraction");
  }
  if (!gas.hasSurfactant()) {
    names.insert("InletSurfactantFraction");
  }
  return names;
}

}  // namespace latticegas
