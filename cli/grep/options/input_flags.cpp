#include "grep/options/input_flags.hpp"

#include <array>
#include <utility>

#include "common/converter.hpp"
#include "grep/options/line_list.hpp"

namespace kleene::grep {
namespace {

// Larger blocks gain nothing, and each thread holds several.
constexpr std::uint64_t max_block_size = std::uint64_t{64} << 20U;

std::string_view without_trailing(std::string_view text, std::string_view characters) {
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

NameRules make_file_rules(const Flags& flags) {
  NameRules rules;
  for (const Flags::Given& given : flags.all({"include", "exclude", "exclude-from"})) {
    std::string value(*given.value);
    if (given.name == "include") {
      rules.include(std::move(value));
    } else if (given.name == "exclude") {
      rules.exclude(std::move(value));
    } else {
      LineList list;
      list.add_file(value, {.decodes = !flags.has("binary"), .repairs = false});
      for (const std::string_view line : list.lines()) {
        if (const auto glob = without_trailing(line, " \t\r"); !glob.empty())
          rules.exclude(std::string(glob));
      }
    }
  }
  return rules;
}

}  // namespace

BinaryMode binary_mode(const Flags& flags) {
  using enum BinaryMode;
  BinaryMode chosen = mention;
  for (const Flags::Given& given : flags.all({"binary-files", "text", "-I"})) {
    if (given.value) {
      chosen = std::array{mention, text, skip}[choose(given, {"binary", "text", "without-match"})];
    } else {
      chosen = given.name == "text" ? text : skip;
    }
  }
  return chosen;
}

ReadPolicy make_read_policy(const Flags& flags) {
  flags.forbid("encoding", {"binary"});
  flags.forbid("containers", {"binary"});
  ReadPolicy policy;
  policy.decodes = !flags.has("binary");
  if (const auto encoding = flags.text("encoding")) {
    policy.encoding = *encoding;
    const cli::Converter refuses_unknown_names(policy.encoding);
  }
  const bool reads_logs =
      !flags.last_of({"records", "record-start", "since", "until", "tally", "json"}).empty();
  policy.scrubbing = {.removes_holes = reads_logs && policy.decodes && !flags.has("null-data"),
                      .removes_escapes = flags.has("strip-ansi")};
  policy.detects_binary = binary_mode(flags) != BinaryMode::text && !flags.has("null-data");
  for (const Flags::Given& given : flags.all({"access"}))
    policy.access = static_cast<Access>(choose(given, {"auto", "map", "copy"}));
  policy.block_size =
      std::min(flags.size("buffer-size").value_or(policy.block_size), max_block_size);
  policy.max_record_size = flags.size("max-line").value_or(policy.max_record_size);
  return policy;
}

WalkPolicy make_walk_policy(const Flags& flags, std::vector<std::string> operands) {
  WalkPolicy policy{.operands = std::move(operands), .file_rules = make_file_rules(flags)};
  for (const Flags::Given& given :
       flags.all({"directories", "recursive", "dereference-recursive"})) {
    using enum WalkPolicy::Directories;
    policy.directories =
        given.value ? std::array{read, recurse, skip}[choose(given, {"read", "recurse", "skip"})]
                    : recurse;
  }
  for (const Flags::Given& given : flags.all({"devices"})) {
    using enum WalkPolicy::Devices;
    policy.devices = std::array{read, skip}[choose(given, {"read", "skip"})];
  }
  if (flags.has("containers")) policy.bundles = WalkPolicy::Bundles::open_all;
  if (flags.has("binary")) policy.bundles = WalkPolicy::Bundles::open_none;
  policy.follows_links = flags.has("dereference-recursive");
  for (const Flags::Given& given : flags.all({"exclude-dir"})) {
    const std::string_view glob = without_trailing(*given.value, "/");
    policy.directory_rules.exclude(std::string(glob.empty() ? *given.value : glob));
  }
  return policy;
}

}  // namespace kleene::grep
