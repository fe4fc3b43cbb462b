// Finding keys in lines of JSON and logfmt.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "grep/fields/json_fields.hpp"
#include "grep/fields/logfmt_fields.hpp"
#include "support/rng.hpp"

namespace kleene::test {
namespace {

using Json = nlohmann::ordered_json;

std::string random_string(Rng& rng) {
  std::string text;
  for (std::size_t size = rng.below(rng.one_in(4) ? 60 : 6); size > 0; --size)
    text += rng.pick(std::string_view("ab \"\\{}[]:,\n/"));
  return text;
}

Json random_value(Rng& rng, int depth) {
  const std::size_t kind = depth == 0 ? 3 : rng.below(depth < 3 ? 5 : 3);
  if (kind == 0) return rng.one_in(2) ? Json(-1.5) : Json(nullptr);
  if (kind < 3) return random_string(rng);
  Json nested = kind == 3 ? Json::object() : Json::array();
  for (std::size_t size = rng.below(5); size > 0; --size) {
    Json value = random_value(rng, depth + 1);
    (kind == 3 ? nested[random_string(rng)] : nested.emplace_back()) = std::move(value);
  }
  return nested;
}

TEST(JsonFields, AreThoseThatAFullParserFinds) {
  std::size_t members = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    Rng rng(seed);
    const Json object = random_value(rng, 0);
    const std::string line = object.dump(seed % 2 == 0 ? -1 : 1) + R"( "after":1)";
    Json found = Json::object();
    grep::JsonFields fields(line);
    for (grep::Field field; fields.next(field); ++members) {
      found[grep::decode_ascii_escapes(field.key)] =
          field.is_quoted ? Json(grep::decode_ascii_escapes(field.value))
                          : Json::parse(field.value);
    }
    ASSERT_EQ(found, object) << line;
  }
  EXPECT_GT(members, 1000);
}

TEST(JsonFields, TheSearchForAKeyFindsWhatAFullParserDoes) {
  std::size_t found = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    Rng rng(seed);
    Json object = Json::object();
    for (std::size_t size = rng.below(8); size > 0; --size) {
      const std::string key = rng.pick(std::array{"time", "tame", "t", "a,\"time", "msg", "id"});
      const std::array<Json, 5> values{random_string(rng), "time", R"(,"time":1)",
                                       Json::array({1, "time", 2}), Json{{"a", 1}, {"time", 2}}};
      object[key] = rng.pick(values);
    }
    const std::string dumped = object.dump();
    const std::vector<char> line(dumped.begin(),
                                 dumped.end());  // so that a sanitizer sees an overrun
    const std::optional<grep::Field> field =
        grep::find_json_field({line.data(), line.size()}, "time");
    ASSERT_EQ(field.has_value(), object.contains("time")) << dumped;
    if (!field) continue;
    ++found;
    ASSERT_EQ(field->is_quoted ? Json(grep::decode_ascii_escapes(field->value))
                               : Json::parse(field->value),
              object["time"])
        << dumped;
  }
  EXPECT_GT(found, 1000);
}

TEST(JsonFields, APathLeadsThroughObjectsOrNamesADottedKey) {
  const std::string_view line = R"({"a":[{"b":0}],"a":{"x":{"b":1},"b":2},"c.d":{"e":3},"f":"cut)";
  const auto value = [&](std::string_view path) {
    return grep::find_json_field(line, path).value_or(grep::Field{.value = "none"}).value;
  };
  EXPECT_EQ(value("a.b"), "2");
  EXPECT_EQ(value("a.x.b"), "1");
  EXPECT_EQ(value("c.d.e"), "3");
  EXPECT_EQ(value("f"), "cut");
  for (const char* path : {"b", "c", "a.", "a.c", ""}) EXPECT_EQ(value(path), "none") << path;
}

TEST(JsonFields, OnlyEscapesOfAsciiAreDecoded) {
  EXPECT_EQ(grep::decode_ascii_escapes(R"(\u002B\/\u00e9\u12\q\)"), R"(+/\u00e9\u12\q\)");
}

TEST(LogfmtFields, SkipWordsAndWhatIsQuoted) {
  std::string pairs;
  grep::LogfmtFields fields(R"(WARN "x=1 y" a=1 b="c=2 \" d=3" =4 e= f=g=h i="cut)");
  for (grep::Field field; fields.next(field);)
    pairs.append(field.key).append(":").append(field.value).append(";");
  EXPECT_EQ(pairs, R"(a:1;b:c=2 \" d=3;e:;f:g=h;i:cut;)");
}

}  // namespace
}  // namespace kleene::test
