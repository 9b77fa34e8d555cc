#pragma once

#include <string>

namespace latticegas {

/// An advisory lock that keeps other runs, in any process, from the same job in a folder. The
/// system releases it if the process dies. On a file system without locks it does nothing.
class FileLock {
 public:
  /// Makes the folder. Throws if that cannot be written, or another run has the lock.
  FileLock(const std::string& folder, const std::string& job);
  ~FileLock();
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;

 private:
  std::string path_;
  int handle_ = -1;
};

}  // namespace latticegas
