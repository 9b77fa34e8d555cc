#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>

namespace latticegas {

/// A folder that is removed after the test, with all that it holds.
struct ScratchFolder {
  std::filesystem::path path = testing::TempDir() + "latticegas-" + std::to_string(getpid());

  ScratchFolder() { std::filesystem::create_directory(path); }
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
};

}  // namespace latticegas
