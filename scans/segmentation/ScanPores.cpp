#include "scans/segmentation/ScanPores.hpp"

#include <algorithm>
#include <latticegas/Error.hpp>

#include "scans/Scan.hpp"
#include "scans/segmentation/Segmentation.hpp"

namespace latticegas {
namespace {

/// More values than this are shades of grey, or numbered grains.
constexpr std::size_t mostLabels = 16;

/// Adds a value to the sorted list of distinct values, until that has more than `mostLabels`.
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
      : listsPores_(!choice.poreValues.empty() || !choice.poreRanges.empty()),
        listed_(listsPores_ ? choice.poreValues : choice.solidValues),
        ranges_(listsPores_ ? choice.poreRanges : choice.solidRanges) {
    const char* const name = listsPores_ ? "Pore" : "Solid";
    if (listsPores_ == (!choice.solidValues.empty() || !choice.solidRanges.empty())) {
      throw Error(listsPores_ ? "Both PoreValues and SolidValues are"
                              : "Neither PoreValues nor SolidValues is",
                  " given, or their PoreRanges or SolidRanges. List the values of one phase; all "
                  "others are the other phase.");
    }
    for (double& value : listed_) {
      if (!std::isfinite(value)) {
        throw Error(name, "Values has ", value, ". List numbers.");
      }
      value = asLabel(value);
    }
    std::sort(listed_.begin(), listed_.end());
    for (std::size_t low = 0; low < ranges_.size(); low += 2) {
      if (low + 1 == ranges_.size() || !(ranges_[low] <= ranges_[low + 1])) {
        throw Error(name, "Ranges has ", spelledList(ranges_),
                    ". Give the least and then the greatest value of each range.");
      }
    }
    std::transform(ranges_.begin(), ranges_.end(), ranges_.begin(), asLabel);
    std::vector<double> ends = ranges_;
    ends.insert(ends.end(), listed_.begin(), listed_.end());
    least_ = *std::min_element(ends.begin(), ends.end());
    greatest_ = *std::max_element(ends.begin(), ends.end());
  }

  /// The picture is the part of the scan that starts at `corner`.
  void sort(const Picture& picture, Site corner, PoreMask& mask) {
    forEachRunOfNumbers(picture, [&](double value, Site first, int length) {
      const bool isChosen = chooses(value);
      (isChosen ? hasChosen_ : hasOther_) = true;
      hasLower_ = hasLower_ || asLabel(value) < least_;
      hasHigher_ = hasHigher_ || asLabel(value) > greatest_;
      addFound(value, found_);
      for (int column = 0; isChosen == listsPores_ && column < length; ++column) {
        mask.makePore({first.column + column, corner.row + first.row, corner.slice + first.slice});
      }
    });
  }

  void check(const Ranks& ranks, std::vector<std::string>& notes) {
    for (const double value : ranks.gather(found_)) {
      addFound(value, found_);
    }
    const bool hasOther = ranks.any(hasOther_);
    if (!ranks.any(hasChosen_) && found_.size() > 1) {
      throw Error("No voxel has the ", phase(), " value ",
                  ranges_.empty() ? spelledList(listed_) : joined(least_, " to ", greatest_),
                  ". The scan's values are ", spelledList(found_), ". List the values that are ",
                  phase(), listsPores_ ? " as PoreValues" : " as SolidValues", " (--", phase(),
                  ").");
    }
    if (!hasOther && found_.size() > 1) {
      notes.push_back(joined(
          "All the scan's values are taken as ", phase(), ": ", spelledList(found_),
          ". Give only the values of one phase, or a range, which may have fractions as in --",
          phase(), " 0:0.5."));
    } else if (found_.size() <= mostLabels) {
      noteSplitShades(notes);
      noteAbsentLabels(notes);
    } else if (ranges_.empty() && listed_.size() <= mostLabels) {
      notes.push_back(joined("The scan has more than ", mostLabels, " values, and only ",
                             spelledList(listed_), " is taken as ", phase(),
                             ". If the values are shades of grey, segment the scan first, or list "
                             "the whole range of the ",
                             phase(), ", as in --", phase(), " 0:127."));
    } else if (ranks.any(hasLower_) && ranks.any(hasHigher_)) {
      notes.push_back(joined("The scan has values both below ", least_, " and above ", greatest_,
                             ", and neither are taken as ", phase(),
                             ". If the values are shades of grey, extend the range to one end."));
    }
  }

