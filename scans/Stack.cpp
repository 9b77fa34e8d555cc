#include "scans/Stack.hpp"

#include <cmath>
#include <iomanip>

#include "scans/Refusals.hpp"

namespace latticegas::scans {
namespace {

void requireEvenShares(const std::string& header, double files, Size size) {
  if (!(files >= 1) || std::fmod(size.slices, files) != 0) {
    refuse(header, "names ", std::max(files, 0.0), " data files for ", size.slices,
           " slices. Name one data file for each slice.");
  }
}

/// The file names of a pattern, or none if the entry is no pattern. The user's text never becomes a
/// format string of printf.
std::vector<std::string> namesOfPattern(const std::string& header, const std::string& entry,
                                        Size size) {
  const std::size_t mark = entry.find('%');
  const std::size_t letter = entry.find_first_not_of("0123456789", mark + 1);
  if (mark == std::string::npos || letter == std::string::npos || entry[letter] != 'd' ||
      letter > mark + 3) {
    return {};
  }
  const std::size_t end = std::min(entry.find_first_of(" \t", letter), entry.size());
  std::vector<double> range;
  for (const std::string& word : wordsIn(entry.substr(end))) {
    range.push_back(numberIn(word).value_or(NAN));
    if (!(std::abs(range.back()) < 1e9) || range.back() != std::floor(range.back())) {
      refuse(header, "names its data \"", excerpt(entry), "\". After the pattern, give the first ",
             "number, the last and the step.");
    }
  }
  const double first = range.empty() ? 1 : range[0];
  const double last = range.size() > 1 ? range[1] : first + size.slices - 1;
  const double step = range.size() > 2 ? range[2] : 1;
  const double count = step != 0 ? std::floor((last - first) / step) + 1 : 0;
  requireEvenShares(header, count, size);
  const std::string width = entry.substr(mark + 1, letter - mark - 1);
  std::vector<std::string> names(static_cast<std::size_t>(count));
  for (std::size_t index = 0; index < names.size(); ++index) {
    names[index] = joined(entry.substr(0, mark), std::internal,
                          std::setfill(startsWith(width, "0") ? '0' : ' '),
                          std::setw(static_cast<int>(numberIn(width).value_or(0))),
                          std::llround(first + step * static_cast<double>(index)),
                          entry.substr(letter + 1, end - letter - 1));
  }
  return names;
}

/// Each text file gets the narrowest type for its own numbers, so a stack of them needs a common
/// type.
void widenText(std::vector<Scan>& parts) {
  const auto all = [&](const auto& holds) {
    return std::all_of(parts.begin(), parts.end(), holds);
  };
  if (!all([](const Scan& part) { return part.isText; }) ||
      all([&](const Scan& part) { return part.type == parts[0].type; })) {
    return;
  }
  const bool areShort = all([](const Scan& part) { return part.type.bytes <= 2; });
  for (Scan& part : parts) {
    part.read = [read = part.read, own = part.type](const Block& block) {
      withValueOf(own, [&](auto zero) {
        std::vector<decltype(zero)> values(block.box.pointCount());
        read({block.box, own, reinterpret_cast<char*>(values.data()), block.report});
        if (block.type == typeOfValue<double>) {
          std::copy(values.begin(), values.end(), reinterpret_cast<double*>(block.values));
        } else {
          std::copy(values.begin(), values.end(), reinterpret_cast<std::int32_t*>(block.values));
        }
      });
    };
    part.type = areShort ? typeOfValue<std::int32_t> : typeOfValue<double>;
  }
}

}  // namespace

void compareCalibrations(const std::string& file, const Calibration& other, Calibration& first) {
  const auto differs = [&](int axis) {
    return std::abs(other.place.spacing[axis] / first.place.spacing[axis] - 1) > 1e-3;
  };
  if (first.warnings.empty() && (differs(0) || differs(1) || differs(2))) {
    first.warnings.push_back(
        joined("The file ", file, " has another voxel size than the first ",
               "slice, whose size is taken. See that all slices are of one scan, ",
               "and give the voxel size."));
  }
}

Scan stacked(std::vector<Scan> parts) {
  widenText(parts);
  Scan all = parts.front();
  if (parts.size() == 1) {
    return all;
  }
  double slices = 0;
  for (const Scan& part : parts) {
    if (part.size.columns != all.size.columns || part.size.rows != all.size.rows ||
        part.type != all.type) {
      refuseAsDamaged(part.file, "has ", spelled(part.size), " values of ", part.type.name,
                      ", but ", all.file, " has ", spelled(all.size), " of ", all.type.name,
                      ". Give all slices the same size and type.");
    }
    compareCalibrations(part.file, part.calibration, all.calibration);
    slices += part.size.slices;
  }
  all.size = sizeFrom(all.file, {1.0 * all.size.columns, 1.0 * all.size.rows, slices});
  all.read = [parts = std::move(parts)](const Block& block) {
    int first = 0;
    for (const Scan& part : parts) {
      const Box own = block.box.overlap(block.box.with(2, {first, part.size.slices}));
      if (const Rows range = own.along[2]; own.pointCount() > 0) {
        part.read({own.with(2, {range.first - first, range.count}), block.type,
                   block.at({own.along[0].first, own.along[1].first, range.first})});
        block.report(1.0 * (range.end() - block.box.along[2].first) / block.box.along[2].count);
      }
      first += part.size.slices;
    }
  };
  return all;
}

std::vector<std::string> dataFilesOf(const std::string& header, const std::string& entry, Size size,
                                     HeaderLines& lines) {
  std::vector<std::string> names = namesOfPattern(header, entry, size);
  if (namesList(entry)) {
    for (std::optional<std::string> line; (line = lines.next());) {
      if (!line->empty()) {
        names.push_back(*line);
      }
    }
    requireEvenShares(header, static_cast<double>(names.size()), size);
  } else if (names.empty()) {
    names = {entry};
  }
  for (std::string& name : names) {
    name = pathBeside(header, name);
  }
  return names;
}

Scan openDataFiles(const std::vector<std::string>& files, Size size,
                   const std::function<Scan(const std::string&, Size)>& open) {
  size.slices /= static_cast<int>(files.size());
  std::vector<Scan> parts;
  parts.reserve(files.size());
  for (const std::string& file : files) {
    parts.push_back(open(file, size));
  }
  return stacked(std::move(parts));
}

}  // namespace latticegas::scans
