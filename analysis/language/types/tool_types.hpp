#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "analysis/language/types/errors.hpp"
#include "analysis/language/types/scheme.hpp"

namespace tipls {

class Function;
class Program;

/// A function of a program that has a type under tipls's own rules.
struct TypedFunction {
    const Function* function;
    const Scheme* scheme;
    bool is_recursive;
};

/// What a tool that checks types still refuses in such a program. Callees come before callers.
/// One use of a function can decide the type of all others, so this costs a pass over all of them.
std::unordered_map<const Function*, std::vector<TypeError>> errors_under_tool_rules(
    const Program& program, std::span<const TypedFunction> functions);

}  // namespace tipls
