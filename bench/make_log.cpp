// Writes a generated log to standard output, for the benchmarks that time whole programs.
#include <cstdio>
#include <cstdlib>
#include <string>

#include "log_generator.hpp"

int main(int argc, char** argv) {
  const unsigned long mebibytes = argc > 1 ? std::strtoul(argv[1], nullptr, 10) : 0;
  if (mebibytes == 0 || argc > 3) {
    std::fputs("usage: make_log MEBIBYTES [SEED]\n", stderr);
    return 2;
  }
  const auto seed = static_cast<std::uint32_t>(argc > 2 ? std::strtoul(argv[2], nullptr, 10) : 1);
  const std::string log = kleene::bench::generate_log(mebibytes << 20U, seed);
  return std::fwrite(log.data(), 1, log.size(), stdout) == log.size() && std::fflush(stdout) == 0
             ? 0
             : 2;
}
