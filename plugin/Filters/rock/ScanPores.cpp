#include "rock/ScanPores.hpp"

#include <vtkAlgorithm.h>
#include <vtkFieldData.h>
#include <vtkStringArray.h>

#include <latticegas/Error.hpp>
#include <optional>

#include "image/Segmentation.hpp"
#include "parallel/Box.hpp"
#include "parallel/InputPieces.hpp"
#include "pipeline/Upstream.hpp"

namespace latticegas {
namespace {

/// More values than this are shades of grey, or numbered grains.
constexpr std::size_t mostLabels = 16;

/// Keeps the list sorted, and stops once it has too many.
void addFound(double value, std::vector<double>& found) {
  const auto place = std::lower_bound(found.begin(), found.end(), value);
  if (found.size() <= mostLabels && (place == found.end() || *place != value)) {
    found.insert(place, value);
  }
}

std::string spelledList(const std::vector<double>& values) {
  std::string text;
  for (std::size_t index = 0; index < values.size() && index < mostLabels; ++index) {
    text += joined(index > 0 ? ", " : "", values[index]);
  }
  return text + (values.size() > mostLabels ? " and more" : "");
}

class PoreSorter {
 public:
  explicit PoreSorter(const PoreChoice& choice)
      : listsPores_(!choice.poreValues.empty()),
        listed_(listsPores_ ? choice.poreValues : choice.solidValues) {
    if (listsPores_ == !choice.solidValues.empty()) {
      throw Error(listsPores_ ? "Both PoreValues and SolidValues are"
                              : "Neither PoreValues nor SolidValues is",
                  " given. List the values of one phase; all others are the other phase.");
    }
    for (double& value : listed_) {
      if (!std::isfinite(value)) {
        throw Error(listsPores_ ? "PoreValues" : "SolidValues", " has ", value, ". List numbers.");
      }
      value = asLabel(value);
    }
    std::sort(listed_.begin(), listed_.end());
  }

  /// The picture is the part of the scan that starts at `corner`. A fraction between two listed
  /// whole numbers counts as listed, so that a range means the same in any type.
  void sort(const Picture& picture, Site corner, PoreMask& mask) {
    forEachRunOfNumbers(picture, [&](double value, Site first, int length) {
      const bool isListed =
          lists(asLabel(value)) || (lists(std::floor(value)) && lists(std::ceil(value)));
      hasListed_ = hasListed_ || isListed;
      hasLower_ = hasLower_ || asLabel(value) < listed_.front();
      hasHigher_ = hasHigher_ || asLabel(value) > listed_.back();
      addFound(value, found_);
      for (int column = 0; isListed == listsPores_ && column < length; ++column) {
        mask.makePore({first.column + column, corner.row + first.row, corner.slice + first.slice});
      }
    });
  }

  void check(const Ranks& ranks, std::vector<std::string>& notes) {
    for (const double value : ranks.gather(found_)) {
      addFound(value, found_);
    }
    const char* const phase = listsPores_ ? "pore" : "solid";
    if (!ranks.any(hasListed_) && found_.size() > 1) {
      throw Error("No voxel has the ", phase, " value ", spelledList(listed_),
                  ". The scan's values are ", spelledList(found_), ": list those that are ", phase,
                  listsPores_ ? " as PoreValues" : " as SolidValues", " (--", phase, ").");
    }
    if (found_.size() > mostLabels && listed_.size() <= mostLabels) {
      notes.push_back(
          joined("The scan has more than ", mostLabels, " values, and only ", spelledList(listed_),
                 " is taken as ", phase,
                 ". If they are shades of grey, segment it first, or list the whole range of the ",
                 phase, "."));
    } else if (found_.size() > mostLabels && ranks.any(hasLower_) && ranks.any(hasHigher_)) {
      notes.push_back(joined("The scan has values both below ", listed_.front(), " and above ",
                             listed_.back(), ", and neither are taken as ", phase,
                             ". If they are shades of grey, extend the range to one end."));
    }
  }

 private:
  [[nodiscard]] bool lists(double label) const {
    return std::binary_search(listed_.begin(), listed_.end(), label);
  }

