#include "analysis/checks/finding.hpp"

#include <algorithm>
#include <array>

namespace tipls {
namespace {

using enum Severity;

constexpr auto code_table = std::to_array<CodeInfo>({
    {Code::syntax_error, "syntax-error", error, false, "The text does not follow the grammar"},
    {Code::undeclared_name, "undeclared-name", error, false, "A name is not declared"},
    {Code::duplicate_name, "duplicate-name", error, false, "A name is declared twice"},
    {Code::invalid_target, "invalid-target", error, false,
     "Something that is no place is assigned to, or has its address taken"},
    {Code::too_large, "too-large", error, false, "The program exceeds a limit"},
    {Code::type_error, "type-error", error, false, "No type fits"},
    {Code::unsupported, "unsupported", error, false, "The target refuses this"},
    {Code::surprising_grouping, "surprising-grouping", warning, false,
     "The target groups this unlike ordinary arithmetic"},
    {Code::dangling_pointer, "dangling-pointer", warning, false,
     "A pointer or record outlives its stack frame"},
    {Code::missing_field, "missing-field", warning, false, "The record never has this field"},
    {Code::dead_assignment, "dead-assignment", warning, true, "An assigned value is never used"},
    {Code::unused_result, "unused-result", hint, false,
     "An assignment is there only for the effect of its right side"},
    {Code::unused_variable, "unused-variable", hint, true, "A variable is never mentioned"},
    {Code::very_busy, "very-busy", hint, false,
     "One evaluation before a branch or loop can replace several"},
    {Code::uninitialized, "uninitialized", warning, false, "A read may come before any write"},
    {Code::redundant_expression, "redundant-expression", hint, false,
     "A value is computed again although it is available"},
    {Code::loop_invariant, "loop-invariant", hint, false,
     "An expression has the same value in every round of a loop"},
    {Code::partially_dead, "partially-dead", hint, false,
     "An assigned value is used on some paths only"},
    {Code::constant_condition, "constant-condition", hint, false,
     "A test always has the same outcome"},
    {Code::unreachable_code, "unreachable-code", hint, true, "No run gets here"},
    {Code::division_by_zero, "division-by-zero", warning, false, "The divisor is always zero"},
    {Code::index_out_of_bounds, "index-out-of-bounds", warning, false,
     "The index is always outside the array"},
    {Code::null_dereference, "null-dereference", warning, false, "The pointer is always null"},
    {Code::empty_body, "empty-body", warning, false,
     "A `;` ends a branch or loop before what is laid out as its body"},
    {Code::bad_directive, "bad-directive", warning, false,
     "A `// tipls:` comment has an unknown word, code or variable"},
});

static_assert(std::ranges::is_sorted(code_table, {}, &CodeInfo::code) &&
                  static_cast<std::size_t>(code_table.back().code) + 1 == code_table.size(),
              "the table is indexed by Code");

}  // namespace

std::span<const CodeInfo> all_codes() {
    return code_table;
}

const CodeInfo& info(Code code) {
    return code_table.at(static_cast<std::size_t>(code));
}

std::optional<Code> code_named(std::string_view name) {
    const auto found = std::ranges::find(code_table, name, &CodeInfo::name);
    return found == code_table.end() ? std::nullopt : std::optional(found->code);
}

}  // namespace tipls
