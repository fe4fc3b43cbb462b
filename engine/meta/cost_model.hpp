// The cost model: every constant that chooses a strategy, a prefilter or an engine, with its unit
// and its reason. None of them changes an answer. tests/engine/meta/cost_model_test.cpp states the
// choices that they lead to.
//
// The layers below cannot include this file. They report facts, such as the instructions that a
// prefilter takes, and receive their thresholds as parameters. Limits that follow from the layout
// of a data structure, such as the eight buckets of a nibble table, stay with that structure.
//
// A candidate is a position that a prefilter proposes, and a false candidate is one with no match.
// Planning is sampling the text and choosing a prefilter for the sample.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "exec/settings.hpp"
#include "prefilter/class_sequence.hpp"
#include "prefilter/factors.hpp"
#include "prefilter/sample.hpp"
#include "simd/kernels.hpp"

namespace kleene::detail {

/// An estimate of time. Only ratios matter; the figures are from a 4 GHz x86-64.
using Nanoseconds = double;

namespace cost {

// ---- What the basic operations take ----

/// One instruction in a loop over vectors.
inline constexpr Nanoseconds instruction = 0.08;
/// Fetching one byte of text from memory.
inline constexpr Nanoseconds memory_per_byte = 0.05;
/// A DFA's step on one byte. Each step waits for the table load of the step before.
inline constexpr Nanoseconds dfa_per_byte = 1.2;
/// The same when several runs of lines are interleaved, so that their loads overlap.
inline constexpr Nanoseconds interleaved_dfa_per_byte = 0.4;
/// The PikeVM's step on one byte.
inline constexpr Nanoseconds pike_vm_per_byte = 20;
/// One candidate, before an automaton has read a byte: mostly mispredicted branches.
inline constexpr Nanoseconds candidate = 20;
/// Extra for a candidate at an unknown distance from the start of its match. The search has to walk
/// back to where a match could start, and run unanchored from there.
inline constexpr Nanoseconds walk_back = 2 * candidate;

/// What a prefilter's instructions for a word (64 bytes) of text take for each byte.
constexpr Nanoseconds compute_per_byte(double instructions_per_word) {
  return instructions_per_word * instruction / word_bits;
}

/// What scanning a byte takes, memory included. A scan that is faster than memory computes while it
/// waits, so only a quarter of its computation shows.
constexpr Nanoseconds scan_per_byte(double instructions_per_word) {
  const Nanoseconds compute = compute_per_byte(instructions_per_word);
  return std::max(compute, (3 * memory_per_byte + compute) / 4);
}

// ---- Which strategy (compiled_pattern.cpp) ----

/// Strings. Vector probes serve up to about this many; a longer list is hashed, with no automaton.
inline constexpr std::size_t max_probed_strings = 32;
/// Bytes. A text up to this size is checked for being ASCII, which takes a microsecond. An ASCII
/// text can be searched without building the automaton of a large Unicode class.
inline constexpr std::size_t max_ascii_shortcut_bytes = std::size_t{64} << 10U;
/// Ranges of characters. A class with this many is large: its automaton takes longer to build than
/// a short text takes to search.
inline constexpr std::size_t min_large_class_ranges = 100;
/// NFA edges. Building the full NFA is put off only if it cannot exceed a limit later. This is an
/// eighth of what the smallest budget allows.
inline constexpr double max_deferred_nfa_edges = 1 << 20;

// ---- When to plan, and when to drop a prefilter (adaptive_prefilter.cpp) ----

/// One planning, as measured: the trials on the sample, and the analysis of each node of the Ast.
inline constexpr Nanoseconds planning_base = 60'000;
inline constexpr Nanoseconds planning_per_node = 500;
/// Ast nodes. A larger pattern takes too long to analyse, and gets no prefilter.
inline constexpr std::size_t max_prefiltered_nodes = 200'000;
/// Ratio of search time to planning time. It keeps planning anew to about 1% of a search.
inline constexpr double searching_per_planning = 100;
/// Ratio. Time lost on false candidates brings the next planning nearer this much faster than
/// scanning does, because it suggests that the text has changed.
inline constexpr double false_candidate_weight = 4;
/// The latest false candidate's share in the moving average of their cost, which thus covers the
/// last few dozen.
inline constexpr double latest_false_candidate_share = 1.0 / 32;
/// The most saved time that a prefilter can set against false candidates. So a prefilter that turns
/// bad is dropped once it has lost what planning anew would take.
inline constexpr Nanoseconds max_time_saved = planning_base;
/// Bytes that a DFA reads in the time it takes to set up a prefilter's block. A shorter text is
/// searched unfiltered.
inline constexpr std::size_t block_setup_bytes = 16;

// ---- What a planning looks at (prefilter/sample.cpp, prefilter/factors.cpp) ----

inline constexpr SamplingRule sampling{
    // Bytes. Each planning sees this much new text,
    .fresh_bytes = std::size_t{16} << 10U,
    // and this much in all. The older part keeps it from forgetting past trouble.
    .kept_bytes = std::size_t{32} << 10U,
    // Bytes. A slice holds a few lines.
    .slice_bytes = 512,
    // Bytes. Slices come from text that is about to be read anyway.
    .max_distance = std::size_t{1} << 20U,
    // Occurrences added to each byte's count. They rank the bytes that the sample lacks.
    .prior_of_common = 8,
    .prior_of_printable = 2,
    .prior_of_other = 0.25,
};

inline constexpr FactorSearchRule factor_search{
    // Factors. Estimates take bytes to be independent, which they are not, so several get a trial.
    .max_factors = 3,
    // Positions in a sequence. This bounds the time that a long pattern takes.
    .max_starts = 24,
    // Bytes. Factors that start close together in a literal would mostly overlap.
    .bytes_between_starts = 24,
    // Class sequences. Expanding choices multiplies them, and probes tell only a few dozen apart.
    .max_sequences = 32,
    // Class sequences. Room for the variants, such as cases, of each branch of a long alternation.
    .sequences_per_branch = 8,
    // Ratio. After a prefix of varying length, a hit means a walk back and two runs instead of one.
    .variable_prefix_penalty = 3,
    // Levels of nesting. Deeper ones seldom hold the rarest factor, and each level is read once for
    // each level above it.
    .max_depth = 4,
};

// ---- Which prefilters get a trial (choose_prefilter.cpp, prefilter_analysis.cpp) ----

/// Class sequences. With more, every nibble passes in every bucket of a PackedBytesFilter.
inline constexpr std::size_t max_probed_sequences = 256;
/// Class sequences. Fewer are left to probes, which are much cheaper than a QGramFilter's hashing.
inline constexpr std::size_t min_hashed_sequences = 9;
/// Class sequences. Comparing more with the text at a candidate takes longer than the automaton.
inline constexpr std::size_t max_checked_sequences = 8;
/// Offsets. Only this many of the rarest are tried as probes, since each trial scans the sample.
inline constexpr std::size_t max_tried_offsets = 10;
/// Probes. Up to three cost nothing extra, as the scan waits for memory anyway. So three are used
/// even if fewer do on the sample: the rest of the text may have more candidates.
inline constexpr std::size_t min_probes = 3;
/// Shares of the pattern, from its start, for which a BitstreamFilter is tried. A filter for only
/// the start is cheaper, and may be nearly as selective.
inline constexpr std::array bitstream_shares{1.0, 0.75, 0.5};
/// A PairFilter is tried around a gap such as `.*`. A gap's length varies by at least this many
/// bytes, so that no class sequence can span it,
inline constexpr std::size_t min_gap_variation = ClassSequence::max_length;
/// and it accepts at least this many byte values, so that its own bytes rule out little.
inline constexpr std::size_t min_gap_byte_values = byte_values / 4;

// ---- Which engine (exec/adaptive_engine.cpp, exec/dfa_runner.cpp, automaton_searcher.cpp) ----

/// Bytes of text. The lazy DFA has worked for 10 to 40 ms by then, and minimizing a small DFA takes
/// up to 3 ms.
inline constexpr std::size_t bytes_before_minimizing = std::size_t{32} << 20U;
/// Bytes of memory. A larger complete DFA takes longer to build than it saves over a warm lazy one.
inline constexpr std::size_t max_complete_dfa_bytes = std::size_t{128} << 10U;
/// Ratio. The complete DFA is expected to be at least this much larger than the lazy DFA's cache.
inline constexpr std::size_t complete_dfa_per_cache_byte = 2;
/// Bytes of text that the PikeVM reads in the time it takes to build a DFA state. A lazy DFA that
/// reads fewer for each state is thrashing.
inline constexpr std::size_t min_bytes_per_dfa_state = 5;
/// DFA states built at one position to ask about assertions. Each takes a step over all the NFA
/// states there, while the PikeVM takes one such step in all.
inline constexpr std::size_t max_dfa_states_per_position = 256;
/// Bytes of text for each byte of the memory budget. The PikeVM reads this much before the lazy DFA
/// gets another try. Filling the cache in vain then takes about a twentieth of the time.
inline constexpr std::size_t pike_vm_bytes_per_budget_byte = 1;

/// Readings of the whole text by single runs of a look-around. One pass over all positions reads it
/// only once, but is more likely to need a large DFA, so it waits this long.
inline constexpr std::size_t look_around_readings = 4;

/// Bytes. With fewer, finding the streams' lines and finishing their ends outweighs the gain.
inline constexpr std::size_t min_interleaved_bytes = 4096;
/// Bytes interleaved at a time, so that a search that stops early has done little in vain.
inline constexpr std::size_t max_interleaved_bytes = std::size_t{64} << 10U;

/// Bytes. Overscan is what a search reads past the end of its match, to rule out a better one. The
/// next search reads it again. This much for each match is no sign of quadratic time.
inline constexpr std::size_t free_overscan = 256;
/// Readings of the whole text. A DFA makes this many in the time that the PikeVM makes one, so the
/// PikeVM takes over when the overscan adds up to more.
inline constexpr std::size_t tolerated_readings = 16;

// ---- Back-references (regular_superset.cpp, exec/backtracker.cpp) ----

/// NFA edges that copies of groups and counted repeats may add to the supersets of a list. More
/// would take longer to build than they save by ruling out candidates.
inline constexpr double max_superset_copy_edges = 1 << 19;
/// Backtracking steps for each byte of a line. The memo makes a step about ten times as slow, so it
/// waits until a search is clearly not linear.
inline constexpr std::size_t unmemoized_steps_per_byte = 64;
/// Failures. An exponential search mostly meets a state again long before it has noted this many.
inline constexpr std::size_t first_memo_trial = 64;
/// Backtracking steps. A memo that does not help then takes about a twentieth of the time.
inline constexpr std::size_t pause_steps_per_failure = 400;

}  // namespace cost

enum class PrefilterKind : std::uint8_t { packed_bytes, bitstream, qgram, pair };

/// The part of the cost model that tests override, to reach every path with short texts.
struct Tuning {
  const Kernels* kernels = &best_kernels();
  /// If set, a prefilter of this kind is used from the first byte, whatever it costs.
  std::optional<PrefilterKind> forced_prefilter;
  std::size_t bytes_before_minimizing = cost::bytes_before_minimizing;
  std::size_t min_interleaved_bytes = cost::min_interleaved_bytes;
  std::size_t free_overscan = cost::free_overscan;
  std::size_t tolerated_readings = cost::tolerated_readings;
  std::size_t max_probed_strings = cost::max_probed_strings;
  std::size_t unmemoized_steps_per_byte = cost::unmemoized_steps_per_byte;
};

/// When the automatic engine changes, for a DFA memory budget in bytes.
inline EngineThresholds engine_thresholds(std::size_t memory_budget, const Tuning& tuning) {
  const std::size_t complete_bytes = std::min(cost::max_complete_dfa_bytes, memory_budget);
  return {.bytes_before_minimizing = tuning.bytes_before_minimizing,
          .max_complete_dfa_bytes = complete_bytes,
          .max_cache_bytes_to_minimize = complete_bytes / cost::complete_dfa_per_cache_byte,
          .min_bytes_per_dfa_state = cost::min_bytes_per_dfa_state,
          .max_dfa_states_per_position = cost::max_dfa_states_per_position,
          .pike_vm_bytes = memory_budget * cost::pike_vm_bytes_per_budget_byte,
          .look_around_readings = cost::look_around_readings,
          .unmemoized_steps_per_byte = tuning.unmemoized_steps_per_byte,
          .first_memo_trial = cost::first_memo_trial,
          .pause_steps_per_failure = cost::pause_steps_per_failure};
}

}  // namespace kleene::detail
