#pragma once

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/language/syntax/views.hpp"

namespace tipls {

/// The functions of a file, by name.
class FunctionNames {
public:
    void add(const Statement& function) {
        auto& namesakes = definitions_[std::string(ast::Function(function).name().text)];
        const auto is_earlier = [&](const Statement* other) {
            return other->span.begin() < function.span.begin();
        };
        namesakes.insert(std::ranges::partition_point(namesakes, is_earlier), &function);
    }
    void remove(const Statement& function) {
        const auto found = definitions_.find(ast::Function(function).name().text);
        std::erase(found->second, &function);
        if (found->second.empty()) definitions_.erase(found);
    }

    /// The functions of this name, in source order. A call means the first; any other is an error.
    std::span<const Statement* const> definitions_of(std::string_view name) const {
        const auto found = definitions_.find(name);
        if (found == definitions_.end()) return {};
        return found->second;
    }
    /// How many different names there are.
    std::size_t size() const { return definitions_.size(); }
    bool contains(std::string_view name) const { return definitions_.contains(name); }

private:
    std::map<std::string, std::vector<const Statement*>, std::less<>> definitions_;
};

}  // namespace tipls
