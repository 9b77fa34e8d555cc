#include "image/ReaderQuirks.hpp"

#include <vtkDataArray.h>
#include <vtkImageReader.h>
#include <vtkInformation.h>
#include <vtkInformationIntegerVectorKey.h>
#include <vtkInformationKeyLookup.h>
#include <vtkStringArray.h>

#include <vtksys/SystemTools.hxx>

#include "image/TiffQuirks.hpp"
#include "pipeline/Upstream.hpp"
#include "scans/Open.hpp"
#include "scans/Refusals.hpp"

namespace latticegas {
namespace {

/// A reader's one file, or the files of a series that it reads as a stack.
std::vector<std::string> filesOf(vtkAlgorithm* reader) {
  auto* images = vtkImageReader2::SafeDownCast(reader);
  vtkStringArray* series = images != nullptr ? images->GetFileNames() : nullptr;
  std::vector<std::string> files;
  for (vtkIdType index = 0; series != nullptr && index < series->GetNumberOfValues(); ++index) {
    files.push_back(series->GetValue(index));
  }
  return files.empty() && !fileOf(reader).empty() ? std::vector{fileOf(reader)} : files;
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
    throw Error("The raw file ", file, " has ", bytes, " bytes, but ", count(0), " x ", count(1),
                " x ", slices, " pixels of ", pixelBytes, " bytes make ", expected,
                ". Correct the reader's Data Extent or Data Scalar Type, strip the file's header, "
                "or open the scan ",
                withScanReader);
  }
}

/// The TIFF and GDAL readers put a file's top row at the bottom, and the others do not.
bool isUpsideDown(vtkAlgorithm* reader) {
  if (reader->IsA("vtkGDALRasterReader") != 0) {
    // A map says which way is up, and the reader then turns it itself.
    auto* key = vtkInformationIntegerVectorKey::SafeDownCast(
        vtkInformationKeyLookup::Find("FLIP_AXIS", "vtkGDAL"));
    vtkInformation* output = reader->GetOutputInformation(0);
    return key == nullptr || output->Length(key) < 2 || output->Get(key, 1) == 0;
  }
  return reader->IsA("vtkTIFFReader") != 0;
}

/// ParaView's readers accept files that are missing, or at odds with their header or with each
/// other. So the scan reader checks them.
void requireReadableFiles(const std::vector<std::string>& files, const std::string& format) {
  std::for_each(files.begin(), files.end(), scans::requireFile);
  if (format != "metaimage" && format != "nrrd" && format != "png" && format != "bmp" &&
      format != "jpeg") {
    return;
  }
  try {
    // With a channel, no picture is searched for colour. An empty block reads only to check.
    scans::Request request;
    request.channel = 0;
    const scans::Scan scan = scans::openScan(files, request);
    scan.read({{}, scan.type, nullptr});
  } catch (const scans::Damaged&) {
    throw;
  } catch (const Error&) {
    // ParaView's reader may know a form that ours does not.
  }
}

}  // namespace

Corrected corrected(vtkAlgorithm* filter, vtkImageData* image, const PictureChoice& choice) {
  vtkAlgorithm* reader = originOf(filter);
  Corrected result{image, !choice.asShown && isUpsideDown(reader), {}};
  const std::vector<std::string> files = filesOf(reader);
  // GDAL also opens what is no file.
  if (files.empty() || vtkImageReader2::SafeDownCast(reader) == nullptr ||
      files.front().rfind("/vsi", 0) == 0) {
    return result;
  }
  const std::string format = scans::formatByName(files.front());
  const std::string kind = reader->GetClassName();
  try {
    // The class must match exactly, since subclasses of these read formats with headers.
    const bool isRaw = kind == "vtkImageReader" || kind == "vtkMPIImageReader";
    requireReadableFiles(files, isRaw ? "raw" : format);
    if (isRaw && !fileOf(reader).empty()) {
      checkRawSize(vtkImageReader::SafeDownCast(reader), fileOf(reader));
    } else if (reader->IsA("vtkTIFFReader") != 0 ||
               (kind == "vtkGDALRasterReader" && format == "tiff")) {
      correctTiff(filter, files, choice, result);
    }
  } catch (const scans::Damaged& error) {
    // The remedy must stay the last sentence.
    std::string text = error.what();
    text.insert(text.rfind(". ") + 1,
                " ParaView's reader goes on regardless; the Lattice Gas Scan Reader, which is "
                "latticegas.load_scan in Python, checks such files.");
    throw Error("", text);
  }
  return result;
}

}  // namespace latticegas
