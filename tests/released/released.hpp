#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <string>
#include <string_view>

#include "tests/client/editor.hpp"

/// What version 0.1.0 (commit 38737e2) offered, and so must go on working. The lists in this folder
/// are written out, and not read from the program's own tables, so that a loss shows.
/// They only ever grow.
namespace tipls::testing {

inline const Strings released_codes{
    "syntax-error",     "undeclared-name",     "duplicate-name",     "invalid-target",
    "too-large",        "type-error",          "dead-assignment",    "unused-result",
    "unused-variable",  "very-busy",           "uninitialized",      "redundant-expression",
    "loop-invariant",   "partially-dead",      "constant-condition", "unreachable-code",
    "division-by-zero", "index-out-of-bounds", "null-dereference"};

inline const Strings released_analyses{
    "live",     "truly-live",  "very-busy",  "available", "available-assignments",
    "reaching", "initialized", "constants",  "copies",    "intervals",
    "signs",    "delayable",   "dominators", "points-to"};

inline const Strings released_solvers{"recursive", "worklist", "round-robin", "naive",
                                      "semi-naive"};

/// Whether `actual` has all that `released` has. Objects may have gained members, and arrays
/// elements.
inline bool keeps(const Json& actual, const Json& released) {
    if (!released.is_structured() || actual.type() != released.type()) return actual == released;
    if (released.is_object()) {
        return std::ranges::all_of(
            released.get_ref<const Json::object_t&>(), [&](const auto& member) {
                return actual.contains(member.first) && keeps(actual[member.first], member.second);
            });
    }
    auto next = actual.begin();
    for (const Json& element : released) {
        next =
            std::find_if(next, actual.end(), [&](const Json& now) { return keeps(now, element); });
        if (next == actual.end()) return false;
        ++next;
    }
    return !released.empty() || actual.empty();
}

inline void expect_kept(const Json& actual, std::string_view released) {
    INFO("now: ", actual.dump(), "\nreleased: ", std::string(released));
    CHECK(keeps(actual, Json::parse(released)));
}

}  // namespace tipls::testing
