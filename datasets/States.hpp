#pragma once

#include <functional>
#include <latticegas/Simulation.hpp>
#include <latticegas/Statistics.hpp>

#include "datasets/RuleMetadata.hpp"
#include "datasets/StateMetadata.hpp"

namespace latticegas {

/// Throws unless there is room for the image of a state.
void requireMemoryForImage(const StateInfo& info, const char* remedy = "Use a smaller Size.");

/// The box of this rank's layers.
Box boxOf(const StateInfo& info);

/// Writes a state that has no solids yet. The labels start as zeros. A lattice too large to look at
/// gets no Color and Mass.
void writeNewState(const StateInfo& info, Arrays& points, Arrays& fields,
                   const std::function<void(ChannelBuffers, std::uint8_t*)>& writeSites);

/// Writes the present state of a run, except for its solids, and the rule that it runs by.
void writePresentState(const Simulation& run, const Rule& rule, const RuleSettings& settings,
                       Arrays& points, Arrays& fields);

/// The Darcy velocity of each fluid, which is a mean over all sites, solid ones too.
Displacements darcyVelocitiesOf(const StateView& state, const Moments& sites);

/// The warnings about the flow of a run that had this budget at its start. Some may be empty.
std::vector<std::string> warningsAboutFlow(const Simulation& run, const Rule& rule,
                                           const Budget& atStart);

}  // namespace latticegas
