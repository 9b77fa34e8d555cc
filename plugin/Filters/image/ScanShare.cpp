#include "image/ScanShare.hpp"

#include <vtkAlgorithm.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

#include "pipeline/Upstream.hpp"

namespace latticegas {

std::optional<ScanShare> ScanShare::of(vtkAlgorithm* filter) {
  vtkAlgorithm* reader = producerOf(filter);
  if (reader->IsA("vtkLatticeGasScanReader") == 0) {
    return {};
  }
  vtkInformation* facts = reader->GetOutputInformation(0);
  const int* whole = facts->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
  if (whole == nullptr || whole[5] < 1) {
    return {};
  }
  ScanShare share;
  share.outline_.size = {whole[1] + 1, whole[3] + 1, whole[5] + 1};
  facts->Get(vtkDataObject::ORIGIN(), share.outline_.place.origin.data());
  facts->Get(vtkDataObject::SPACING(), share.outline_.place.spacing.data());
  facts->Get(vtkDataObject::DIRECTION(), share.outline_.place.direction.data());
  return share;
}

Rows ScanShare::slicesOf(const Ranks& ranks) const {
  const Rows own = ranks.slab(latticeSlices_, ranks.rank());
  const auto under = [&](std::int64_t slice) {
    return static_cast<int>(slice * outline_.size.slices / latticeSlices_);
  };
  return {under(own.first), under(own.end()) - under(own.first)};
}

void ScanShare::ask(const Ranks& ranks, vtkInformation* request) const {
  // The last own site may lie on the first slice that the next rank counts.
  const Rows own = slicesOf(ranks);
  const Size size = outline_.size;
  request->Set(vtkStreamingDemandDrivenPipeline::UPDATE_EXTENT(), 0, size.columns - 1, 0,
               size.rows - 1, std::min(own.first, size.slices - 1),
               std::min(own.end(), size.slices - 1));
}

Picture ScanShare::widened(Picture part, vtkDataObject* data, const Ranks& ranks) const {
  Picture whole = outline_;
  whole.readRow = [read = std::move(part.readRow),
                   first = vtkImageData::SafeDownCast(data)->GetExtent()[4]](
                      int row, int slice, double* values) { read(row, slice - first, values); };
  whole.ranks = ranks;
  whole.ownSlices = slicesOf(ranks);
  return whole;
}

}  // namespace latticegas