  bool listsPores_;
  std::vector<double> listed_;
  std::vector<double> found_;
  bool hasListed_ = false;
  bool hasLower_ = false;
  bool hasHigher_ = false;
};

std::vector<std::string> textsOf(vtkImageData* image, const char* name) {
  std::vector<std::string> texts;
  auto* array = vtkStringArray::SafeDownCast(image->GetFieldData()->GetAbstractArray(name));
  for (vtkIdType index = 0; array != nullptr && index < array->GetNumberOfValues(); ++index) {
    texts.push_back(array->GetValue(index));
  }
  return texts;
}

std::vector<std::string> gatherTexts(const Ranks& ranks, const std::vector<std::string>& own) {
  std::vector<char> letters;
  for (const std::string& text : own) {
    letters.insert(letters.end(), text.c_str(), text.c_str() + text.size() + 1);
  }
  letters = ranks.gather(letters);
  std::vector<std::string> texts;
  for (std::size_t start = 0; start < letters.size(); start += texts.back().size() + 1) {
    texts.emplace_back(&letters[start]);
  }
  return texts;
}

struct ScanShape {
  Size size;
  Placement place;
};

}  // namespace

double ScanPores::shortestEdge() const {
  double shortest = 0;
  for (int axis = 0; axis < 3; ++axis) {
    if (mask.size().along(axis) > 1 && (shortest == 0 || place.spacing[axis] < shortest)) {
      shortest = place.spacing[axis];
    }
  }
  return shortest;
}

bool takesScanInPieces(vtkAlgorithm* filter) {
  return producerOf(filter)->IsA("vtkLatticeGasScanReader") != 0;
}

ScanPores findPores(vtkAlgorithm* filter, const PoreChoice& choice, const Ranks& ranks) {
  PoreSorter sorter(choice);
  requireReadableFile(filter);
  PictureChoice whole;
  whole.array = choice.array;
  whole.isWhole = true;
  vtkDataObject* const data = filter->GetInputDataObject(0, 0);
  const bool isInPieces = !ranks.isAlone() && takesScanInPieces(filter);
  std::optional<Picture> own;
  if (!isInPieces && ranks.rank() == 0) {
    own = readPicture(filter, data, whole);
  }
  const vtkSmartPointer<vtkImageData> outline = outlineOf(ranks, vtkImageData::SafeDownCast(data));
  if (outline->GetNumberOfPoints() == 0) {
    throw Error("The input is empty. Connect a picture or a volume.");
  }
  ScanShape shape{Box::of(outline).size(), Placement::of(outline)};
  Site corner;
  if (!isInPieces) {
    shape =
        ranks.gather(own ? std::vector{ScanShape{own->size, own->place}} : std::vector<ScanShape>())
            .front();
  } else if (const auto slab = slabOf(ranks, outline, vtkImageData::SafeDownCast(data));
             slab->GetNumberOfPoints() > 0) {
    own = readPicture(filter, slab, whole);
    corner = {0, slab->GetExtent()[2], slab->GetExtent()[4]};
  }
  ScanPores pores{PoreMask(shape.size), shape.place,
                  textsOf(outline, "LengthUnit") == std::vector<std::string>{"m"},
                  textsOf(outline, "Notes"),
                  gatherTexts(ranks, own ? own->warnings : std::vector<std::string>())};
  if (own) {
    sorter.sort(*own, corner, pores.mask);
  }
  pores.mask.join(ranks);
  sorter.check(ranks, pores.notes);
  return pores;
}

void applyVoxelSize(Vector edges, ScanPores& pores) {
  if (edges == Vector{}) {
    return;
  }
  for (int axis = 0; axis < 3; ++axis) {
    const double edge = edges.along(edges.along(axis) == 0 ? 0 : axis);
    if (!(edge >= 1e-30 && edge <= 1e30)) {
      throw Error("VoxelSize has ", edge, ". Give lengths in metres, or zeros for the scan's own.");
    }
    pores.place.spacing[axis] = edge;
  }
  pores.isInMetres = true;
}

void noteCoarseVoxels(double edge, std::vector<std::string>& notes) {
  if (constexpr double coarsestScan = 0.002; edge > coarsestScan) {
    notes.push_back(joined("A voxel is taken as ", edge, " m long, which is more than ",
                           "a scan has. Sizes are in metres: 5 micrometres are 5e-6."));
  }
}

}  // namespace latticegas
