#include <latticegas/Error.hpp>
#include <latticegas/PoreSurvey.hpp>

#include "core/pores/Connectivity.hpp"
#include "core/pores/FlowWarnings.hpp"
#include "core/pores/Sample.hpp"
#include "core/runtime/Runtime.hpp"

namespace latticegas {

PoreSurvey surveyPores(const PoreMask& pores, int axis, double freePath) {
  if (axis < 0 || axis > 2) {
    throw Error("The axis is ", axis, ". Use 0, 1 or 2, for X, Y or Z.");
  }
  const auto voxels = static_cast<std::int64_t>(pores.size().siteCount());
  if (pores.poreCount() == voxels) {
    throw Error(
        "Every voxel is pore, so nothing holds the flow back. Check which values are pore.");
  }
  const RuntimeLease lease;
  const Remedies remedies{"Use absolute_permeability, which seals and mirrors the sample.",
                          "the resolution (SitesPerPixel)"};
  const Orientation orientation(pores.size(), axis);
  const PoreMask all = orientation.sampleOf(pores);
  const SampleBoundaries periodic{all.size(), true};
  PoreMask kept = conductingPores(all, periodic);
  const bool conducts = kept.poreCount() > 0;
  PoreSurvey survey;
  survey.notes = warningsAboutEnds(all, periodic, conducts, orientation, remedies);
  if (!conducts) {
    return survey;
  }
  const NetworkFlow flow = Sample::of({std::move(kept), periodic}).flow;
  survey.permeability = flow.power / static_cast<double>(voxels);
  survey.width = flow.meanWidth;
  survey.speed = flow.rmsSpeed;
  survey.mobility = flow.meanMobility;
  survey.pressure = flow.rmsPressure;
  for (std::string& warning : warningsAboutWidths(flow, freePath, orientation, remedies)) {
    survey.notes.push_back(std::move(warning));
  }
  return survey;
}

}  // namespace latticegas
