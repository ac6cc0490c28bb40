#include "analysis/syntax/target.hpp"

#include <algorithm>
#include <array>

namespace tipls {
namespace {

constexpr auto tool_table = std::to_array<Tool>({
    {Target::any, "any", "tipls", "Accept what any tool accepts, and read it as tipc does"},
    {Target::aarhus, "aarhus", "the Aarhus tool", "The TIP tool of Aarhus University"},
    {Target::tipc, "tipc", "tipc", "The tipc compiler"},
    {Target::sipc, "sipc", "sipc", "tipc with the SIP additions"},
});

}  // namespace

std::span<const Tool> all_tools() {
    return tool_table;
}

const Tool& tool_of(Target target) {
    return tool_table.at(static_cast<std::size_t>(target));
}

std::optional<Target> target_named(std::string_view name) {
    const auto found = std::ranges::find(tool_table, name, &Tool::name);
    return found == tool_table.end() ? std::nullopt : std::optional(found->target);
}

}  // namespace tipls
