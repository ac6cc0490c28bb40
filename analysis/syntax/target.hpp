#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace tipls {

/// The course tool that a file is written for.
enum class Target : std::uint8_t { any, aarhus, tipc, sipc };

/// What is asked for outside the file. The flag goes over a `// tipls: target` comment, and the
/// comment over the setting.
struct TargetChoice {
    Target setting = Target::any;
    std::optional<Target> flag;

    bool operator==(const TargetChoice&) const = default;
};

/// What is true of one tool.
struct Tool {
    Target target;
    std::string_view name;     ///< As users write it: "aarhus".
    std::string_view title;    ///< As messages call it: "the Aarhus tool".
    std::string_view summary;  ///< For a menu.
};

/// In the order of Target.
std::span<const Tool> all_tools();
const Tool& tool_of(Target target);
std::optional<Target> target_named(std::string_view name);

}  // namespace tipls
