#include "scans/segmentation/ScanPores.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>

#include "scans/segmentation/Segmentation.hpp"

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

void validate(const PoreChoice& choice) { static_cast<void>(PoreSorter(choice)); }

void markPores(const std::optional<Picture>& own, Site corner, const PoreChoice& choice,
               const Ranks& ranks, ScanPores& pores) {
  PoreSorter sorter(choice);
  if (own) {
    sorter.sort(*own, corner, pores.mask);
  }
  pores.mask.join(ranks);
  sorter.check(ranks, pores.notes);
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
