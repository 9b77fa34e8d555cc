#include "scans/Slices.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>
#include <map>
#include <regex>

#include "scans/Open.hpp"
#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// A file's name, as a pattern such as slice#.tiff and the numbers that fill it.
struct NumberedName {
  NumberedName(const std::string& file, bool hasDecimals) : path(file) {
    std::string name = lowerCase(std::filesystem::path(file).stem().string());
    std::replace(name.begin(), name.end(), ',', '.');
    const auto endOfDigits = [&](std::size_t start) {
      return std::min(name.find_first_not_of("0123456789", start), name.size());
    };
    for (std::size_t start = 0; start < name.size();) {
      std::size_t end = endOfDigits(start);
      if (hasDecimals && end > start && name[end] == '.' && endOfDigits(end + 1) > end + 1) {
        end = endOfDigits(end + 1);
      }
      if (end > start) {
        numbers.push_back(numberIn(name.substr(start, end - start)).value_or(0));
      }
      // A hyphen is a minus only after another separator, as in z_-20.
      if (end > start && start > 1 && name[start - 1] == '-' &&
          contains("_=", name.substr(start - 2, 1))) {
        numbers.back() *= -1;
        pattern.pop_back();
      }
      // A # of the name itself must not pass for a number.
      pattern += end > start ? '#' : name[start] == '#' ? '_' : name[start];
      start = std::max(end, start + 1);
    }
    pattern += "." + formatByName(file);
  }

  friend bool operator<(const NumberedName& a, const NumberedName& b) {
    return std::tie(a.pattern, a.numbers, a.path) < std::tie(b.pattern, b.numbers, b.path);
  }

  std::string path;
  std::string pattern;
  std::vector<double> numbers;
};

/// Files, divided into the longest series and the outliers.
struct SliceSeries {
  SliceSeries(const std::vector<std::string>& files, bool hasDecimals, bool sorts) {
    std::vector<NumberedName> names;
    for (const std::string& file : files) {
      ++counts[names.emplace_back(file, hasDecimals).pattern];
    }
    if (sorts) {
      std::sort(names.begin(), names.end());
    }
    const auto longest =
        std::max_element(counts.begin(), counts.end(),
                         [](const auto& a, const auto& b) { return a.second < b.second; });
    for (NumberedName& name : names) {
      (longest->second == 1 || name.pattern == longest->first ? members : outliers)
          .push_back(std::move(name));
    }
    // Any number that goes up or down evenly shows that the series is whole.
    for (std::size_t place = 0; longest->second > 1 && place < members.front().numbers.size();
         ++place) {
      if (std::optional<std::vector<std::size_t>> own = breaksOf(place);
          own && (!breaks || own->size() < breaks->size())) {
        breaks = std::move(own);
      }
    }
  }

  /// z_0.25 has a fraction, and scan1.25 two numbers. The reading that gives the better series
  /// counts.
  static SliceSeries of(const std::vector<std::string>& files, bool sorts) {
    SliceSeries whole(files, false, sorts);
    SliceSeries decimal(files, true, sorts);
    return decimal.flaws() < whole.flaws() ? decimal : whole;
  }

  [[nodiscard]] bool isNumbered() const { return counts.size() < members.size() + outliers.size(); }

  std::map<std::string, int> counts;  ///< The number of files with each pattern.
  std::vector<NumberedName> members;
  std::vector<NumberedName> outliers;
  /// The members after which the numbering is uneven. Nothing if no number changes.
  std::optional<std::vector<std::size_t>> breaks;

 private:
  [[nodiscard]] std::size_t flaws() const {
    return outliers.size() + (breaks ? breaks->size() : members.size());
  }

  [[nodiscard]] std::optional<std::vector<std::size_t>> breaksOf(std::size_t place) const {
    std::vector<double> steps;
    for (std::size_t index = 1; index < members.size(); ++index) {
      steps.push_back(members[index].numbers[place] - members[index - 1].numbers[place]);
    }
    std::vector<double> sorted = steps;
    std::sort(sorted.begin(), sorted.end());
    if (sorted.front() == 0 && sorted.back() == 0) {
      return {};
    }
    const double usual = sorted[(sorted.size() - 1) / 2];
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < steps.size(); ++index) {
      // Depths in names may be rounded.
      if (!(std::abs(steps[index] - usual) < 0.3 * std::abs(usual))) {
        found.push_back(index);
      }
    }
    return found;
  }
};

/// Drops the files whose format `isLesser`, if at least `least` files have a format that `outranks`
/// it.
template <typename Lesser, typename Outranks>
void dropLesser(std::vector<std::string>& files, const Lesser& isLesser, const Outranks& outranks,
                std::ptrdiff_t least = 1) {
  const auto byFormat = [](const auto& test) {
    return [&test](const std::string& file) { return test(formatByName(file)); };
  };
  if (std::count_if(files.begin(), files.end(), byFormat(outranks)) >= least) {
    files.erase(std::remove_if(files.begin(), files.end(), byFormat(isLesser)), files.end());
  }
}

