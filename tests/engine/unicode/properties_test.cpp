// Named classes and case folding, against facts from the Unicode standard and the C locale.
#include "unicode/properties.hpp"

#include <gtest/gtest.h>

#include <cwctype>
#include <string_view>

namespace kleene::detail {
namespace {

constexpr Symbol kelvin_sign = 0x212A;

CharSet set_of_letters(std::u32string_view letters) {
  CharSet set;
  for (const Symbol letter : letters) set |= CharSet::of(letter);
  return set;
}

TEST(UnicodeClasses, LeaveSurrogatesOutOfAllCodePoints) {
  EXPECT_EQ(all_code_points(), CharSet({{0, 0xD7FF}, {0xE000, 0x10FFFF}}));
}

TEST(UnicodeClasses, AreFoundByCategoryOrScript) {
  EXPECT_EQ(property_class("Zl"), CharSet::of(0x2028));
  EXPECT_EQ(property_class("Cc"), CharSet({{0, 0x1F}, {0x7F, 0x9F}}));
  const CharSet some = set_of_letters(U"Aaλ語1");
  EXPECT_EQ(property_class("Lu").value() & some, set_of_letters(U"A"));
  EXPECT_EQ(property_class("L").value() & some, set_of_letters(U"Aaλ語"));
  EXPECT_EQ(property_class("Greek").value() & some, set_of_letters(U"λ"));
}

TEST(UnicodeClasses, AreNotFoundByAnUnknownName) {
  EXPECT_FALSE(property_class("Elvish"));
  EXPECT_FALSE(property_class(""));
  EXPECT_FALSE(posix_class("vowel"));
}

TEST(UnicodeClasses, OfPosixAgreeWithTheCLibraryOnAscii) {
  for (const char* name : {"alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print",
                           "punct", "space", "upper", "xdigit"}) {
    CharSet expected;
    for (Symbol symbol = 0; symbol <= last_ascii; ++symbol) {
      if (std::iswctype(symbol, std::wctype(name)) != 0) expected |= CharSet::of(symbol);
    }
    EXPECT_EQ(posix_class(name, last_ascii), expected) << name;
  }
}

TEST(UnicodeClasses, AreCutInsideARange) {
  EXPECT_EQ(posix_class("alpha", 'c'), CharSet({{'A', 'Z'}, {'a', 'c'}}));
  EXPECT_EQ(posix_class("alpha", '9'), CharSet());
}

TEST(UnicodeClasses, TakeLettersDigitsAndTheUnderscoreAsWordCharacters) {
  EXPECT_EQ(word_class(last_ascii), CharSet({{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}));
  for (const Symbol symbol : std::u32string_view(U"a_7é語\u0663")) {
    EXPECT_TRUE(is_word_character(symbol) && word_class().contains(symbol)) << symbol;
  }
  for (const Symbol symbol : std::u32string_view(U" -@[`{×€")) {
    EXPECT_FALSE(is_word_character(symbol) || word_class().contains(symbol)) << symbol;
  }
  EXPECT_FALSE(is_word_character(first_raw_byte + 0xE9));
}

TEST(CaseRules, DifferBeyondAscii) {
  const CharSet letters = set_of_letters(U"kié1");
  EXPECT_EQ(with_all_cases(letters, CaseRule::ascii), set_of_letters(U"kKiIé1"));
  EXPECT_EQ(with_all_cases(letters, CaseRule::folding), set_of_letters(U"kK\u212AiIéÉ1"));
  EXPECT_EQ(with_all_cases(letters, CaseRule::uppercase), set_of_letters(U"kKiIıéÉ1"));
}

TEST(CaseRules, ReachAllCasesFromEachOfThem) {
  for (const Symbol sigma : {U'Σ', U'σ', U'ς'}) {
    EXPECT_EQ(with_all_cases(CharSet::of(sigma), CaseRule::folding), set_of_letters(U"Σσς"));
  }
}

TEST(CaseRules, AddTheCasesOutsideARangeThatHoldsSome) {
  EXPECT_EQ(with_all_cases({{'K', 'k'}}, CaseRule::folding),
            CharSet({{'A', 'z'}, {U'ſ', U'ſ'}, {kelvin_sign, kelvin_sign}}));
}

TEST(CaseRules, PickTheSmallAsciiLetterOrElseTheLowestAsCanonical) {
  EXPECT_EQ(canonical_case('K', CaseRule::folding), U'k');
  EXPECT_EQ(canonical_case(kelvin_sign, CaseRule::folding), U'k');
  EXPECT_EQ(canonical_case(kelvin_sign, CaseRule::uppercase), kelvin_sign);
  EXPECT_EQ(canonical_case(U'ς', CaseRule::folding), U'Σ');
  EXPECT_EQ(canonical_case(U'é', CaseRule::ascii), U'é');
  EXPECT_EQ(canonical_case('@', CaseRule::folding), U'@');
}

}  // namespace
}  // namespace kleene::detail
