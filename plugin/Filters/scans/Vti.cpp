#include <vtkCallbackCommand.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkDataArraySelection.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>
#include <vtkStringOutputWindow.h>
#include <vtkXMLImageDataReader.h>

#include <cstring>
#include <fstream>

#include "data/XmlFiles.hpp"
#include "scans/Bytes.hpp"
#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// A file as if it had `spacesBeforeAppendedData`.
class PaddedFile final : public std::streambuf {
 public:
  explicit PaddedFile(const std::string& file) : length_(lengthOf(file)) {
    file_.open(file, std::ios::in | std::ios::binary);
    const std::string start = bytesOf(file)->readText(std::size_t{1} << 20);
    gap_ = std::min<std::uint64_t>(start.find('>', start.find("<AppendedData")), length_ - 1) + 1;
  }

 private:
  int_type underflow() override {
    const std::uint64_t rest = buffer_.size();
    std::streamsize count = 0;
    if (next_ >= gap_ && next_ < gap_ + padding) {
      count = static_cast<std::streamsize>(std::min(rest, gap_ + padding - next_));
      std::fill_n(buffer_.data(), count, ' ');
    } else {
      file_.pubseekpos(static_cast<std::streamoff>(next_ < gap_ ? next_ : next_ - padding));
      count = file_.sgetn(buffer_.data(), static_cast<std::streamsize>(
                                              next_ < gap_ ? std::min(rest, gap_ - next_) : rest));
    }
    next_ += count;
    setg(buffer_.data(), buffer_.data(), buffer_.data() + count);
    return count > 0 ? traits_type::to_int_type(buffer_[0]) : traits_type::eof();
  }

  pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode mode) override {
    const std::uint64_t base = from == std::ios::beg   ? 0
                               : from == std::ios::cur ? next_ - (egptr() - gptr())
                                                       : length_ + padding;
    return seekpos(static_cast<off_type>(base + offset), mode);
  }

  pos_type seekpos(pos_type position, std::ios::openmode /*mode*/) override {
    next_ = std::clamp<off_type>(position, 0, static_cast<off_type>(length_ + padding));
    setg(nullptr, nullptr, nullptr);
    return position;
  }

  static constexpr std::uint64_t padding = spacesBeforeAppendedData;

  std::filebuf file_;
  std::array<char, 1 << 14> buffer_{};
  std::uint64_t length_;
  std::uint64_t gap_;
  std::uint64_t next_ = 0;
};

class VtiReader final : public vtkXMLImageDataReader {
 public:
  static VtiReader* New() { VTK_STANDARD_NEW_BODY(VtiReader); }

  void open(const std::string& file) {
    file_ = file;
    SetFileName(file.c_str());
    if (hasUnreadableData(file)) {
      padded_ = std::make_unique<PaddedFile>(file);
      stream_.rdbuf(padded_.get());
      Stream = &stream_;
    }
    const vtkNew<vtkCallbackCommand> observer;
    observer->SetClientData(&hasFailed_);
    observer->SetCallback([](vtkObject* /*caller*/, unsigned long /*event*/, void* hasFailed,
                             void* /*text*/) { *static_cast<bool*>(hasFailed) = true; });
    AddObserver(vtkCommand::ErrorEvent, observer);
    SetReaderErrorObserver(observer);
    SetParserErrorObserver(observer);
    silence(GetExecutive());
    watch([&] { UpdateInformation(); });
    requireSuccess();
  }

