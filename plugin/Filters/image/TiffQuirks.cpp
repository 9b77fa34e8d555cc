#include "image/TiffQuirks.hpp"

#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkPointData.h>
#include <vtkTIFFReader.h>

#include <cmath>

#include "data/Images.hpp"
#include "datasets/Scans.hpp"
#include "pipeline/Upstream.hpp"
#include "scans/Open.hpp"
#include "scans/Refusals.hpp"
#include "scans/TiffFile.hpp"

namespace latticegas {
namespace {

using Tiff = std::unique_ptr<TIFF, decltype(&TIFFClose)>;

/// ParaView's TIFF reader garbles pixels with fewer than 8 bits, a palette or opacity.
bool isGarbled(TIFF* tiff) {
  std::uint16_t bits = 0;
  std::uint16_t samples = 0;
  std::uint16_t kind = 0;
  TIFFGetFieldDefaulted(tiff, TIFFTAG_BITSPERSAMPLE, &bits);
  TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLESPERPIXEL, &samples);
  TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &kind);
  return bits < 8 || kind == PHOTOMETRIC_PALETTE || samples % 2 == 0;
}

Tiff openTiff(const std::string& file) { return {TIFFOpen(file.c_str(), "r"), TIFFClose}; }

/// Reads such files through libtiff, top row first, as ParaView's reader gives the other kinds. The
/// slices are the pages of one file, or the first page of each.
vtkSmartPointer<vtkImageData> readPages(const std::vector<std::string>& files,
                                        vtkImageData* shape) {
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->CopyStructure(shape);
  image->AllocateScalars(VTK_UNSIGNED_CHAR, 3);
  const int* counts = image->GetDimensions();
  auto* next = static_cast<unsigned char*>(image->GetScalarPointer());
  std::vector<std::uint32_t> page(static_cast<std::size_t>(counts[0]) * counts[1]);
  const bool isSeries = files.size() > 1;
  Tiff tiff = openTiff(files.front());
  for (int slice = 0; slice < counts[2]; ++slice) {
    const std::string& file = files.at(isSeries ? slice : 0);
    if (isSeries) {
      tiff = openTiff(file);
    }
    if (!tiff || TIFFSetDirectory(tiff.get(), isSeries ? 0 : slice) == 0 ||
        TIFFReadRGBAImageOriented(tiff.get(), counts[0], counts[1], page.data(),
                                  ORIENTATION_TOPLEFT, 1) == 0) {
      throw Error("Page ", isSeries ? 1 : slice + 1, " of ", file,
                  " cannot be read. Save the image with 8 bits of grey.");
    }
    for (const std::uint32_t pixel : page) {
      // The colours come premultiplied by their opacity, so this composites them over white.
      for (const std::uint32_t part : {TIFFGetR(pixel), TIFFGetG(pixel), TIFFGetB(pixel)}) {
        *next++ = static_cast<unsigned char>(std::min(part + 255 - TIFFGetA(pixel), 255U));
      }
    }
  }
  return image;
}

/// What a reader has lost of a file.
struct Losses {
  Losses(vtkAlgorithm* reader, const scans::Scan& scan, const scans::TiffFile& tiff,
         vtkImageData* image, bool asShown) {
    auto* own = vtkTIFFReader::SafeDownCast(reader);
    pages = scan.size.slices != (own != nullptr ? own->GetDataExtent()[5] + 1 : 1);
    tiles = own != nullptr && tiff.isTiled();
    orientation = !asShown && tiff.tag<std::uint16_t>(TIFFTAG_ORIENTATION, 1) != 1 &&
                  (own == nullptr || !own->GetOrientationTypeSpecifiedFlag());
    const std::array<double, 3>& edges = scan.calibration.place.spacing;
    const bool isCalibrated =
        scan.calibration.isInMetres && (own == nullptr || !own->GetSpacingSpecifiedFlag());
    for (int axis = 1; isCalibrated && axis < (scan.size.slices > 1 ? 3 : 2); ++axis) {
      const double given = std::abs(image->GetSpacing()[axis] / image->GetSpacing()[0]);
      shape |= std::abs(given * edges[0] / edges[axis] - 1) > 1e-3;
    }
  }

  /// The worst loss as a phrase for a message, or empty.
  [[nodiscard]] std::string spelled() const {
    const std::pair<bool, const char*> all[] = {{pages, "loses pages"},
                                                {tiles, "may garble the tiles"},
                                                {orientation, "may ignore the orientation"},
                                                {shape, "ignores the shape of the voxels"}};
    for (const auto& [isLost, text] : all) {
      if (isLost) {
        return text;
      }
    }
    return {};
  }

