// The recursive-descent parsers, one for each dialect. Each reads a whole pattern or throws Error.
// Their functions that can reach a group are Recursive (util/recursive.hpp), to spare the stack.
#pragma once

#include "syntax/ast.hpp"
#include "syntax/reader.hpp"

namespace kleene::detail {

Ast parse_course(Reader& reader);
Ast parse_posix(Reader& reader);  // basic or extended, by the reader's options
Ast parse_perl(Reader& reader);

}  // namespace kleene::detail
