// Stands in for libFuzzer's main: gives a fuzz target each file in the folders that are named.
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <set>
#include <span>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int argc, char** argv) {
  std::set<std::filesystem::path> inputs;
  for (const char* folder : std::span(argv + 1, argv + argc)) {
    for (const auto& entry : std::filesystem::directory_iterator(folder)) inputs.insert(entry);
  }
  for (const std::filesystem::path& input : inputs) {
    std::cerr << input.string() << '\n';  // after a crash, the last line names its input
    std::ifstream file(input, std::ios::binary);
    std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
    bytes.shrink_to_fit();  // so that a sanitizer sees a read past the end
    LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
  }
  std::cerr << inputs.size() << " inputs replayed\n";
  return inputs.empty() ? 1 : 0;
}