  /// Leaves out all other arrays.
  void choose(const Request& request) {
    std::vector<std::string> names;
    for (vtkDataArraySelection* arrays : {PointDataArraySelection, CellDataArraySelection}) {
      for (int index = 0; index < arrays->GetNumberOfArrays(); ++index) {
        if (const std::string name = arrays->GetArrayName(index); !startsWith(name, "vtk")) {
          names.push_back(name);
        }
      }
      arrays->DisableAllArrays();
    }
    name_ = names[chosenArray(file_, names, request)];
    areCells_ = PointDataArraySelection->ArrayExists(name_.c_str()) == 0;
    (areCells_ ? CellDataArraySelection : PointDataArraySelection)->EnableArray(name_.c_str());
    GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), whole_.data());
  }

  [[nodiscard]] Size size() const {
    std::vector<double> counts(3);
    for (int axis = 0; axis < 3; ++axis) {
      counts[axis] = 1.0 * whole_[2 * axis + 1] - whole_[2 * axis] + (hasCellsAlong(axis) ? 0 : 1);
    }
    return sizeFrom(file_, counts);
  }

  /// The box counts voxels from 0.
  vtkDataArray* read(const Box& box) {
    std::array<int, 6> extent = box.extent();
    for (int end = 0; end < 6; ++end) {
      extent[end] += whole_[end / 2 * 2] + (end % 2 == 1 && hasCellsAlong(end / 2) ? 1 : 0);
    }
    // A reader that holds more than is asked would otherwise give all that it holds.
    GetOutput()->Initialize();
    watch([&] { vtkAlgorithm::UpdateExtent(extent.data()); });
    vtkDataArray* array =
        GetOutput()
            ->GetAttributes(areCells_ ? vtkDataObject::CELL : vtkDataObject::POINT)
            ->GetArray(name_.c_str());
    hasFailed_ = hasFailed_ || DataError != 0 || array == nullptr ||
                 static_cast<std::size_t>(array->GetNumberOfTuples()) != box.pointCount();
    requireSuccess();
    return array;
  }

  /// Once anything has been read.
  Calibration calibration() {
    Placement place = Placement::of(GetOutput());
    const auto first = [&](int axis) { return whole_[2 * axis] + (hasCellsAlong(axis) ? 0.5 : 0); };
    GetOutput()->TransformContinuousIndexToPhysicalPoint(first(0), first(1), first(2),
                                                         place.origin.data());
    auto* unit =
        vtkStringArray::SafeDownCast(GetOutput()->GetFieldData()->GetAbstractArray("LengthUnit"));
    Calibration found;
    found.place = place;
    found.isInMetres =
        unit != nullptr && unit->GetNumberOfValues() == 1 && unit->GetValue(0) == "m";
    return found;
  }

 private:
  /// The reader's helpers report on their own, and it may go on without what they failed to read.
  template <typename Job>
  void watch(const Job& job) {
    const vtkSmartPointer<vtkOutputWindow> usual = vtkOutputWindow::GetInstance();
    const vtkNew<vtkStringOutputWindow> said;
    vtkOutputWindow::SetInstance(said);
    try {
      job();
    } catch (const std::exception&) {
      hasFailed_ = true;
    }
    vtkOutputWindow::SetInstance(usual);
    hasFailed_ = hasFailed_ || contains(said->GetOutput(), "ERROR");
  }

  [[nodiscard]] bool hasCellsAlong(int axis) const {
    return areCells_ && whole_[2 * axis + 1] > whole_[2 * axis];
  }

  void requireSuccess() const {
    if (hasFailed_) {
      refuseAsCutShort(file_, "ParaView's reader of XML images fails on it");
    }
  }

  std::string file_;
  std::string name_;
  std::unique_ptr<PaddedFile> padded_;
  std::istream stream_{nullptr};
  std::array<int, 6> whole_{};
  bool areCells_ = false;
  bool hasFailed_ = false;
};

/// A few slices at a time, so that there is no second copy of all.
void readSlabs(VtiReader& reader, const Block& block) {
  const Rows slices = block.box.along[2];
  const std::size_t sliceBytes = block.box.with(2, {0, 1}).pointCount() * block.type.bytes;
  const int step = 1 + static_cast<int>((std::size_t{1} << 23) / (sliceBytes + 1));
  for (int first = slices.first; first < slices.end(); first += step) {
    const Box slab = block.box.with(2, {first, std::min(step, slices.end() - first)});
    std::memcpy(block.at({slab.along[0].first, slab.along[1].first, first}),
                reader.read(slab)->GetVoidPointer(0), slab.pointCount() * block.type.bytes);
    block.report(1.0 * (slab.along[2].end() - slices.first) / slices.count);
  }
}

}  // namespace

Scan openVti(const std::string& file, const Request& request) {
  if (isTruncated(file)) {
    refuseAsCutShort(file, "it does not end with </VTKFile>");
  }
  const auto reader = vtkSmartPointer<VtiReader>::New();
  reader->open(file);
  reader->choose(request);
  Scan scan;
  scan.file = file;
  scan.size = reader->size();
  vtkDataArray* first = reader->read({{Rows{0, 1}, Rows{0, 1}, Rows{0, 1}}});
  const int code = first->GetDataType();
  const char kind = code == VTK_FLOAT || code == VTK_DOUBLE ? 'f'
                    : first->GetDataTypeMin() < 0           ? 'i'
                                                            : 'u';
  const std::optional<ValueType> type = typeOf(kind, first->GetDataTypeSize());
  if (!type || code == VTK_BIT || first->GetNumberOfComponents() != 1) {
    refuse(file, "holds ", first->GetNumberOfComponents(), " values of the type ",
           first->GetDataTypeAsString(), " for each voxel. Save one, of 8 bits or more.");
  }
  scan.type = *type;
  scan.calibration = reader->calibration();
  scan.read = [reader](const Block& block) { readSlabs(*reader, block); };
  return scan;
}

}  // namespace latticegas::scans
