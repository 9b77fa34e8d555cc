#pragma once

#include <latticegas/Simulation.hpp>

#include "datasets/Properties.hpp"
#include "datasets/RuleMetadata.hpp"
#include "datasets/potentials/Choice.hpp"

// Builds the rule of a run from the properties of Lattice Gas Step.

namespace latticegas {

Properties::Texts chargeNames();
Properties::Texts samplerNames();

RuleKind ruleKindOf(const Properties& properties, RuleKind usual = {});
Charge chargeOf(const Properties& properties);
DipoleCouplings couplingsOf(const Properties& properties, DipoleCouplings usual);
Kernel kernelOf(const Properties& properties);

/// Ignores the properties that the rule does not use, so that a bad value in one causes no error.
Rule ruleOf(const Properties& properties, Gas gas, const TableSource& table, RuleKind usual = {});

// These return the settings that determined a potential or a rule, to be recorded in a state.
RuleSettings settingsOf(const Properties& properties, Gas gas, const Potential& potential,
                        DipoleCouplings couplings);
RuleSettings settingsOf(const Properties& properties, Gas gas, const Rule& rule,
                        const TableSource& table);

}  // namespace latticegas
