// Each vector target that this processor can run must do just what the portable kernels do.
// Buffers are no larger than the kernels are promised, so that a sanitizer sees any overreach.
#include "simd/kernels.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "support/rng.hpp"

namespace kleene::detail {
namespace {

using Bitmap = std::vector<Word>;

constexpr int rounds = 300;

class VectorKernels : public ::testing::TestWithParam<const Kernels*> {
 protected:
  std::uint8_t any_byte() { return static_cast<std::uint8_t>(rng.below(byte_values)); }

  // Drawn from a few bytes, so that probes for the same bytes pass here and there.
  std::vector<char> random_text(std::size_t size) {
    for (std::uint8_t& byte : common) byte = any_byte();
    std::vector<char> text(size);
    for (char& byte : text) byte = static_cast<char>(rng.one_in(8) ? any_byte() : rng.pick(common));
    return text;
  }

  // Half of these are clean ASCII, or would be but for one byte.
  std::vector<char> random_block(std::size_t size) {
    std::vector<char> text = random_text(size);
    if (rng.one_in(2)) return text;
    const auto to_clean_ascii = [](auto byte) {
      return static_cast<decltype(byte)>((byte & 0x7F) | 1);
    };
    std::ranges::transform(text, text.begin(), to_clean_ascii);
    std::ranges::transform(common, common.begin(), to_clean_ascii);
    if (rng.one_in(2)) text[rng.below(size)] = rng.one_in(2) ? '\0' : '\x80';
    return text;
  }

  ByteSet random_set() {
    ByteSet set = ByteSet::of(rng.pick(common));
    for (std::size_t more = rng.below(4); more > 0; --more) set.insert(any_byte());
    return set;
  }

  // With a spare word on each side. Whole words of ones make runs that cross vectors.
  Bitmap random_bitmap(std::size_t words) {
    const std::size_t rarity = rng.pick(std::array<std::size_t, 3>{2, 30, 2000});
    const Word background = rng.one_in(2) ? ~Word{0} : 0;
    Bitmap bitmap(words + 2, background);
    for (Word& word : bitmap) {
      for (std::size_t bit = 0; bit < word_bits; ++bit) word ^= Word{rng.one_in(rarity)} << bit;
    }
    return bitmap;
  }

  template <class Test, class Kernel, class MakeTest>
  void compare_probes(Kernel Kernels::* kernel, MakeTest make_test) {
    int rounds_with_hits = 0;
    int clean_rounds = 0;
    for (int round = 0; round < rounds; ++round) {
      const std::size_t words = rng.between(1, 40);
      Probes<Test> probes{.count = rng.between(1, Test::max_probes)};
      for (std::size_t i = 0; i < probes.count; ++i) probes.offsets[i] = rng.below(70);
      const std::vector<char> text = random_block(
          words * word_bits + std::max(filter_context, std::ranges::max(probes.offsets)));
      for (std::size_t i = 0; i < probes.count; ++i) probes.tests[i] = make_test();
      Bitmap actual(words, 1);
      Bitmap expected(words, 2);
      const char* block = &text[filter_context];
      const bool is_clean_ascii = (portable.*kernel)(probes, block, words, expected.data());
      ASSERT_EQ((vector.*kernel)(probes, block, words, actual.data()), is_clean_ascii);
      ASSERT_EQ(actual, expected);
      rounds_with_hits += expected != Bitmap(words) ? 1 : 0;
      clean_rounds += is_clean_ascii ? 1 : 0;
    }
    for (const int some : {rounds_with_hits, clean_rounds}) {
      EXPECT_GT(some, 0);
      EXPECT_LT(some, rounds);
    }
  }

  template <class Tables>
  Tables random_tables() {
    Tables tables;
    for (unsigned bit = 0; bit < 8; ++bit) {
      if (rng.one_in(2)) tables.add(random_set(), bit);
    }
    return tables;
  }

  // `run` gets the kernels, three bitmaps, their size and the output.
  template <class Run>
  void compare_on_bitmaps(Run run) {
    for (std::size_t round = 0; round < rounds; ++round) {
      const std::size_t words = vector_words * rng.between(1, 4);
      const std::array in{random_bitmap(words), random_bitmap(words), random_bitmap(words)};
      const auto result = [&](const Kernels& kernels) {
        Bitmap out(words + 2);
        run(kernels, std::array{&in[0][1], &in[1][1], &in[2][1]}, round, words, &out[1]);
        return Bitmap(out.begin() + 1, out.end() - 1);
      };
      ASSERT_EQ(result(vector), result(portable));
    }
  }

