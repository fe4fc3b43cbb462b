// What searches return. All of it refers to the searched text, which must outlive it.
#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "kleene/error.hpp"
#include "kleene/text.hpp"

namespace kleene {

class Regex;

namespace detail {
class MatchIterator;
}

/// A parameter for text that results will refer to. It takes whatever a `std::string_view` does,
/// except a temporary that owns its bytes, as a string does: they would be gone before they are
/// read.
class BorrowedText {
 public:
  template <std::convertible_to<std::string_view> Text>
    requires std::is_trivially_destructible_v<Text>  // as a reference, a pointer or a view is
  // NOLINTNEXTLINE(google-explicit-constructor, bugprone-forwarding-reference-overload)
  constexpr BorrowedText(Text&& text) : text_(std::forward<Text>(text)) {}
  BorrowedText(const std::string&& temporary) = delete;

  [[nodiscard]] constexpr std::string_view str() const { return text_; }

 private:
  std::string_view text_;
};

/// A part of a text. Positions are byte offsets into that text.
class Match {
 public:
  constexpr Match() = default;
  constexpr Match(BorrowedText text, Span span) : text_(text.str().data()), span_(span) {}

  [[nodiscard]] constexpr std::size_t begin() const { return span_.begin; }
  [[nodiscard]] constexpr std::size_t end() const { return span_.end; }
  [[nodiscard]] constexpr std::size_t size() const { return span_.size(); }
  [[nodiscard]] constexpr bool empty() const { return span_.empty(); }
  [[nodiscard]] constexpr Span span() const { return span_; }
  [[nodiscard]] constexpr std::string_view str() const { return {text_ + begin(), size()}; }

 private:
  const char* text_ = nullptr;
  Span span_;
};

/// A line of a text. Its span as a Match leaves out the line ending.
class Line : public Match {
 public:
  constexpr Line() = default;
  constexpr Line(BorrowedText text, Span span, std::size_t next) : Match(text, span), next_(next) {}

  /// The position after the line ending: the start of the next line, or the end of the text.
  [[nodiscard]] constexpr std::size_t next() const { return next_; }

 private:
  std::size_t next_ = 0;
};

/// A match and its groups. Group 0 is the whole match; the others are numbered by their opening
/// parentheses. A number or name that the pattern does not have throws `std::out_of_range`.
class Captures {
 public:
  /// How many groups there are, group 0 included.
  [[nodiscard]] std::size_t size() const { return spans_.size(); }
  [[nodiscard]] Match match() const { return {text_, spans_.at(0)}; }

  /// Nothing if the group took no part in the match.
  [[nodiscard]] std::optional<Match> group(std::size_t number) const {
    const Span span = spans_.at(number);
    if (span.end == std::string_view::npos) return std::nullopt;
    return Match(text_, span);
  }
  [[nodiscard]] std::optional<Match> group(std::string_view name) const;

  /// The group's text; empty if it took no part.
  [[nodiscard]] std::string_view operator[](std::size_t number) const {
    return group(number).value_or(Match()).str();
  }
  [[nodiscard]] std::string_view operator[](std::string_view name) const {
    return group(name).value_or(Match()).str();
  }

 private:
  friend class detail::MatchIterator;

  std::string_view text_;
  std::vector<Span> spans_;
  std::shared_ptr<const std::vector<std::string>> names_;
};

/// A search under way: a range that finds items as they are asked for, and can be read once. The
/// Regex and the text must outlive it. `Item` is Match, Line or Captures.
template <class Item>
class Results {
 public:
  class Iterator {
   public:
    using value_type = Item;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;

    const Item& operator*() const { return results_->item_; }
    const Item* operator->() const { return &results_->item_; }
    Iterator& operator++() {
      results_->advance();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return !results_->has_item_; }

   private:
    friend class Results;
    explicit Iterator(Results& results) : results_(&results) {}

    Results* results_ = nullptr;
  };

  Results(Results&& other) noexcept;
  Results& operator=(Results&& other) noexcept;
  ~Results();

  Iterator begin() {
    if (!has_item_) advance();
    return Iterator(*this);
  }
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }

  /// The name of the engine that searched last, in words for people.
  [[nodiscard]] std::string_view engine() const;
  /// As `kleene::survey` of the whole text, but often free for the part that has been searched.
  [[nodiscard]] TextSurvey survey() const;

 private:
  friend class Regex;
  explicit Results(std::unique_ptr<detail::MatchIterator> source);

  void advance() {
    if (batch_.empty()) return fetch();
    item_ = batch_.front();
    batch_ = batch_.subspan(1);
  }
  void fetch();

  std::unique_ptr<detail::MatchIterator> source_;
  Item item_;
  std::span<const Item> batch_;  // items after `item_` that were found together with it
  bool has_item_ = false;
};

extern template class Results<Match>;
extern template class Results<Line>;
extern template class Results<Captures>;

}  // namespace kleene
