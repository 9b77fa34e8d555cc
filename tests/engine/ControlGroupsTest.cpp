#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>

#include "core/runtime/ControlGroups.hpp"

namespace latticegas {
namespace {

double freeOnSystemWith(const std::string& groups, std::map<std::string, std::string> files,
                        double (*limit)(const std::string&) = freeInControlGroups) {
  const std::filesystem::path root =
      testing::TempDir() + testing::UnitTest::GetInstance()->current_test_info()->name();
  files["../../../proc/self/cgroup"] = groups;
  for (const auto& [name, text] : files) {
    const std::filesystem::path path = (root / "sys/fs/cgroup" / name).lexically_normal();
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << "\n";
  }
  const double free = limit(root);
  std::filesystem::remove_all(root);
  return free;
}

TEST(FreeMemory, IsTheLeastOfAGroupAndItsAncestorsInVersion2) {
  EXPECT_EQ(freeOnSystemWith("0::/job/step", {{"job/step/memory.max", "max"},
                                              {"job/memory.max", "1000"},
                                              {"job/memory.stat", "anon 300\nfile 600\nshmem 50"}}),
            650);
  EXPECT_EQ(freeOnSystemWith("0::/", {{"memory.max", "1000"}, {"memory.stat", "anon 300"}}), 700);
  EXPECT_EQ(freeOnSystemWith("0::/job", {{"job/memory.max", "max"}}), HUGE_VAL);
}

TEST(FreeMemory, IsTheLeastOfAGroupAndItsAncestorsInVersion1) {
  const std::string groups = "5:cpu,cpuacct:/other\n4:memory:/job/step\n0::/";
  EXPECT_EQ(
      freeOnSystemWith(groups, {{"memory/job/step/memory.limit_in_bytes", "9223372036854771712"},
                                {"memory/job/memory.limit_in_bytes", "1000"},
                                {"memory/job/memory.stat", "rss 1\ntotal_rss 300"},
                                {"memory/other/memory.limit_in_bytes", "10"}}),
      700);
  // As Docker mounts it.
  EXPECT_EQ(freeOnSystemWith(groups, {{"memory/memory.limit_in_bytes", "1000"}}), 1000);
}

TEST(FreeCores, AreTheLesserOfTheQuotaAndTheList) {
  const auto coresWith = [](const std::string& groups,
                            const std::map<std::string, std::string>& files) {
    return freeOnSystemWith(groups, files, coresInControlGroups);
  };
  EXPECT_EQ(coresWith("0::/a/b", {{"a/b/cpu.max", "max 100000"}, {"a/cpu.max", "250000 100000"}}),
            2.5);
  EXPECT_EQ(coresWith("0::/a", {{"a/cpuset.cpus.effective", "0-3,8,10-11"}}), 7);
  EXPECT_EQ(coresWith("2:cpu,cpuacct:/",
                      {{"cpu/cpu.cfs_quota_us", "200"}, {"cpu/cpu.cfs_period_us", "100"}}),
            2);
  EXPECT_EQ(
      coresWith("2:cpu:/", {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100"}}),
      HUGE_VAL);
}

}  // namespace
}  // namespace latticegas