  const Kernels& vector = *GetParam();
  const Kernels& portable = portable_kernels();
  test::Rng rng{1};
  std::array<std::uint8_t, 3> common{};
};

TEST_P(VectorKernels, ProbeForBytes) {
  compare_probes<MaskedByte>(&Kernels::probe_bytes, [&] {
    const std::uint8_t ignored = rng.one_in(2) ? 0 : rng.one_in(2) ? 0x20 : any_byte();
    const std::uint8_t byte = rng.one_in(6) ? any_byte() : rng.pick(common);
    return MaskedByte{ignored, static_cast<std::uint8_t>(byte | ignored)};
  });
}

TEST_P(VectorKernels, ProbeForLowNibbles) {
  compare_probes<LowNibbleTable>(&Kernels::probe_low_nibbles,
                                 [&] { return random_tables<LowNibbleTable>(); });
}

TEST_P(VectorKernels, ProbeForNibbles) {
  compare_probes<NibbleTables>(&Kernels::probe_nibbles,
                               [&] { return random_tables<NibbleTables>(); });
}

TEST_P(VectorKernels, ProbeForQGrams) {
  for (int round = 0; round < rounds; ++round) {
    const auto any_half = [&] { return rng.one_in(2) ? 0U : any_byte() * 0x01010101U; };
    const auto bits = static_cast<unsigned>(rng.between(1, 10));
    QGramTable table{
        std::size_t{1} << rng.below(3), rng.below(36), {any_half(), any_half()}, 32 - bits};
    table.entries.resize(std::size_t{1} << bits);
    for (std::uint8_t& entry : table.entries)
      entry = static_cast<std::uint8_t>(rng.below(1U << table.stride));
    const std::size_t words = rng.between(1, 40);
    const std::vector<char> text =
        random_block(words * word_bits + table.offset + QGramTable::max_gram_length);
    const Bitmap before = random_bitmap(words);
    const auto result = [&](const Kernels& kernels) {
      Bitmap marks = before;
      const bool is_clean_ascii = kernels.probe_qgrams(table, text.data(), words, &marks[1]);
      return std::pair(marks, is_clean_ascii);
    };
    ASSERT_EQ(result(vector), result(portable));
  }
}

TEST_P(VectorKernels, ClassifyBytes) {
  for (int round = 0; round < rounds; ++round) {
    const std::size_t words = vector_words * rng.between(1, 3);
    const std::vector<char> text = random_block(words * word_bits);
    Classifier sets{.count = rng.between(1, Classifier::max_sets)};
    for (unsigned bit = 0; bit < 8; ++bit) sets.tables.add(random_set(), bit);
    for (std::uint8_t& tests : sets.buckets_of) tests = any_byte();
    const auto result = [&](const Kernels& kernels) {
      std::vector<Bitmap> bitmaps(sets.count, Bitmap(words));
      std::array<Word*, Classifier::max_sets> out{};
      for (std::size_t i = 0; i < sets.count; ++i) out[i] = bitmaps[i].data();
      const bool is_clean_ascii = kernels.classify(sets, text.data(), words, out.data());
      return std::pair(bitmaps, is_clean_ascii);
    };
    ASSERT_EQ(result(vector), result(portable));
  }
}

TEST_P(VectorKernels, LookAheadByEveryDistance) {
  compare_on_bitmaps([](const Kernels& kernels, auto in, std::size_t round, auto words, Word* out) {
    kernels.look_ahead(round % 3 == 0 ? nullptr : in[0], in[1], in[2],
                       static_cast<unsigned>(round % word_bits), words, out);
  });
}

TEST_P(VectorKernels, LookBehind) {
  compare_on_bitmaps([](const Kernels& kernels, auto in, std::size_t, auto words, Word* out) {
    kernels.look_behind(in[0], in[1], words, out);
  });
}

TEST_P(VectorKernels, MatchStarAlongRuns) {
  compare_on_bitmaps([](const Kernels& kernels, auto in, std::size_t, auto words, Word* out) {
    kernels.match_star(in[0], in[1], words, out);
  });
}

TEST_P(VectorKernels, TellWhichWordsAreNotZero) {
  for (int round = 0; round < rounds; ++round) {
    Bitmap bitmap(word_bits);
    for (Word& word : bitmap) word = Word{rng.one_in(3)} << rng.below(word_bits);
    const std::size_t words = rng.below(80);
    ASSERT_EQ(vector.nonzero_words(bitmap.data(), words),
              portable.nonzero_words(bitmap.data(), words));
  }
}

TEST_P(VectorKernels, MatchRangeSequencesOfEveryLength) {
  for (std::size_t round = 0; round < rounds; ++round) {
    std::vector<char> text = random_text(RangeSequence::max_length);
    RangeSequence sequence;
    std::vector<ByteSet> sets;
    for (const char byte : std::span(text).first(round % RangeSequence::max_length + 1)) {
      ByteSet set = ByteSet::of(static_cast<std::uint8_t>(byte));
      for (std::size_t more = rng.below(round % RangeSequence::max_layers + 1); more > 0; --more) {
        const unsigned first = any_byte();
        set |= ByteSet::range(first, std::min(first + any_byte() / 4U, byte_values - 1));
      }
      ASSERT_TRUE(sequence.append(sets.emplace_back(set)));
    }
    const std::size_t changed = rng.below(sequence.size);
    for (unsigned byte = 0; byte < byte_values; ++byte) {
      text[changed] = static_cast<char>(byte);
      ASSERT_EQ(portable.matches(sequence, text.data()), sets[changed].contains(byte));
      ASSERT_EQ(vector.matches(sequence, text.data()), sets[changed].contains(byte));
    }
  }
}

TEST_P(VectorKernels, FindTheLineAroundEveryPosition) {
  for (const std::size_t usual_length : {2U, 40U, 150U, 400U, 5000U}) {
    std::vector<char> bytes(rng.between(1500, 2000));
    for (char& byte : bytes) byte = rng.one_in(usual_length) ? '\n' : 'a';
    const std::string_view text(bytes.data(), bytes.size());
    for (std::size_t position = 0; position <= text.size(); ++position) {
      ASSERT_EQ(vector.line_around(text, position, '\n'),
                portable.line_around(text, position, '\n'));
    }
  }
}

TEST_P(VectorKernels, ShuffleUpToTheTrap) {
  for (int round = 0; round < rounds; ++round) {
    ShuffleMoves moves{};
    for (auto& targets : moves.by_byte) {
      for (std::uint8_t& target : targets)
        target = rng.one_in(100) ? ShuffleMoves::trap
                                 : static_cast<std::uint8_t>(rng.below(ShuffleMoves::trap));
      targets.back() = ShuffleMoves::trap;
    }
    const std::vector<char> bytes = random_text(rng.below(200));
    const auto start = static_cast<std::uint8_t>(rng.below(ShuffleMoves::trap));
    const auto result = [&](const Kernels& kernels) {
      std::uint8_t state = start;
      const std::size_t read = kernels.shuffle(moves, {bytes.data(), bytes.size()}, state);
      return std::pair(read, state);
    };
    ASSERT_EQ(result(vector), result(portable));
  }
}

TEST_P(VectorKernels, CountInTextsOfEveryLength) {
  for (std::size_t size = 0; size < 600; ++size) {
    const std::vector<char> bytes = random_text(size);
    const std::string_view text(bytes.data(), size);
    const auto byte = static_cast<char>(common[0]);
    ASSERT_EQ(vector.count(text, byte), portable.count(text, byte));
  }
  EXPECT_EQ(vector.count(std::string(100'001, '\n'), '\n'), 100'001);  // more than a lane can hold
}

TEST_P(VectorKernels, SurveyFindsOneOddByteAnywhere) {
  for (const std::size_t size : {0U, 1U, 15U, 16U, 33U, 64U, 127U, 300U, 1100U}) {
    std::vector<char> bytes(size, 'a');
    const std::string_view text(bytes.data(), size);
    ASSERT_EQ(vector.survey(text), TextSurvey());
    for (char& byte : bytes) {
      for (const char odd : {'\0', '\x80', 'a'}) {
        byte = odd;
        ASSERT_EQ(vector.survey(text), portable.survey(text));
      }
    }
  }
}

// Validity changes only at these values, so they stand for all bytes.
TEST_P(VectorKernels, ValidateEverySequenceOfBoundaryBytes) {
  constexpr std::string_view leads =
      "\x7F\x80\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xEC\xED\xEE\xEF\xF0\xF1\xF3\xF4\xF5\xF8\xFF";
  constexpr std::string_view followers = "\x7F\x80\x8F\x90\x9F\xA0\xBF\xC2\xE1";
  std::vector<std::string> sequences;
  for (const char lead : leads) sequences.push_back({lead});
  for (std::size_t i = 0; sequences[i].size() < 4; ++i) {
    for (const char follower : followers) sequences.push_back(sequences[i] + follower);
  }
  for (const std::string& encoded : sequences) {
    // At the start, across the edges of vectors of each width, and at the very end.
    for (const std::size_t edge : {4U, 16U, 32U, 64U, 272U, 288U, 320U}) {
      for (std::size_t tries = encoded.size() <= 2 ? 40 : 1; tries > 0; --tries) {
        std::vector<char> bytes(edge - rng.below(5), 'a');
        bytes.insert(bytes.end(), encoded.begin(), encoded.end());
        bytes.resize(bytes.size() + (rng.one_in(2) ? rng.below(600) : 0), 'a');
        bytes.shrink_to_fit();
        const std::string_view text(bytes.data(), bytes.size());
        ASSERT_EQ(vector.is_valid_utf8(text), portable.is_valid_utf8(text))
            << ::testing::PrintToString(text);
      }
    }
  }
}

std::string name_of_target(const ::testing::TestParamInfo<const Kernels*>& target) {
  std::string name(target.param->name);
  std::erase(name, '-');
  return name;
}

INSTANTIATE_TEST_SUITE_P(AgreeWithThePortableOnes, VectorKernels,
                         ::testing::ValuesIn(available_kernels().begin(),
                                             available_kernels().end() - 1),
                         name_of_target);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(VectorKernels);

#if defined(__x86_64__) || defined(__aarch64__)
TEST(BestKernels, UseVectorsOnThisArchitecture) { EXPECT_NE(best_kernels().name, "portable"); }
#endif

}  // namespace
}  // namespace kleene::detail
