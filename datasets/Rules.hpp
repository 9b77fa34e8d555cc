#pragma once

#include <latticegas/Simulation.hpp>

#include "datasets/Properties.hpp"
#include "datasets/RuleMetadata.hpp"
#include "datasets/potentials/Choice.hpp"

// The rule of a run, by the properties of Lattice Gas Step.

namespace latticegas {

Properties::Texts chargeNames();
Properties::Texts samplerNames();

RuleKind ruleKindOf(const Properties& properties, RuleKind usual = {});
Charge chargeOf(const Properties& properties);
DipoleCouplings couplingsOf(const Properties& properties, DipoleCouplings usual);
Kernel kernelOf(const Properties& properties);

/// It leaves out the properties that the rule does not take, so that they cannot spoil it.
Rule ruleOf(const Properties& properties, Gas gas, const TableSource& table, RuleKind usual = {});

// The properties that had a part in making them, for the record in a state.
RuleSettings settingsOf(const Properties& properties, Gas gas, const Potential& potential,
                        DipoleCouplings couplings);
RuleSettings settingsOf(const Properties& properties, Gas gas, const Rule& rule,
                        const TableSource& table);

}  // namespace latticegas
