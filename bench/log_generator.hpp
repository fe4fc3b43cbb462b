// Generates the log that the benchmarks search.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace kleene::bench {

/// A made-up log of at least this size: an SSH daemon, a web server, and a Java service with stack
/// traces, in time order. A seed gives the same log on any machine.
std::string generate_log(std::size_t bytes, std::uint32_t seed = 1);

}  // namespace kleene::bench
