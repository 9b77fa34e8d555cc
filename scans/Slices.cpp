#include "scans/Slices.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "scans/Open.hpp"
#include "scans/Refusals.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

/// A file's name, as a pattern such as slice#.tiff and the numbers that fill it.
struct NumberedName {
  explicit NumberedName(const std::string& file) : path(file) {
    const std::string name = lowerCase(std::filesystem::path(file).stem().string());
    for (std::size_t start = 0; start < name.size();) {
      const std::size_t end = std::min(name.find_first_not_of("0123456789", start), name.size());
      if (end > start) {
        numbers.push_back(numberIn(name.substr(start, end - start)).value_or(0));
      }
      pattern += end > start ? '#' : name[start];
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

std::vector<NumberedName> candidatesIn(const std::string& folder) {
  std::vector<NumberedName> found;
  std::error_code ignored;  // A folder that cannot be read has no slices.
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename().string();
    const std::string path = joined(folder, folder.back() == '/' ? "" : "/", name);
    if (name.front() != '.' && !formatByName(name).empty() && !isDirectory(path)) {
      found.emplace_back(path);
    }
  }
  // Text beside anything else is a log, and raw files beside headers are theirs.
  for (const std::string lesser : {"text", "raw"}) {
    const auto isLesser = [&](const NumberedName& one) { return formatByName(one.path) == lesser; };
    const auto outranks = [&](const NumberedName& one) {
      const std::string format = formatByName(one.path);
      return lesser == "text" ? format != lesser : format == "metaimage" || format == "nrrd";
    };
    if (std::any_of(found.begin(), found.end(), outranks)) {
      found.erase(std::remove_if(found.begin(), found.end(), isLesser), found.end());
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace

std::vector<std::string> slicesIn(const std::string& folder, std::vector<std::string>& notes) {
  const std::vector<NumberedName> names = candidatesIn(folder);
  if (names.empty()) {
    throw Error("The folder ", folder, " holds no slices. Give one with files such as slice1.tif.");
  }
  std::map<std::string, int> counts;
  bool areOneFormat = true;
  for (const NumberedName& name : names) {
    ++counts[name.pattern];
    areOneFormat = areOneFormat && formatByName(name.path) == formatByName(names.front().path);
  }
  std::vector<std::string> kinds;
  int series = 0;
  for (const auto& [pattern, count] : counts) {
    kinds.push_back(joined(count, " of ", pattern));
    series += count > 1 ? 1 : 0;
  }
  if (series > 1 || (series == 0 && !areOneFormat)) {
    throw Error("The folder ", folder, " holds more than one scan: ", listed(kinds),
                ". Give the files of one as a list, or move the others away.");
  }
  std::vector<std::string> slices;
  std::vector<std::string> others;
  for (const NumberedName& name : names) {
    if (series == 0 || counts[name.pattern] > 1) {
      slices.push_back(name.path);
    } else {
      others.push_back(std::filesystem::path(name.path).filename().string());
    }
  }
  if (!others.empty()) {
    notes.push_back(joined("The folder ", folder, " also holds ", listed(others), ", left out for ",
                           "not being named as the slices are. To choose, give a list of files."));
  }
  return slices;
}

void noteOddNumbering(const std::vector<std::string>& files, std::vector<std::string>& notes) {
  const std::vector<NumberedName> names(files.begin(), files.end());
  const NumberedName& first = names.front();
  // Only if one number counts the slices is it clear what to expect.
  std::optional<std::size_t> counter;
  for (const NumberedName& name : names) {
    if (name.pattern != first.pattern || name.numbers.size() != first.numbers.size()) {
      return;
    }
    for (std::size_t place = 0; place < name.numbers.size(); ++place) {
      if (name.numbers[place] != first.numbers[place]) {
        if (counter.value_or(place) != place) {
          return;
        }
        counter = place;
      }
    }
  }
  if (!counter) {
    return;
  }
  std::vector<double> steps;
  for (std::size_t index = 1; index < names.size(); ++index) {
    steps.push_back(names[index].numbers[*counter] - names[index - 1].numbers[*counter]);
  }
  std::vector<double> sorted = steps;
  std::sort(sorted.begin(), sorted.end());
  const double usual = sorted[(sorted.size() - 1) / 2];
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (steps[index] != usual) {
      notes.push_back(joined("The slices are not evenly numbered: ", files[index + 1], " follows ",
                             files[index], ". See that none is missing, there twice, or out of ",
                             "order."));
      return;
    }
  }
}

}  // namespace latticegas::scans
