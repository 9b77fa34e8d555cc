// Reads HDF5, netCDF and MATLAB files through a child process, whose source is in `containers`.

#include <dlfcn.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <filesystem>

#include "scans/Formats.hpp"
#include "scans/Refusals.hpp"
#include "scans/StoredArray.hpp"
#include "scans/Words.hpp"

namespace latticegas::scans {
namespace {

using CFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::string besideThisLibrary(const char* name) {
  Dl_info library{};
  dladdr(&valueTypes, &library);
  std::error_code ignored;
  return std::filesystem::absolute(library.dli_fname, ignored).replace_filename(name);
}

// The path is found when the library loads, before the working folder can change.
const std::string containerProgram = besideThisLibrary("latticegas-containers");

/// The standard output of the program. If the program fails or crashes, the file is refused.
class ProgramBytes final : public Bytes {
 public:
  ProgramBytes(const std::string& file, std::vector<std::string> arguments) : file_(file) {
    // An absolute path cannot be taken for a URL, which netCDF would fetch.
    arguments.insert(arguments.begin(), {containerProgram, std::filesystem::canonical(file)});
    std::vector<char*> words(arguments.size() + 1);
    std::transform(arguments.begin(), arguments.end(), words.begin(),
                   [](std::string& word) { return word.data(); });
    std::array<int, 2> ends{};
    int failure = !errorOutput_ || pipe2(ends.data(), O_CLOEXEC) != 0 ? errno : 0;
    if (failure == 0) {
      output_.reset(fdopen(ends[0], "rb"));
      posix_spawn_file_actions_t actions;
      posix_spawn_file_actions_init(&actions);
      posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
      posix_spawn_file_actions_adddup2(&actions, fileno(errorOutput_.get()), STDERR_FILENO);
      failure = posix_spawn(&process_, words[0], &actions, nullptr, words.data(), environ);
      posix_spawn_file_actions_destroy(&actions);
      close(ends[1]);
    }
    if (failure != 0) {
      refuse(file, "needs the program ", containerProgram,
             ", which does not start: ", std::strerror(failure),
             ". Install LatticeGas again, or save the scan as .npy.");
    }
  }
  ProgramBytes(const ProgramBytes&) = delete;
  void operator=(const ProgramBytes&) = delete;
  ~ProgramBytes() override {
    if (process_ > 0) {
      kill(process_, SIGKILL);
      waitForEnd();
    }
  }

  std::size_t read(char* target, std::size_t count) override {
    std::size_t done = 0;
    // A signal may interrupt fread, so it is called until the end of the stream.
    while (done < count && std::feof(output_.get()) == 0) {
      done += std::fread(target + done, 1, count - done, output_.get());
    }
    if (done < count && process_ > 0 && waitForEnd() != 0) {
      std::array<char, 400> text{};
      std::rewind(errorOutput_.get());
      const std::string errorText(text.data(),
                                  std::fread(text.data(), 1, text.size(), errorOutput_.get()));
      if (startsWith(errorText, "has ")) {
        refuse(file_, printable(errorText));
      }
      refuseAsCutShort(file_,
                       errorText.empty() ? "its format's library fails on it" : excerpt(errorText));
    }
    return done;
  }

 private:
  int waitForEnd() {
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
    }
    process_ = 0;
    return status;
  }

  std::string file_;
  CFile output_{nullptr, std::fclose};
  CFile errorOutput_{std::tmpfile(), std::fclose};
  pid_t process_ = 0;
};

/// The arrays of a container. The program prints lines of key=value, and each key `name` starts a
/// new array.
struct ContainerContents {
  ContainerContents(const std::string& file, const char* format) {
    const std::string text = ProgramBytes(file, {format}).readText(std::size_t{1} << 22);
    for (const std::string& line : wordsIn(text, "\n")) {
      if (startsWith(line, "unreadable=")) {
        unreadable.push_back(textAfter(line, "=", "\n"));
      } else if (startsWith(line, "name=")) {
        names.push_back(textAfter(line, "=", "\n"));
        arrays.emplace_back(file);
      } else if (!arrays.empty()) {
        arrays.back().setFrom(line, '=');
      }
    }
  }

  std::vector<std::string> names;
  std::vector<HeaderFields> arrays;
  std::vector<std::string> unreadable;
};

Scan openContainer(const std::string& file, const char* format, Request request) {
  const auto [names, arrays, unreadable] = ContainerContents(file, format);
  if (!unreadable.empty() && (names.empty() || request.arrayName.empty())) {
    refuse(file, "holds ", listed(unreadable),
           ", which is a structure, a link, a sparse matrix or an array of over ",
           "three dimensions. Save the scan as a plain array",
           names.empty() ? "." : ", or give one of these as array: " + listed(names) + ".");
  }
  request.arrayName.erase(0, startsWith(request.arrayName, "/") ? 1 : 0);
  const std::size_t chosen = chosenArray(file, names, request);
  const HeaderFields& facts = arrays[chosen];

  StoredArray array;
  array.file = file;
  array.size = sizeFrom(file, facts.numbers("size"));
  array.type = typeNamed(facts.text("type")).value_or(byteType);
  array.isBigEndian = isMachineBigEndian;
  array.runsZFastest = facts.text("fastest") == "z";
  array.open = [=] {
    return std::make_unique<ProgramBytes>(file, std::vector<std::string>{format, joined(chosen)});
  };
  Scan scan = scanOf(array);
  std::vector<std::string> units = wordsIn(facts.text("units"));
  units.resize(3, units.empty() ? "" : units.back());
  applySpacing(file, facts.numbers("spacing"), {units[0], units[1], units[2]}, scan.calibration);
  if (!facts.text("unknown").empty() && facts.text("spacing").empty()) {
    scan.calibration.warnings.push_back(
        joined("The file ", file, " has the attribute ", excerpt(facts.text("unknown")),
               ", whose unit and order are not known. Give the voxel size."));
  }
  for (int index = 0; !facts.text(joined("note", index)).empty(); ++index) {
    scan.notes.push_back(
        joined("The file ", file, " ", printable(facts.text(joined("note", index)))));
  }
  return scan;
}

}  // namespace

Scan openHdf5(const std::string& file, const Request& request) {
  return openContainer(file, "hdf5", request);
}

Scan openMatlab(const std::string& file, const Request& request) {
  return openContainer(file, "matlab", request);
}

Scan openNetcdf(const std::string& file, const Request& request) {
  return openContainer(file, "netcdf", request);
}

}  // namespace latticegas::scans