std::vector<std::string> candidatesIn(const std::string& folder, std::vector<std::string>& notes) {
  std::vector<std::string> found;
  std::error_code ignored;  // A folder that cannot be read has no slices.
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    const std::string path = joined(folder, folder.back() == '/' ? "" : "/", name);
    if (name.front() != '.' && !formatByName(name).empty() && !isNameOfResult(name) &&
        !isDirectory(path)) {
      found.push_back(path);
    }
  }
  const std::vector<std::string> all = found;
  const auto among = [](const char* formats) {
    return [=](const std::string& format) { return contains(formats, " " + format + " "); };
  };
  const auto notAmong = [&](const char* formats) { return std::not_fn(among(formats)); };
  // Beside slices lie the archive that they came from, settings, logs, and the data of headers.
  dropLesser(found, among(" archive "), notAmong(" archive text "));
  constexpr const char* general = " archive foreign hdf5 matlab netcdf vtk ";
  dropLesser(found, among(general), notAmong(" archive foreign hdf5 matlab netcdf vtk text "));
  dropLesser(found, among(general), among(" text "), 3);
  dropLesser(found, among(" text "), notAmong(" text "));
  dropLesser(found, among(" raw "), among(" metaimage nrrd "));
  // But a single picture may be only the preview of a file that was dropped.
  std::vector<std::string> alternatives;
  for (const std::string& file : all) {
    const std::string format = formatByName(file);
    if (found.size() == 1 && among(" bmp jpeg png tiff ")(formatByName(found[0])) &&
        file != found[0] && format != "archive" && looksLikeScan(file)) {
      alternatives.push_back(std::filesystem::path(file).filename());
    }
  }
  if (!alternatives.empty()) {
    notes.push_back(joined("Of the folder ", folder, ", only ", found[0],
                           " is read. If the scan is ", listed(alternatives), ", open that."));
  }
  return found;
}

std::vector<std::string> fileNamesOf(const std::vector<NumberedName>& names) {
  std::vector<std::string> files(names.size());
  std::transform(names.begin(), names.end(), files.begin(), [](const NumberedName& name) {
    return std::filesystem::path(name.path).filename().string();
  });
  return files;
}

}  // namespace

std::vector<std::string> slicesIn(const std::string& folder, std::vector<std::string>& notes) {
  const std::vector<std::string> files = candidatesIn(folder, notes);
  if (files.empty()) {
    throw Error("The folder ", folder,
                " holds no slices. Give a folder with files such as slice1.tif.");
  }
  const SliceSeries series = SliceSeries::of(files, /*sorts=*/true);
  std::vector<std::string> kinds;
  int seriesCount = 0;
  for (const auto& [pattern, count] : series.counts) {
    kinds.push_back(joined(count, " of ", pattern));
    seriesCount += count > 1 ? 1 : 0;
  }
  const auto isOfOtherFormat = [&](const std::string& file) {
    return formatByName(file) != formatByName(files[0]);
  };
  if (seriesCount > 1 ||
      (seriesCount == 0 && std::any_of(files.begin(), files.end(), isOfOtherFormat))) {
    throw Error("The folder ", folder, " holds more than one scan: ", listed(kinds),
                ". Give the files of one scan as a list, or move the others away.");
  }
  if (!series.outliers.empty()) {
    notes.push_back(
        joined("The folder ", folder, " also holds ", listed(fileNamesOf(series.outliers)),
               ", left out for ",
               "not being named as the slices are. To choose the slices, give a list of files."));
  }
  std::vector<std::string> slices(series.members.size());
  std::transform(series.members.begin(), series.members.end(), slices.begin(),
                 std::mem_fn(&NumberedName::path));
  return slices;
}

void noteOddNames(const std::vector<std::string>& files, bool areSingleSlices,
                  std::vector<std::string>& notes) {
  const SliceSeries series = SliceSeries::of(files, /*sorts=*/false);
  if (!series.isNumbered() && files.size() > 1 && areSingleSlices) {
    notes.push_back(
        joined("The files ", listed(fileNamesOf(series.members)),
               " are stacked as slices, in that order, ",
               "though their names make no series. If the files are different samples, open one."));
  }
  if (!series.outliers.empty()) {
    notes.push_back(
        joined("The slices include ", listed(fileNamesOf(series.outliers)),
               ", not named as the other ", series.members.size(),
               " are. Leave out any file that is no part of the scan, or give the folder."));
  }
  if (series.breaks && !series.breaks->empty()) {
    const std::size_t before = series.breaks->front();
    notes.push_back(joined("The slices are not evenly numbered: ", series.members[before + 1].path,
                           " follows ", series.members[before].path,
                           ". See that no slice is missing, there twice, or out of order."));
  }
}

bool isNameOfResult(const std::string& file) {
  static const std::regex names(
      R"(velocity_[xyz]\.vti|flow_[xyz]\.png|(convergence|blocks|permeability)\.(csv|png)|)"
      R"((curves|drainage|relperm)(_\d{2,3}\.vti|(_fluids)?\.png|\.csv))");
  return std::regex_match(std::filesystem::path(file).filename().string(), names);
}

}  // namespace latticegas::scans