  bool pages;
  bool tiles;
  bool orientation;
  bool shape = false;
};

/// Reads the scan to replace a reader's image, whose origin and array name it keeps.
vtkSmartPointer<vtkImageData> readAgain(const scans::Scan& scan, vtkImageData* given,
                                        bool takesSpacing) {
  auto image = vtkSmartPointer<vtkImageData>::New();
  setOutline({scan.whole(), scan.calibration.place}, image);
  VtkArrays points(image->GetPointData());
  scan.read(addValuesOf(scan, scan.whole(), points));
  image->GetPointData()->SetActiveScalars("Values");
  image->SetOrigin(given->GetOrigin());
  if (const double* edges = given->GetSpacing(); !takesSpacing) {
    image->SetSpacing(std::abs(edges[0]), std::abs(edges[1]), std::abs(edges[2]));
  }
  for (vtkDataArray* old :
       {given->GetPointData()->GetArray(0), given->GetCellData()->GetArray(0)}) {
    if (old != nullptr) {
      image->GetPointData()->GetScalars()->SetName(old->GetName());
    }
  }
  return image;
}

/// Nothing if the scan reader does not take the files as they are.
std::optional<scans::Scan> scanOfTiff(const std::vector<std::string>& files, Corrected& result) {
  try {
    return scans::openScan(files, {});
  } catch (const scans::Damaged&) {
    throw;
  } catch (const Error& error) {
    if (scans::TiffFile(files.front()).goToNextDirectory()) {
      const std::string reason = error.what();
      result.warnings.push_back(joined("ParaView's reader may mix up or drop pages. ",
                                       reason.substr(0, reason.rfind('.')), ", and open the scan ",
                                       withScanReader));
    }
    return {};
  }
}

/// Returns whether the image was read again.
bool restoreLosses(vtkAlgorithm* filter, const scans::Scan& scan, const PictureChoice& choice,
                   Corrected& result) {
  vtkAlgorithm* reader = originOf(filter);
  const scans::TiffFile tiff(scan.file);
  Losses losses(reader, scan, tiff, result.image, choice.asShown);
  if (losses.pages && reader->IsA("vtkTIFFReader") == 0) {
    if (choice.isWhole || choice.sliceAxis != 2 || choice.sliceIndex != 0) {
      throw Error(
          "The file ", scan.file, " has ", scan.size.slices, " pages, and ParaView's GDAL ",
          "reader gives only the first. Open the scan with the Lattice Gas Scan Reader, which is ",
          "latticegas.load_scan in Python, or with the TIFF reader.");
    }
    losses.pages = false;
  }
  const auto model = tiff.tag<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
  if (model == PHOTOMETRIC_MINISWHITE) {
    result.warnings.push_back(
        joined("The file ", scan.file, " shows 0 as white, so ParaView's reader turns its values ",
               "round, and pore and solid may be swapped. For the stored numbers, open the scan ",
               withScanReader));
  }
  if (losses.spelled().empty()) {
    return false;
  }
  // Both readers give the same values only for plain grey.
  const scans::PixelForm form = tiff.page().form;
  if (reader == producerOf(filter) && model == PHOTOMETRIC_MINISBLACK && form.samples == 1 &&
      form.bits % 8 == 0) {
    result.image = readAgain(scan, result.image, losses.shape);
    result.isUpsideDown = choice.asShown;
    return true;
  }
  const std::string text = joined("ParaView's reader ", losses.spelled(), " of ", scan.file,
                                  ". Open the scan ", withScanReader);
  if (losses.pages) {
    throw Error("", text);
  }
  result.warnings.push_back(text);
  return false;
}

}  // namespace

void correctTiff(vtkAlgorithm* filter, const std::vector<std::string>& files,
                 const PictureChoice& choice, Corrected& result) {
  const std::optional<scans::Scan> scan = scanOfTiff(files, result);
  vtkAlgorithm* reader = originOf(filter);
  if (result.image->GetNumberOfPoints() == 0 ||
      (scan && restoreLosses(filter, *scan, choice, result)) || reader->IsA("vtkTIFFReader") == 0) {
    return;
  }
  if (const Tiff tiff = openTiff(files.front()); !tiff || !isGarbled(tiff.get())) {
    return;
  }
  if (reader != producerOf(filter)) {
    throw Error("ParaView's TIFF reader garbles ", files.front(), ", which has a palette, opacity ",
                "or one bit a pixel. Connect the reader directly, or open the scan ",
                withScanReader);
  }
  result.image = readPages(files, result.image);
}

}  // namespace latticegas
