#include "analysis/language/semantics/function_names.hpp"

#include <algorithm>

namespace tipls {

void FunctionNames::add(const Statement& function) {
    auto& namesakes = definitions_[std::string(function.exprs[0].text)];
    const auto is_earlier = [&](const Statement* other) {
        return other->span.begin() < function.span.begin();
    };
    namesakes.insert(std::ranges::partition_point(namesakes, is_earlier), &function);
}

void FunctionNames::remove(const Statement& function) {
    const auto found = definitions_.find(function.exprs[0].text);
    std::erase(found->second, &function);
    if (found->second.empty()) definitions_.erase(found);
}

std::span<const Statement* const> FunctionNames::definitions_of(std::string_view name) const {
    const auto found = definitions_.find(name);
    if (found == definitions_.end()) return {};
    return found->second;
}

}  // namespace tipls
