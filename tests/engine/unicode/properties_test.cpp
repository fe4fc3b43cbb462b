// Named classes and case folding, against facts from the Unicode standard and the C locale.
#include "unicode/properties.hpp"

#include <gtest/gtest.h>

#include <cwctype>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "unicode/tables.hpp"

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
  EXPECT_EQ(property_class("Lu") & some, set_of_letters(U"A"));
  EXPECT_EQ(property_class("L") & some, set_of_letters(U"Aaλ語"));
  EXPECT_EQ(property_class("Greek") & some, set_of_letters(U"λ"));
}

TEST(UnicodeClasses, AreFoundByEverySpelling) {
  for (const char* name : {"ll", "Lowercase_Letter", "lowercase letter", " LOWER-CASE\tLETTER ",
                           "IsLl", "gc=Ll", "gc:Ll", "General Category = Lowercase_Letter"}) {
    EXPECT_EQ(property_class(name), property_class("Ll")) << name;
  }
  for (const char* name : {"Grek", "isGreek", "sc=Greek", "Script:grek"})
    EXPECT_EQ(property_class(name), property_class("Greek")) << name;
  for (const char* name : {"space", "WSpace", "WSpace=Y", "White Space: true"})
    EXPECT_EQ(property_class(name), property_class("White_Space")) << name;
  for (const char* name : {"LC", "L&", "Cased_Letter"})
    EXPECT_EQ(property_class(name) & set_of_letters(U"Aaǅʰ語"), set_of_letters(U"Aaǅ")) << name;
  EXPECT_EQ(property_class("ASCII=No"), all_code_points() - property_class("ASCII"));
}

TEST(UnicodeClasses, AreFoundByEveryNameInTheTables) {
  for (const auto table : {ucd::property_values(), ucd::binary_properties()}) {
    for (const ucd::NamedClass& entry : table) {
      const auto ranges = ucd::ranges().subspan(entry.first, entry.count);
      EXPECT_EQ(property_class(entry.name), CharSet(std::vector(ranges.begin(), ranges.end())))
          << entry.name;
    }
  }
}

TEST(UnicodeClasses, TellAScriptFromItsExtensions) {
  constexpr Symbol prolonged_sound_mark = U'ー';  // Common, but used only with the two kana
  EXPECT_FALSE(property_class("Hiragana").contains(prolonged_sound_mark));
  EXPECT_TRUE(property_class("sc=Common").contains(prolonged_sound_mark));
  EXPECT_TRUE(property_class("scx=Hira").contains(prolonged_sound_mark));
  EXPECT_TRUE(property_class("Script_Extensions=Katakana").contains(prolonged_sound_mark));
  EXPECT_FALSE(property_class("scx=Common").contains(prolonged_sound_mark));
}

TEST(UnicodeClasses, GiveUnassignedCodePointsTheirDefaults) {
  constexpr Symbol gap_in_hebrew = 0x05FF;
  for (const char* name : {"Cn", "C", "Other", "Unknown", "bc=R", "gcb=Other", "Any"})
    EXPECT_TRUE(property_class(name).contains(gap_in_hebrew)) << name;
  EXPECT_FALSE(property_class("Assigned").contains(gap_in_hebrew));
}

TEST(UnicodeClasses, HaveThePropertiesThatPcre2Lacks) {
  const CharSet some = set_of_letters(U"aF\u0663.א \t\u0301");
  EXPECT_EQ(property_class("Word_Break=Hebrew_Letter") & some, set_of_letters(U"א"));
  EXPECT_EQ(property_class("sb=ATerm") & some, set_of_letters(U"."));
  EXPECT_EQ(property_class("Grapheme_Cluster_Break=Extend") & some, set_of_letters(U"\u0301"));
  EXPECT_EQ(property_class("Alnum") & some, set_of_letters(U"aF\u0663א"));
  EXPECT_EQ(property_class("XDigit") & some, set_of_letters(U"aF\u0663"));
  EXPECT_EQ(property_class("Blank") & some, set_of_letters(U" \t"));
  EXPECT_EQ(some - property_class("Graph"), set_of_letters(U" \t"));
  EXPECT_EQ(some - property_class("Print"), set_of_letters(U"\t"));
}

TEST(UnicodeClasses, AreNotFoundByAnUnknownName) {
  for (const char* name : {"Elvish", "", "=", "is", "isisL", "scx", "sc=", "=Greek", "sc=Lu",
                           "gc=Greek", "gc=L=L", "Emoji=maybe", "Other_Math", "Lüü"}) {
    EXPECT_FALSE(find_property(name)) << name;
  }
  EXPECT_FALSE(find_property(std::string("L\0", 2)));
  EXPECT_FALSE(posix_class("vowel"));
  EXPECT_FALSE(ucp_class("vowel"));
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

TEST(WordRules, EachTakeMoreThanTheOneBefore) {
  const CharSet ascii = set_of_letters(U"a_7");
  const CharSet posix = ascii | set_of_letters(U"é語\u0663");
  const CharSet unicode = posix | set_of_letters(U"\u0301\u094D\u20DD‿\u200D");
  const CharSet all = unicode | set_of_letters(U" -@[`{×€²") | CharSet::of(first_raw_byte + 0xE9);
  for (const auto& [rule, words] :
       {std::pair(WordRule::ascii, ascii), std::pair(WordRule::posix, posix),
        std::pair(WordRule::unicode, unicode)}) {
    EXPECT_EQ(word_class(rule) & all, words);
    for (const Range range : all.ranges()) {
      for (Symbol symbol = range.first; symbol <= range.last; ++symbol)
        EXPECT_EQ(is_word_character(symbol, rule), words.contains(symbol)) << symbol;
    }
  }
  EXPECT_EQ(word_class(WordRule::posix) - word_class(WordRule::unicode), CharSet());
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
