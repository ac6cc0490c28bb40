/// What a course tool that checks types still refuses in a program that tipls accepts.

#pragma once

#include <map>
#include <vector>

#include "analysis/language/types/inference.hpp"
#include "analysis/language/types/mention_graph.hpp"

namespace tipls {

using ErrorsByFunction = std::map<FunctionId, std::vector<TypeError>>;

/// One use of a function can decide the type of all others, so this infers the whole program. It
/// lists only the functions that have errors.
ErrorsByFunction errors_under_tool_rules(const Program& program, const MentionGraph& mentions,
                                         const InferenceSources& sources);

/// Whether the group cannot affect what that finds in other functions, nor they what it finds in
/// the group. That is so if all types by which they meet are fixed already.
bool is_self_contained(MentionGraph::Group group, const MentionGraph& mentions,
                       const InferenceSources& sources);

/// Whether the tool accepts a self-contained group.
bool tool_accepts(const Program& program, MentionGraph::Group group,
                  const InferenceSources& sources);

}  // namespace tipls
