// Reading the CPU quota from imitations of /proc and /sys.
#include "common/cpu_quota.hpp"

#include <gtest/gtest.h>

#include "support/process.hpp"

namespace kleene::cli {
namespace {

class CpuQuota : public ::testing::Test, public test::Sandbox {
 protected:
  [[nodiscard]] std::optional<unsigned> quota() const { return read_cpu_quota(folder()); }
  void join_version_2(const std::string& group) const {
    write("proc/self/cgroup", "0::" + group + "\n");
    write("proc/self/mountinfo",
          "20 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
          "30 20 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n");
  }
};

TEST_F(CpuQuota, IsRoundedUpToWholeCores) {
  join_version_2("/");
  for (const auto& [text, cores] :
       {std::pair("1000 100000\n", 1U), {"200000 100000\n", 2U}, {"125000 50000\n", 3U}}) {
    write("sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(quota(), cores);
  }
}

TEST_F(CpuQuota, IsAbsentUnlessAFileStatesOne) {
  EXPECT_EQ(quota(), std::nullopt);
  join_version_2("/");
  for (const char* text : {"max 100000\n", "", "100 0\n", "100\n", "lots\n"}) {
    write("sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(quota(), std::nullopt) << text;
  }
}

TEST_F(CpuQuota, IsTheLeastOfTheGroupAndItsAncestors) {
  join_version_2("/pods/a:b/job");
  write("sys/fs/cgroup/pods/cpu.max", "300000 100000\n");
  write("sys/fs/cgroup/pods/a:b/cpu.max", "max 100000\n");
  write("sys/fs/cgroup/pods/a:b/job/cpu.max", "800000 100000\n");
  write("sys/fs/cgroup/other/cpu.max", "100000 100000\n");
  EXPECT_EQ(quota(), 3U);
  write("sys/fs/cgroup/pods/a:b/job/cpu.max", "200000 100000\n");
  EXPECT_EQ(quota(), 2U);
}

TEST_F(CpuQuota, IsFoundInThePartOfAVersion1HierarchyThatIsMounted) {
  write("proc/self/cgroup", "3:cpuset:/\n2:cpu,cpuacct:/docker/c1/job\n0::/\n");
  write("proc/self/mountinfo",
        "31 20 0:27 / /groups/cpuset ro - cgroup cgroup rw,cpuset\n"
        "32 20 0:28 /docker/c /groups/other ro - cgroup cgroup rw,cpu,cpuacct\n"
        "33 20 0:28 /docker/c1 /groups/the\\040cpu ro - cgroup cgroup rw,cpu,cpuacct\n");
  for (const auto& [folder, time] : {std::pair<std::string, const char*>("cpuset", "100000\n"),
                                     {"other", "100000\n"},
                                     {"the cpu", "-1\n"},
                                     {"the cpu/job", "400000\n"}}) {
    write("groups/" + folder + "/cpu.cfs_quota_us", time);
    write("groups/" + folder + "/cpu.cfs_period_us", "100000\n");
  }
  EXPECT_EQ(quota(), 4U);
}

}  // namespace
}  // namespace kleene::cli
