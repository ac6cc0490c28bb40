#pragma once

#include <string_view>
#include <vector>

#include "analysis/ide/navigation/mentions.hpp"

namespace tipls::ide {

/// Whether both stand for the same variable, function, label or field.
bool mean_the_same(const Program& program, const Mention& a, const Mention& b);

/// All mentions of what `mention` stands for, itself included, in source order.
std::vector<Mention> references_to(const Program& program, const Mention& mention);

/// Its declarations. A variable that needs none is defined by its first mention, and a field that
/// no record literal has by the assignments to it.
std::vector<Mention> definitions_of(const Program& program, const Mention& mention);

/// The function that the mention defines or stands for, or null.
const Function* function_meant_by(const Program& program, const Mention& mention);

/// Where `// tipls: live-at-exit` comments list a name. They speak of the fragment's variables.
std::vector<Range> live_at_exit_entries(const SyntaxTree& tree, std::string_view name);

}  // namespace tipls::ide
