// Reads the benchmarks' texts from files, and splits them into lines.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kleene::bench {

/// These throw std::runtime_error.
std::string read_file(const std::string& path);
/// The files directly in a folder whose names end in `extension`, in the order of their names.
std::string read_folder(const std::string& path, std::string_view extension);

std::vector<std::string_view> lines_of(std::string_view text);

}  // namespace kleene::bench
