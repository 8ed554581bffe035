#include <string>

#include "base/os/extras.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

#ifdef SUDOKUGEN_PLAIN_POSIX
TEST_CASE("the plain twin of the system's calls knows the machine's memory and cores, and no quota", "[os]") {
    const testing::Shell shell;
    CHECK(detail::os::free_memory() ==
          std::stoull(shell.out("echo $(($(getconf _PHYS_PAGES) * $(getconf PAGESIZE)))")));
    CHECK(detail::os::allowed_cores() == std::stoul(shell.out("getconf _NPROCESSORS_ONLN")));
    CHECK(detail::os::cpu_quota() == 0);
}
#else
TEST_CASE("cgroup limits bound the memory and the cores", "[os]") {
    const testing::Shell root;
    root.write("proc/meminfo", "MemTotal: 9000000 kB\nMemAvailable:  8000000 kB\n");
    CHECK(detail::os::free_memory(root.path("")) == 8'192'000'000);
    CHECK(detail::os::cpu_quota(root.path("")) == 0);

    root.write("proc/self/cgroup", "0::/jobs/one\n");
    root.write("sys/fs/cgroup/jobs/one/memory.max", "max\n");
    root.write("sys/fs/cgroup/jobs/one/cpu.max", "max 100000\n");
    root.write("sys/fs/cgroup/jobs/memory.max", "5000000\n");
    root.write("sys/fs/cgroup/jobs/memory.stat", "anon 1000000\nfile 3000000\n");
    root.write("sys/fs/cgroup/jobs/cpu.max", "250000 100000\n");
    CHECK(detail::os::free_memory(root.path("")) == 4'000'000);
    CHECK(detail::os::cpu_quota(root.path("")) == 3);

    root.write("proc/self/cgroup", "4:memory:/old\n2:cpu,cpuacct:/old\n");
    root.write("sys/fs/cgroup/memory/old/memory.limit_in_bytes", "7000000\n");
    root.write("sys/fs/cgroup/cpu/old/cpu.cfs_quota_us", "50000\n");
    root.write("sys/fs/cgroup/cpu/old/cpu.cfs_period_us", "100000\n");
    CHECK(detail::os::free_memory(root.path("")) == 7'000'000);
    CHECK(detail::os::cpu_quota(root.path("")) == 1);
}
#endif
