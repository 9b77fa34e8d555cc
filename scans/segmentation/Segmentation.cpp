#include "scans/segmentation/Segmentation.hpp"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <latticegas/Error.hpp>
#include <map>

namespace latticegas {
namespace {

constexpr std::size_t maxListLength = 255;
/// With more unlisted values than this, the picture is taken as grey, and not as labels that the
/// user forgot.
constexpr std::size_t mostUnlisted = 8;

std::string spelled(const Picture& picture, double value) {
  if (picture.hasColor) {
    return joined(value, " (#", std::hex, std::setw(6), std::setfill('0'), std::lround(value), ")");
  }
  return joined(std::setprecision(value == std::floor(value) ? 16 : 7), value);
}

/// The number of pixels with each label, over all ranks. A rank stops counting at 1000 labels.
std::map<double, std::int64_t> countLabels(const Picture& picture) {
  struct Count {
    double label;
    std::int64_t pixels;
  };
  std::map<double, std::int64_t> found;
  forEachRunOfNumbers(picture, [&](double value, Site /*first*/, int pixels) {
    if (found.size() < 1000) {
      found[asLabel(value)] += pixels;
    }
  });
  std::vector<Count> own;
  own.reserve(found.size());
  for (const auto& [label, pixels] : found) {
    own.push_back({label, pixels});
  }
  found.clear();
  for (const Count& count : picture.ranks.gather(own)) {
    found[count.label] += count.pixels;
  }
  return found;
}

struct GreyRange {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  std::int64_t pixels = 0;

  void add(const GreyRange& other) {
    *this = {std::min(least, other.least), std::max(most, other.most), pixels + other.pixels};
  }
};

using Listed = std::map<double, Region>;

void list(const char* name, const std::vector<double>& values, Phase phase, Listed& listed) {
  if (values.size() > maxListLength) {
    throw Error(name, " has ", values.size(), " values. Give at most ", maxListLength, ".");
  }
  for (std::size_t index = 0; index < values.size(); ++index) {
    const Region region{"", phase,
                        static_cast<std::uint8_t>(phase == Phase::Solid ? index + 1 : 0)};
    if (!std::isfinite(values[index]) ||
        !listed.try_emplace(asLabel(values[index]), region).second) {
      throw Error(name, " has ", values[index], ". List numbers, each once among SolidValues, ",
                  "WaterValues and OilValues.");
    }
  }
}

[[noreturn]] void refuseUnlisted(const Picture& picture,
                                 const std::map<double, std::int64_t>& found,
                                 const Listed& listed) {
  std::string all;
  std::size_t unlisted = 0;
  for (const auto& [value, pixels] : found) {
    if (listed.count(value) == 0 && ++unlisted <= mostUnlisted) {
      all += joined(all.empty() ? "" : ", ", spelled(picture, value), " in ", pixels, " pixels");
    }
  }
  if (unlisted > mostUnlisted) {
    throw Error("The image has at least ", found.size(), " values, from ", found.begin()->first,
                " to ", found.rbegin()->first,
                ": it looks blurred, smoothed or saved as JPEG, not ",
                "labelled. Set Segmentation to Threshold.");
  }
  throw Error("The image has labels that are not listed: ", all,
              ". Add the missing labels to SolidValues, WaterValues or OilValues.");
}

double brightness(bool hasColor, double value) {
  const long rgb = hasColor ? std::lround(value) : 0;
  const auto part = [rgb](int shift) { return static_cast<double>(rgb >> shift & 0xff); };
  return hasColor ? (299 * part(16) + 587 * part(8) + 114 * part(0)) / 1000 : value;
}

}  // namespace

Segmentation segmentByLabels(const Picture& picture, const std::vector<double>& solid,
                             const std::vector<double>& water, const std::vector<double>& oil) {
  Listed listed;
  list("SolidValues", solid, Phase::Solid, listed);
  list("WaterValues", water, Phase::Water, listed);
  list("OilValues", oil, Phase::Oil, listed);
  const std::map<double, std::int64_t> found = countLabels(picture);
  const auto isUnlisted = [&](const auto& entry) { return listed.count(entry.first) == 0; };
  const auto unlisted = std::count_if(found.begin(), found.end(), isUnlisted);
  if (unlisted == 1 && found.size() <= 2 && water.empty() && oil.empty()) {
    listed[std::find_if(found.begin(), found.end(), isUnlisted)->first] = {};
  } else if (unlisted > 0) {
    refuseUnlisted(picture, found, listed);
  }

  Segmentation result;
  std::vector<double> labels;
  for (const auto& [value, pixels] : found) {
    labels.push_back(value);
    result.regions.push_back(
        {spelled(picture, value), listed[value].phase, listed[value].solidLabel, pixels});
  }
  result.regionOf = [labels](double value) {
    return std::lower_bound(labels.begin(), labels.end(), asLabel(value)) - labels.begin();
  };
  return result;
}

Segmentation segmentByThresholds(const Picture& picture, const std::vector<double>& thresholds,
                                 const std::vector<Phase>& phases) {
  for (std::size_t index = 0; index < thresholds.size(); ++index) {
    if (!(thresholds[index] > (index > 0 ? thresholds[index - 1] : -HUGE_VAL))) {
      throw Error(index > 0 ? "UpperThreshold" : "Threshold", " is ", thresholds[index],
                  ". Use a grey value", index > 0 ? " above Threshold." : ".");
    }
  }
  Segmentation result;
  std::vector<GreyRange> ranges(phases.size());
  result.regions.resize(phases.size());
  result.regionOf = [thresholds, hasColor = picture.hasColor](double value) {
    return std::upper_bound(thresholds.begin(), thresholds.end(), brightness(hasColor, value)) -
           thresholds.begin();
  };
  forEachRunOfNumbers(picture, [&](double value, Site /*first*/, int pixels) {
    const double grey = brightness(picture.hasColor, value);
    ranges[result.regionOf(value)].add({grey, grey, pixels});
  });
  std::uint8_t solids = 0;
  for (std::size_t index = 0; index < phases.size(); ++index) {
    Region& region = result.regions[index];
    GreyRange range;
    for (const GreyRange& ofRank : picture.ranks.gather(std::vector{ranges[index]})) {
      range.add(ofRank);
    }
    region.pixels = range.pixels;
    region.values = region.pixels > 0 ? joined(range.least, " to ", range.most) : "none";
    region.phase = phases[index];
    region.solidLabel = region.phase == Phase::Solid ? ++solids : 0;
  }
  return result;
}

}  // namespace latticegas
