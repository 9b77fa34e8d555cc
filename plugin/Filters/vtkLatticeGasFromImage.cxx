#include "vtkLatticeGasFromImage.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkTypeInt64Array.h>

#include <algorithm>
#include <cmath>
#include <latticegas/InitialCondition.hpp>

#include "data/Arrays.hpp"
#include "data/OutputState.hpp"
#include "image/Segmentation.hpp"
#include "pipeline/Properties.hpp"
#include "pipeline/Upstream.hpp"

namespace lg = latticegas;

namespace {

enum class Method { Labels, Threshold, TwoThresholds };
enum class Normal { X, Y, Z };

/// The pixel under a site. The lattice covers the picture exactly, so a periodic one stays so.
std::size_t pixelAt(const lg::Picture& picture, lg::Size size, lg::Site site) {
  const double x = (lg::position(site).x + 0.25) / size.columns;
  const double y = (site.row + 0.5) / size.rows;
  return lg::Size{picture.width, picture.height}.indexOf(
      {static_cast<int>(x * picture.width), static_cast<int>(y * picture.height)});
}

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

int vtkLatticeGasFromImage::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkImageData" : "vtkTable");
  return 1;
}

lg::Picture vtkLatticeGasFromImage::ReadPicture(vtkDataObject* data) {
  lg::requireReadableFile(this);
  const auto axis = static_cast<int>(lg::chosen("SliceAxis", this->SliceAxis, Normal::Z));
  return lg::readPicture(this, data, {this->ArrayName, axis, this->SliceIndex, this->AsShown});
}

lg::Size vtkLatticeGasFromImage::SizeFor(const lg::Picture& picture) const {
  const double columns = std::round(picture.width * this->SitesPerPixel);
  const double aspect = picture.height * picture.pixelHeight / (picture.width * picture.pixelWidth);
  const double rows = 2 * std::round(columns * aspect / lg::rowHeight / 2);
  if (!(columns >= 1 && rows >= 2 && std::max(columns, rows) <= lg::maxSideLength)) {
    throw lg::Error("SitesPerPixel is ", this->SitesPerPixel, ", which turns ", picture.width,
                    " x ", picture.height, " pixels of size ", picture.pixelWidth, " x ",
                    picture.pixelHeight, " into ", columns, " x ", rows,
                    " sites. Choose one that gives each side 2 to ", lg::maxSideLength, ".");
  }
  return {static_cast<int>(columns), static_cast<int>(rows)};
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

// Only the data tells whether its pixels are points or cells.
void vtkLatticeGasFromImage::Describe(vtkInformation* output) {
  const lg::Picture picture = this->ReadPicture(lg::updateInput(this, 0, {}));
  DescribeState(this->MakeInfo(this->SizeFor(picture), this->GetAllRanks()).size, output);
}

void vtkLatticeGasFromImage::Execute() {
  const lg::Picture picture = this->ReadPicture(this->GetInputDataObject(0, 0));
  const lg::StateInfo info = this->MakeInfo(this->SizeFor(picture), this->GetRanks());
  const lg::Segmentation parts = this->Segment(picture);
  std::vector<std::int64_t> sites(parts.regions.size());
  vtkImageData* image = vtkImageData::GetData(this->GetOutputInformation(0));
  lg::writeNewState(info, image, [&](lg::ChannelBuffers particles, std::uint8_t* solid) {
    const lg::Rows own = info.ownRows();
    for (int row = own.first; row < own.end(); ++row) {
      for (int column = 0; column < info.size.columns; ++column) {
        const std::size_t site = info.size.indexOf({column, row - own.first});
        const int region = parts.regionOfPixel[pixelAt(picture, info.size, {column, row})];
        ++sites[region];
        solid[site] = parts.regions[region].solidLabel;
        if (particles.oil != nullptr) {
          particles.oil[site] = parts.regions[region].phase == lg::Phase::Oil ? 1 : 0;
        }
      }
    }
    lg::fillMarked(info, this->MakeCondition(), particles);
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
  lg::addValue(image->GetFieldData(), "SiteLength",
               picture.width * picture.pixelWidth / info.size.columns);
}
