#include "vtkLatticeGasFromImage.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkTypeInt64Array.h>

#include <algorithm>
#include <latticegas/InitialCondition.hpp>

#include "data/Arrays.hpp"
#include "data/OutputState.hpp"
#include "image/Sampling.hpp"
#include "image/ScanShare.hpp"
#include "pipeline/Properties.hpp"
#include "pipeline/Upstream.hpp"

namespace lg = latticegas;

namespace {

enum class Method { Labels, Threshold, TwoThresholds };
enum class Normal { X, Y, Z };

constexpr const char* phaseNames[] = {"Solid", "Water", "Oil"};

void writeReport(const std::vector<lg::Region>& regions, const std::vector<std::int64_t>& sites,
                 vtkFieldData* data) {
  const auto rows = static_cast<vtkIdType>(regions.size());
  auto* labels = lg::addArray<vtkStringArray>(data, "Label", rows);
  auto* phases = lg::addArray<vtkStringArray>(data, "Became", rows);
  auto* solids = lg::addArray<vtkTypeInt64Array>(data, "SolidLabel", rows);
  auto* pixels = lg::addArray<vtkTypeInt64Array>(data, "Pixels", rows);
  auto* counts = lg::addArray<vtkTypeInt64Array>(data, "Sites", rows);
  for (vtkIdType row = 0; row < rows; ++row) {
    labels->SetValue(row, regions[row].values);
    phases->SetValue(row, phaseNames[static_cast<int>(regions[row].phase)]);
    solids->SetValue(row, regions[row].solidLabel);
    pixels->SetValue(row, regions[row].pixels);
    counts->SetValue(row, sites[row]);
  }
}

/// Throws if it is 0.
double porosityOf(const std::vector<lg::Region>& regions, const std::vector<std::int64_t>& sites,
                  lg::Size size) {
  std::int64_t fluid = 0;
  std::string values;
  for (std::size_t index = 0; index < regions.size(); ++index) {
    fluid += regions[index].phase != lg::Phase::Solid ? sites[index] : 0;
    values += sites[index] > 0 ? (values.empty() ? "" : ", ") + regions[index].values : "";
  }
  if (fluid == 0) {
    throw lg::Error("The image is all solid: its values are ", values,
                    ". Check SolidValues or Threshold, and the slice.");
  }
  return static_cast<double>(fluid) / static_cast<double>(size.siteCount());
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasFromImage);

vtkLatticeGasFromImage::vtkLatticeGasFromImage() : vtkLatticeGasFillAlgorithm(0) {
  this->vtkAlgorithm::SetNumberOfOutputPorts(2);
}

vtkLatticeGasFromImage::~vtkLatticeGasFromImage() = default;

int vtkLatticeGasFromImage::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkImageData" : "vtkTable");
  return 1;
}

lg::Picture vtkLatticeGasFromImage::ReadPicture(vtkDataObject* data) {
  lg::requireReadableFile(this);
  const auto axis = static_cast<int>(lg::chosen("SliceAxis", this->SliceAxis, Normal::Z));
  return lg::readPicture(this, data,
                         {this->ArrayName, axis, this->SliceIndex, this->AsShown,
                          lg::traitsOf(this->MakeGas().lattice).isVolume()});
}

lg::Segmentation vtkLatticeGasFromImage::Segment(const lg::Picture& picture) const {
  const Method method = lg::chosen("Segmentation", this->Segmentation, Method::TwoThresholds);
  if (method == Method::Labels) {
    return lg::segmentByLabels(picture, this->SolidValues, this->WaterValues, this->OilValues);
  }
  const lg::Phase dark = lg::chosen("DarkPhase", this->DarkPhase, lg::Phase::Oil);
  const lg::Phase bright = lg::chosen("BrightPhase", this->BrightPhase, lg::Phase::Oil);
  if (method == Method::Threshold) {
    return lg::segmentByThresholds(picture, {this->Threshold}, {dark, bright});
  }
  return lg::segmentByThresholds(
      picture, {this->Threshold, this->UpperThreshold},
      {dark, lg::chosen("MiddlePhase", this->MiddlePhase, lg::Phase::Oil), bright});
}

void vtkLatticeGasFromImage::Describe(vtkInformation* output) {
  this->Share.reset();
  const std::optional<lg::ScanShare> share =
      lg::traitsOf(this->MakeGas().lattice).isVolume() ? lg::ScanShare::of(this) : std::nullopt;
  // Of any other image, only the data tells whether its pixels are points or cells.
  const lg::Picture picture =
      share ? share->outline() : this->ReadPicture(lg::updateInput(this, 0, {}));
  const lg::Cover cover(picture, this->MakeGas().lattice, this->SitesPerPixel);
  if (share) {
    this->Share = std::make_unique<lg::ScanShare>(*share);
    this->Share->setLatticeSlices(cover.size.slices);
  }
  cover.place.announce(this->MakeInfo(this->MakeGas(), cover.size, this->GetAllRanks()).size,
                       output);
}

void vtkLatticeGasFromImage::Ask(vtkInformation* input) {
  if (this->Share) {
    this->Share->ask(this->GetRanks(), input);
  }
}

void vtkLatticeGasFromImage::Execute() {
  vtkDataObject* data = this->GetInputDataObject(0, 0);
  const lg::Picture picture =
      this->Share ? this->Share->widened(this->ReadPicture(data), data, this->GetRanks())
                  : this->ReadPicture(data);
  this->WarnOnce(picture.warnings);
  const lg::Cover cover(picture, this->MakeGas().lattice, this->SitesPerPixel);
  const lg::Segmentation parts = this->Segment(picture);
  const lg::StateInfo info = this->MakeInfo(this->MakeGas(), cover.size, this->GetRanks());
  this->WarnOnce(cover.warning);
  std::vector<std::int64_t> sites;
  vtkImageData* image = vtkImageData::GetData(this->GetOutputInformation(0));
  lg::writeNewState(info, cover.place, image,
                    [&](lg::ChannelBuffers particles, std::uint8_t* solid) {
                      sites = lg::sampleRegions(picture, parts, info, solid, particles.oil);
                      lg::fillPores(info, this->MakeCondition(), true, solid, particles);
                    });

  info.ranks.sum(sites.data(), sites.size());
  const double porosity = porosityOf(parts.regions, sites, info.size);
  if (porosity == 1 && this->Segmentation != static_cast<int>(Method::Labels)) {
    this->WarnOnce(lg::joined("No pixel is solid: the image's values reach ",
                              parts.regions.back().values, ". Check Threshold."));
  }
  vtkTable* report = vtkTable::GetData(this->GetOutputInformation(1));
  writeReport(parts.regions, sites, report->GetRowData());
  lg::addArray<vtkDoubleArray>(report->GetRowData(), "Porosity", report->GetNumberOfRows())
      ->FillValue(porosity);
  lg::addValue(image->GetFieldData(), "Porosity", porosity);
  lg::addValue(image->GetFieldData(), "SiteLength", cover.siteLength);
}
