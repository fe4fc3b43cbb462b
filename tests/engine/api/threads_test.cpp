// The public classes, shared by threads. Each thread checks answers that are known in advance.
#include <gtest/gtest.h>

#include <latch>
#include <string>
#include <thread>
#include <vector>

#include "api/access.hpp"
#include "kleene/regex.hpp"
#include "kleene/regex_set.hpp"
#include "kleene/stream_matcher.hpp"

namespace kleene::test {
namespace {

constexpr std::size_t thread_count = 4;

// The threads start together, so that they race to build whatever is built on first use.
template <class Work>
void in_threads(Work work) {
  std::latch start(thread_count);
  std::vector<std::jthread> threads;
  threads.reserve(thread_count);
  for (std::size_t number = 0; number < thread_count; ++number) {
    threads.emplace_back([&, number] {
      start.arrive_and_wait();
      work(number);
    });
  }
}

// Each thread searches a log of its own, so it would notice being given another thread's results.
std::string log_with_logins(std::size_t count, const std::string& user) {
  std::string log;
  for (std::size_t i = 0; i < count; ++i) log += "nothing to see\nlogin user=" + user + " ok\n";
  return log;
}

TEST(Threads, ShareOneRegexInEveryEngineAndStage) {
  const std::string_view pattern = R"(\w+ user=(?<name>\w+)(?= ok))";
  const detail::Tuning eager{.forced_prefilter = detail::PrefilterKind::packed_bytes,
                             .bytes_before_minimizing = 64,
                             .min_interleaved_bytes = 64};
  for (const Engine engine : {Engine::automatic, Engine::nfa, Engine::lazy, Engine::dfa}) {
    for (const bool filter : {false, true}) {
      const Regex regex =
          detail::PrivateAccess::regex({&pattern, 1}, {.engine = engine, .filter = filter}, eager);
      in_threads([&](std::size_t number) {
        const std::string user = "u" + std::to_string(number);
        const std::string log = log_with_logins(20 + number, user);
        for (int round = 0; round < 10; ++round) {
          EXPECT_TRUE(regex.is_match(log));
          EXPECT_FALSE(regex.full_match(log));
          EXPECT_EQ(std::ranges::distance(regex.lines(log)), 20 + number);
          EXPECT_EQ(regex.captures(log).value()["name"], user);
          auto matches = regex.find_all(log);
          EXPECT_EQ(std::ranges::distance(matches), 20 + number);
          // The threads did race to build the minimal DFA.
          if (engine == Engine::automatic && !filter) {
            EXPECT_EQ(matches.engine(), "minimal DFA");
          }
        }
      });
    }
  }
}

TEST(Threads, ShareOneListAndOneSet) {
  std::vector<std::string> users(100);
  for (std::size_t i = 0; i < users.size(); ++i) users[i] = "=u" + std::to_string(i) + " ";
  const Regex list = Regex::any_of(users, {.ignore_case = true});
  const RegexSet set(users);
  in_threads([&](std::size_t number) {
    const std::string log = log_with_logins(20 + number, "u" + std::to_string(number));
    for (int round = 0; round < 50; ++round) {
      EXPECT_EQ(std::ranges::distance(list.lines(log)), 20 + number);
      EXPECT_EQ(set.matches(log), std::vector{number});
    }
  });
}

TEST(Threads, CopyOneRegexAndMakeStreamsOfIt) {
  const Regex regex("a+b");
  in_threads([&](std::size_t number) {
    const std::vector<Regex> copies(10, regex);
    for (const Regex& copy : copies) {
      StreamMatcher stream(copy);
      stream.feed(std::string(number + 1, 'a') + "b");
      EXPECT_EQ(stream.match_end(), number + 2);
    }
  });
}

TEST(Threads, FinishASearchThatAnotherBegan) {
  const Regex regex("\\d+");
  std::vector<Results<Match>> searches;
  for (std::size_t i = 0; i < thread_count; ++i) {
    searches.push_back(regex.find_all("1 22 333"));
    EXPECT_EQ(searches.back().begin()->str(), "1");
  }
  in_threads([&](std::size_t number) {
    Results<Match> search = std::move(searches[number]);
    EXPECT_EQ((++search.begin())->str(), "22");
    EXPECT_EQ(regex.find("x 4444").value().str(), "4444");
  });
}

}  // namespace
}  // namespace kleene::test
