// What kgrep itself knows of zip and tar: how they start, and how a whole one ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace kleene::grep {

enum class BundleFormat : std::uint8_t { tar, zip };

/// A tar consists of blocks of this size. One is enough to recognize either format.
inline constexpr std::size_t tar_block_size = 512;

std::optional<BundleFormat> recognize_bundle(std::string_view start);

/// How many of a bundle's last bytes `count_promised_entries` needs.
std::size_t trailer_size(BundleFormat format);

/// The least number of entries that the bundle has according to its last bytes, or nothing if those
/// are not the end of a bundle.
std::optional<std::uint64_t> count_promised_entries(BundleFormat format, std::string_view trailer);

}  // namespace kleene::grep
