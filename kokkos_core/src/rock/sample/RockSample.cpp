#include "rock/sample/RockSample.hpp"

#include <latticegas/Error.hpp>
#include <latticegas/RockCurves.hpp>

#include "core/blocks/Blocks.hpp"
#include "core/pores/Connectivity.hpp"
#include "core/runtime/Launch.hpp"
#include "rock/sample/Findings.hpp"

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
  for (std::string& note : findingsOnSample(scan, pores, plan, connectedPorosity > 0)) {
    notes.push_back(std::move(note));
  }
  if (std::string note = connectedPorosity > 0 ? findingOnSize(scan, plan) : ""; !note.empty()) {
    isSmall = true;
    notes.push_back(std::move(note));
  }
}

void RockSample::writePhases(const PoreMask& oil, const Orientation& orientation,
                             std::uint8_t* phases) const {
  const Size inScan = orientation.sites();
  std::fill_n(phases, inScan.siteCount(), static_cast<std::uint8_t>(PoreFluid::None));
  forEachOnHost("LatticeGas::Sample::writePhases", pores.size().slices, [&](int slice) {
    for (int row = 0; row < pores.size().rows; ++row) {
      forEachPore(pores, row, slice, [&](Site pore) {
        phases[inScan.indexOf(orientation.inScan<Site>(pore.column, row, slice))] =
            static_cast<std::uint8_t>(oil.isPore(pore) ? PoreFluid::Oil : PoreFluid::Water);
      });
    }
  });
}

}  // namespace latticegas
