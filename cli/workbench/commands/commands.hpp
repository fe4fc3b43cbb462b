// Each command answers a request and returns the exit status. manual.cpp lists them.
#pragma once

#include <optional>
#include <string>

#include "workbench/request.hpp"

namespace kleene::workbench {

inline constexpr int yes = 0;
inline constexpr int no = 1;
inline constexpr int trouble = 2;

/// For a command that only applies one function of the library to its operands.
int construct(Request& request, Automaton (*unary)(const Automaton&, const Work&));
int construct(Request& request,
              Automaton (*binary)(const Automaton&, const Automaton&, const Work&));

int run_show(Request& request);
int run_minimize(Request& request);
int run_image(Request& request);
int run_preimage(Request& request);
int run_accepts(Request& request);
int run_empty(Request& request);
int run_equiv(Request& request);
int run_subset(Request& request);
int run_isomorphic(Request& request);
int run_classes(Request& request);
int run_regex(Request& request);
int run_simplify(Request& request);
int run_words(Request& request);
int run_pump(Request& request);
int run_compare(Request& request);

/// The answer of a decision as JSON, with `more` members after its two.
std::string decision_json(bool result, const std::optional<std::string>& witness,
                          const std::string& more = "");
/// A JSON list of items that are JSON already.
std::string json_list(const std::vector<std::string>& items);

}  // namespace kleene::workbench
