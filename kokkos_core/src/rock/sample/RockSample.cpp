#include "rock/sample/RockSample.hpp"

#include <latticegas/Error.hpp>

#include "core/blocks/Blocks.hpp"
#include "core/pores/Connectivity.hpp"
#include "core/pores/Doubts.hpp"

namespace latticegas {

RockSample::RockSample(const PoreMask& scan, const SamplePlan& plan)
    : pores(plan.orientation.sampleOf(scan)),
      conducting(conductingPores(pores, plan.surroundings)),
      porosity(static_cast<double>(scan.poreCount()) /
               static_cast<double>(scan.size().siteCount())),
      connectedPorosity(porosity * shareOf(conducting.poreCount(), pores.poreCount())),
      notes(plan.notes) {
  if (porosity == 1 && plan.surroundings.repeatsAlong(0) && plan.surroundings.repeatsAlong(1)) {
    throw Error("Every voxel is pore and no side is sealed, so nothing holds the flow back. ",
                "Check which values are pore.");
  }
  for (std::string& doubt :
       doubtsAboutShape(pores, plan.surroundings, connectedPorosity > 0, plan.orientation)) {
    notes.push_back(std::move(doubt));
  }
}

}  // namespace latticegas
