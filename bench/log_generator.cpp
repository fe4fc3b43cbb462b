// Each log entry is a template, drawn by weight, whose % codes are filled with random values.
#include "log_generator.hpp"

#include <array>
#include <ctime>
#include <initializer_list>
#include <random>
#include <string_view>

namespace kleene::bench {
namespace {

struct Template {
  unsigned weight;
  std::string_view text;  // `Writer::expand` knows what follows a %
};

constexpr auto templates = std::to_array<Template>({
    {9000, "%T INFO [worker-%n] %c: request %u took %N ms\n"},
    {9000, "%T INFO [main] %c: stored block blk_%N%N of size %N from /%i:%N\n"},
    {6000, "%T DEBUG [pool-%n] %c: %w %w %w the %w for tenant %h\n"},
    {6000, "%T INFO [scheduler] %c: task %n of stage %n is now %w\n"},
    {5000, "%T INFO [cache] %c: the %w %w was %w after the %w %w\n"},
    {7000, "%T web: %i - %U \"GET /%w/%w?page=%n HTTP/1.1\" 200 %N\n"},
    {300, "%T web: %i - %U \"POST /api/%w HTTP/1.1\" 50%d %N\n"},
    {2000, "%T sshd[%N]: Accepted publickey for %U from %i port %N\n"},
    {1200, "%T sshd[%N]: Failed password for %U from %i port %N ssh2\n"},
    {400, "%T sshd[%N]: Failed password for invalid user %w from %i port %N ssh2\n"},
    {1500, "%T WARN [worker-%n] %c: %w is slow, retry %d\n"},
    {300, "%T WARN [client] %c: Connection reset by %i after a timeout\n"},
    {150,
     "%T ERROR [worker-%n] %c: cannot %w the %w\njava.io.IOException: the %w is closed\n"
     "\tat %c.%w(Source.java:%n)\n\tat %c.%w(Source.java:%n)\n\tat "
     "java.lang.Thread.run(Thread.java:%n)\n"},
    {1, "%T FATAL [main] %c: No space left on device\n"},
});

class Writer {
 public:
  explicit Writer(std::uint32_t seed) : random_(seed) {}

  std::string write(std::size_t bytes) && {
    unsigned total = 0;
    for (const Template& entry : templates) total += entry.weight;
    while (log_.size() < bytes) {
      const Template* entry = templates.data();
      for (unsigned draw = below(total); draw >= entry->weight; ++entry) draw -= entry->weight;
      for (std::size_t at = 0; at < entry->text.size(); ++at) {
        if (entry->text[at] == '%') {
          expand(entry->text[++at]);
        } else {
          log_ += entry->text[at];
        }
      }
    }
    return std::move(log_);
  }

 private:
  // The standard distributions differ between libraries.
  unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }
  void pick(std::initializer_list<std::string_view> words) {
    log_ += words.begin()[below(words.size())];
  }
  void hex(std::initializer_list<int> groups) {
    for (const int& digits : groups) {
      if (&digits != groups.begin()) log_ += '-';
      for (int i = 0; i < digits; ++i) log_ += "0123456789abcdef"[below(16)];
    }
  }

  void timestamp() {
    milliseconds_ += below(60);
    const std::time_t seconds = milliseconds_ / 1000;
    std::tm fields{};
    std::array<char, 32> text{};
    log_.append(text.data(),
                std::strftime(text.data(), text.size(), "%F %T,", gmtime_r(&seconds, &fields)));
    log_ += std::to_string(1000 + milliseconds_ % 1000).substr(1);
  }

  // A few thousand addresses, some far more often than others.
  void address() {
    const unsigned host = below(below(4000) + 1);
    for (const unsigned part : {10 + host % 7 * 30, host * 37 % 256, host / 16})
      log_ += std::to_string(part) + ".";
    log_ += std::to_string(host * 11 % 254 + 1);
  }

  void expand(char code) {
    switch (code) {
      case 'T': return timestamp();
      case 'i': return address();
      case 'u': return hex({8, 4, 4, 4, 12});
      case 'h': return hex({32});
      case 'U': return pick({"root", "admin", "deploy", "backup", "git", "www"});
      case 'c':
        log_ += "org.example.";
        return pick({"store.BlockManager", "net.Dispatcher", "auth.TokenCache", "jobs.Planner"});
      case 'w':
        return pick({"index", "queue", "lease", "flush", "replica", "snapshot", "open", "renewed",
                     "segment", "commit", "report", "session", "cart", "search", "ready",
                     "pending"});
      default:  // %d, %n and %N are numbers of growing size
        log_ += std::to_string(below(code == 'd' ? 4 : code == 'n' ? 200 : 65536));
    }
  }

  std::mt19937 random_;
  std::int64_t milliseconds_ = 1'709'251'200'000;  // 2024-03-01
  std::string log_;
};

}  // namespace

std::string generate_log(std::size_t bytes, std::uint32_t seed) {
  return Writer(seed).write(bytes);
}

}  // namespace kleene::bench
