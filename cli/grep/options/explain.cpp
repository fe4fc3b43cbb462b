#include "grep/options/explain.hpp"

#include <stdexcept>

namespace kleene::grep {
namespace {

std::string read_sample(const Policy& policy) {
  const std::optional<Target> target = Walker(policy.walking).next();
  if (!target) return "";
  if (target->kind == Target::Kind::unreadable)
    throw std::runtime_error(target->path + ": " + target->problem);
  if (target->kind != Target::Kind::file) return "";
  const std::unique_ptr<File> file = target->open();
  Reader reader(*file, policy.reading, policy.splitter, [&] { file->wait(); });
  Block block;
  return std::string(reader.next(block) ? block.text : "");
}

}  // namespace

std::string explain(const Policy& policy) {
  const std::string sample = read_sample(policy);
  std::string text = policy.selecting.query.main.explain(sample);
  for (const Regex& regex : policy.selecting.query.required)
    text += "\n--and\n" + regex.explain(sample);
  for (const Regex& regex : policy.selecting.query.forbidden)
    text += "\n--not\n" + regex.explain(sample);
  return text;
}

}  // namespace kleene::grep
