#include "datasets/measurements/FileLock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <latticegas/Error.hpp>

namespace latticegas {

FileLock::FileLock(const std::string& folder, const std::string& job)
    : path_(std::filesystem::path(folder) / ("." + job + ".lock")) {
  std::error_code failure;
  std::filesystem::create_directories(folder, failure);
  if (std::error_code ignored; !std::filesystem::is_directory(folder, ignored)) {
    throw Error("The folder ", folder, " cannot be made: ", failure.message(),
                ". Use another folder.");
  }
  // The last holder removes the file, perhaps between our opening and our locking it.
  for (struct stat held{}; held.st_nlink == 0;) {
    if (handle_ >= 0) {
      close(handle_);
    }
    handle_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (handle_ < 0) {
      throw Error("The folder ", folder, " cannot be written: ", std::strerror(errno),
                  ". Use another folder.");
    }
    if (flock(handle_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      close(handle_);
      throw Error("Another run is writing the same files in the folder ", folder,
                  ". Wait for the other run to end, or use another folder.");
    }
    if (fstat(handle_, &held) != 0) {
      break;
    }
  }
}

FileLock::~FileLock() {
  unlink(path_.c_str());
  close(handle_);
}

}  // namespace latticegas
