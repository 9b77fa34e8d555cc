#include "image/ReaderQuirks.hpp"

#include <vtkDataArray.h>
#include <vtkImageReader.h>
#include <vtkInformation.h>
#include <vtkInformationIntegerVectorKey.h>
#include <vtkInformationKeyLookup.h>
#include <vtkStringArray.h>
#include <vtk_tiff.h>

#include <latticegas/Error.hpp>
#include <memory>
#include <vtksys/SystemTools.hxx>

#include "pipeline/Upstream.hpp"

namespace latticegas {
namespace {

using Tiff = std::unique_ptr<TIFF, decltype(&TIFFClose)>;

/// Those with fewer than 8 bits, a palette or opacity.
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

/// One, or those of a series that is read as a stack.
std::vector<std::string> filesOf(vtkAlgorithm* reader) {
  auto* images = vtkImageReader2::SafeDownCast(reader);
  vtkStringArray* series = images != nullptr ? images->GetFileNames() : nullptr;
  std::vector<std::string> files;
  for (vtkIdType index = 0; series != nullptr && index < series->GetNumberOfValues(); ++index) {
    files.push_back(series->GetValue(index));
  }
  return files.empty() && !fileOf(reader).empty() ? std::vector{fileOf(reader)} : files;
}

/// Top row first, as the reader gives the other kinds. The slices are the pages of one file, or the
/// first page of each.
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
      // The colours come multiplied by their opacity, so this lays them on white.
      for (const std::uint32_t part : {TIFFGetR(pixel), TIFFGetG(pixel), TIFFGetB(pixel)}) {
        *next++ = static_cast<unsigned char>(std::min(part + 255 - TIFFGetA(pixel), 255U));
      }
    }
  }
  return image;
}

void checkRawSize(vtkImageReader* reader, const std::string& file) {
  const int* extent = reader->GetDataExtent();
  const auto count = [&](int axis) { return extent[2 * axis + 1] - extent[2 * axis] + 1.0; };
  const double slices = reader->GetFileDimensionality() == 3 ? count(2) : 1;
  const int pixelBytes = reader->GetNumberOfScalarComponents() *
                         vtkDataArray::GetDataTypeSize(reader->GetDataScalarType());
  const double expected = count(0) * count(1) * slices * pixelBytes;
  if (const auto bytes = static_cast<double>(vtksys::SystemTools::FileLength(file));
      bytes != expected) {
    throw Error(
        "The raw file ", file, " has ", bytes, " bytes, but ", count(0), " x ", count(1), " x ",
        slices, " pixels of ", pixelBytes, " bytes make ", expected,
        ". Correct the reader's Data Extent or Data Scalar Type, or strip the file's header.");
  }
}

}  // namespace

bool isUpsideDown(vtkAlgorithm* filter) {
  vtkAlgorithm* reader = originOf(filter);
  if (reader->IsA("vtkGDALRasterReader") != 0) {
    // A map says which way is up, and the reader then turns it itself.
    auto* key = vtkInformationIntegerVectorKey::SafeDownCast(
        vtkInformationKeyLookup::Find("FLIP_AXIS", "vtkGDAL"));
    vtkInformation* output = reader->GetOutputInformation(0);
    return key == nullptr || output->Length(key) < 2 || output->Get(key, 1) == 0;
  }
  return reader->IsA("vtkTIFFReader") != 0;
}

vtkSmartPointer<vtkImageData> corrected(vtkAlgorithm* filter, vtkImageData* image) {
  vtkAlgorithm* reader = originOf(filter);
  const std::string file = fileOf(reader);
  // Their subclasses read formats with headers.
  const std::string kind = reader->GetClassName();
  if (!file.empty() && (kind == "vtkImageReader" || kind == "vtkMPIImageReader")) {
    checkRawSize(vtkImageReader::SafeDownCast(reader), file);
  }
  const std::vector<std::string> files = filesOf(reader);
  if (files.empty() || reader->IsA("vtkTIFFReader") == 0 || image->GetNumberOfPoints() == 0) {
    return image;
  }
  if (const Tiff tiff = openTiff(files.front()); !tiff || !isGarbled(tiff.get())) {
    return image;
  }
  if (reader != producerOf(filter)) {
    throw Error("ParaView's TIFF reader garbles ", files.front(),
                ", which has a palette, opacity or one bit ",
                "a pixel. Connect the reader directly, or open the file with the GDAL reader.");
  }
  return readPages(files, image);
}

void requireAllPages(vtkAlgorithm* filter) {
  vtkAlgorithm* reader = originOf(filter);
  const std::string file = fileOf(reader);
  const std::string ending =
      vtksys::SystemTools::LowerCase(vtksys::SystemTools::GetFilenameLastExtension(file));
  if (reader->IsA("vtkGDALRasterReader") == 0 || (ending != ".tif" && ending != ".tiff")) {
    return;
  }
  if (const Tiff tiff = openTiff(file); tiff && TIFFNumberOfDirectories(tiff.get()) > 1) {
    throw Error("The file ", file, " has ", TIFFNumberOfDirectories(tiff.get()),
                " pages, and ParaView's GDAL ",
                "reader gives only the first. Open it with the TIFF reader.");
  }
}

}  // namespace latticegas
