// Searching a text that is cut into chunks.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string_view>

#include "engine/exec/helpers.hpp"
#include "exec/stream_search.hpp"

namespace kleene::detail::unit_test {
namespace {

TEST(StreamSearch, FindsTheSameEndWhereverTheTextIsCut) {
  constexpr std::string_view text = "aé aé\r-éaé aé\r\naé";
  StreamSearch search(tree_of("\\baé$", {.unicode_classes = true}),
                      {.format = {.lines = LineEnding::crlf}});
  for (std::size_t cut = 0; cut <= text.size(); ++cut) {
    search.reset();
    search.feed(text.substr(0, cut));
    search.feed(text.substr(cut));
    EXPECT_EQ(search.match_end(), text.find("\r\n")) << cut;
  }
}

}  // namespace
}  // namespace kleene::detail::unit_test
