#include "vtkLatticeGasFromImage.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "data/Images.hpp"
#include "datasets/Starts.hpp"
#include "image/ScanShare.hpp"
#include "pipeline/Choices.hpp"
#include "pipeline/Upstream.hpp"

namespace lg = latticegas;

namespace {

enum class Normal { X, Y, Z };

bool makesVolume(const lg::Properties& properties) {
  return lg::traitsOf(lg::gasOf(properties).lattice).isVolume();
}

}  // namespace

vtkStandardNewMacro(vtkLatticeGasFromImage);

vtkLatticeGasFromImage::vtkLatticeGasFromImage() { this->vtkAlgorithm::SetNumberOfOutputPorts(2); }

vtkLatticeGasFromImage::~vtkLatticeGasFromImage() = default;

int vtkLatticeGasFromImage::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkImageData" : "vtkTable");
  return 1;
}

lg::Picture vtkLatticeGasFromImage::ReadPicture(vtkDataObject* data) {
  lg::requireReadableFile(this);
  const auto axis = static_cast<int>(lg::chosen("SliceAxis", this->SliceAxis, Normal::Z));
  return lg::readPicture(
      this, data,
      {this->ArrayName, axis, this->SliceIndex, this->AsShown, makesVolume(this->GetProperties())});
}

void vtkLatticeGasFromImage::Describe(vtkInformation* output) {
  this->Share.reset();
  const std::optional<lg::ScanShare> share =
      makesVolume(this->GetProperties()) ? lg::ScanShare::of(this) : std::nullopt;
  // For any other image, only the data can tell whether its pixels are points or cells.
  const lg::Picture picture =
      share ? share->outline() : this->ReadPicture(lg::updateInput(this, 0, {}));
  const lg::CoveringLattice cover = lg::coverOf(picture, this->GetProperties());
  if (share) {
    this->Share = std::make_unique<lg::ScanShare>(*share);
    this->Share->setLatticeSlices(cover.size.slices);
  }
  lg::announce(lg::infoOfCover(this->GetProperties(), cover, this->GetAllRanks()).size, cover.place,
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
  vtkImageData* image = vtkImageData::GetData(this->GetOutputInformation(0));
  image->GetFieldData()->Initialize();
  lg::ImageArrays arrays(image);
  lg::VtkArrays report(vtkTable::GetData(this->GetOutputInformation(1))->GetRowData());
  const lg::StateOfPicture state = lg::writeStateOfPicture(
      picture, this->GetProperties(), this->GetRanks(), arrays.points, arrays.fields, report);
  lg::setOutline(state.outline, image);
  lg::activateArraysOfState(image);
  this->WarnOnce(state.warnings);
}
