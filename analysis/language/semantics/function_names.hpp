#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/language/syntax/tree.hpp"

namespace tipls {

/// The functions of a file, by name.
class FunctionNames {
public:
    void add(const Statement& function);
    void remove(const Statement& function);

    /// In source order. A call means the first; any other is an error.
    std::span<const Statement* const> definitions_of(std::string_view name) const;
    bool contains(std::string_view name) const { return definitions_.contains(name); }

private:
    std::map<std::string, std::vector<const Statement*>, std::less<>> definitions_;
};

}  // namespace tipls