 private:
  [[nodiscard]] const char* phase() const { return listsPores_ ? "pore" : "solid"; }

  [[nodiscard]] bool lists(double label) const {
    return std::binary_search(listed_.begin(), listed_.end(), label);
  }

  /// A fraction between two listed whole numbers counts, so that they mean the same in any type.
  [[nodiscard]] bool chooses(double value) const {
    const double label = asLabel(value);
    for (std::size_t low = 0; low < ranges_.size(); low += 2) {
      if (label >= ranges_[low] && label <= ranges_[low + 1]) {
        return true;
      }
    }
    return lists(label) || (lists(std::floor(value)) && lists(std::ceil(value)));
  }

  /// A lossy format spreads each of a mask's two values over its neighbours.
  void noteSplitShades(std::vector<std::string>& notes) const {
    const double span = found_.back() - found_.front();
    const auto lastDark = std::adjacent_find(
        found_.begin(), found_.end(), [&](double a, double b) { return b - a > 0.75 * span; });
    if (lastDark == found_.begin() || found_.end() - lastDark < 3) {
      return;
    }
    const auto differ = [&](double a, double b) {
      return b - a < 0.5 * span && chooses(a) != chooses(b);
    };
    if (std::adjacent_find(found_.begin(), found_.end(), differ) != found_.end()) {
      const double middle = found_.front() + (span > 8 ? std::floor(span / 2) : span / 2);
      notes.push_back(joined("The scan's values are shades in two groups, ", found_.front(), " to ",
                             *lastDark, " and ", lastDark[1], " to ", found_.back(),
                             ", as those of a mask saved as JPEG are. ",
                             "Give a whole group as a range, such as --", phase(), " ",
                             chooses(found_.front()) ? joined(found_.front(), ":", middle)
                                                     : joined(middle, ":", found_.back()),
                             "."));
    }
  }

  /// A run of three or more listed whole numbers is taken as a range, whose values need not all
  /// occur.
  void noteAbsentLabels(std::vector<std::string>& notes) const {
    std::vector<double> absent;
    for (const double label : listed_) {
      const bool isInRun = lists(label - 1) ? lists(label - 2) || lists(label + 1)
                                            : lists(label + 1) && lists(label + 2);
      const auto isLabel = [=](double value) { return asLabel(value) == label; };
      const bool isUnsignedTwin =
          label < 0 && std::binary_search(found_.begin(), found_.end(), label + 256);
      if ((!isInRun || isUnsignedTwin) && std::none_of(found_.begin(), found_.end(), isLabel)) {
        absent.push_back(label);
      }
    }
    if (!absent.empty() && found_.size() > 1) {
      notes.push_back(
          joined("No voxel has the ", phase(), " value ", spelledList(absent),
                 ". The scan's values are ", spelledList(found_),
                 ", and all that are not listed count as ", listsPores_ ? "solid." : "pore.",
                 absent.front() < 0 && found_.front() >= 0
                     ? " If the file has signed numbers, give their type, as in --dtype int8."
                     : " Check the list of values."));
    }
  }

  bool listsPores_;
  std::vector<double> listed_;
  std::vector<double> ranges_;
  double least_ = 0;
  double greatest_ = 0;
  std::vector<double> found_;
  bool hasChosen_ = false;
  bool hasOther_ = false;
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
  if (std::string note = scans::noteOnColorAxis(pores.mask.size());
      !note.empty() &&
      std::count(pores.readersNotes.begin(), pores.readersNotes.end(), note) == 0) {
    pores.notes.push_back(std::move(note));
  }
}

void applyVoxelSize(Vector edges, ScanPores& pores) {
  if (edges == Vector{}) {
    return;
  }
  if (std::string note = scans::noteOnLostShape(pores.mask.size(), pores.place, edges.x);
      edges.y == 0 && edges.z == 0 && !note.empty()) {
    pores.notes.push_back(std::move(note));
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

void noteUnlikelyVoxels(double edge, std::vector<std::string>& notes) {
  if (constexpr double coarsestScan = 0.002; edge > coarsestScan) {
    notes.push_back(joined("A voxel is taken as ", edge, " m long, which is more than ",
                           "a scan has. Give the voxel size in metres: 5 micrometres are 5e-6."));
  } else if (constexpr double atom = 1e-10; edge > 0 && edge < atom) {
    notes.push_back(
        joined("A voxel is taken as ", edge,
               " m long, which is less than an atom. Check the unit of the voxel size."));
  }
}

}  // namespace latticegas
