#pragma once

#include <algorithm>

#include "analysis/language/syntax/course_tools.hpp"
#include "analysis/language/syntax/language.hpp"

namespace tipls {

/// How new code must be written in a file, so that every tool that reads the file still can.
/// It is all that a rewrite knows of the text outside its function.
struct Notation {
    Language language = Language::tip;
    Dialect dialect = Dialect::textbook;  ///< The largest dialect that may be written.
    Target target = Target::any;
    ShadowedWords shadowed;

    const Tool& tool() const { return tool_of(target); }

    /// Whether `holds` is true of the target or, if there is none, of some tool with this dialect.
    bool some_tool(auto&& holds) const {
        if (target != Target::any) return holds(tool());
        return std::ranges::any_of(
            all_tools(), [&](const Tool& tool) { return tool.dialect >= dialect && holds(tool); });
    }

    bool operator==(const Notation&) const = default;
};

}  // namespace tipls
