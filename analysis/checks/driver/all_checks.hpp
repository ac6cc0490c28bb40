/// The quick checks, each in a file of its own. quick_checks.cpp has the tables that run them.

#pragma once

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/language/cfg/program.hpp"

namespace tipls {

// A check of a leaf runs again when the leaf changes, or the facts before or after it, or what it
// watches, or anything within the branch or loop that it heads. It may depend on nothing else.
void check_leaf_syntax(Facts& facts, const Statement& leaf, Reporter& reporter);
void check_undeclared_names(Facts& facts, const Statement& leaf, Reporter& reporter);
void check_targets(Facts& facts, const Statement& leaf, Reporter& reporter);
void check_leaf_support(Facts& facts, const Statement& leaf, Reporter& reporter);
void check_grouping(Facts& facts, const Statement& leaf, Reporter& reporter);
void check_dead_assignment(Facts& facts, const Statement& leaf, Reporter& reporter);
void check_very_busy(Facts& facts, const Statement& leaf, Reporter& reporter);

// A check of a function runs after every edit to it, so it reads the StatementIndex and not all
// statements.
void check_function_syntax(const Function& function, Reporter& reporter);
void check_undeclared_labels(const Function& function, Reporter& reporter);
void check_duplicate_names(const Function& function, Reporter& reporter);
void check_function_support(const Function& function, Reporter& reporter);
void check_unused_variables(const Function& function, Reporter& reporter);
void check_empty_bodies(const Function& function, Reporter& reporter);

// A check of the file runs for every question, so it reads neither all statements nor all
// functions.
void check_directives(const Program& program, Reporter& reporter);
/// Takes the findings that an attempt at a global variable causes out of `findings`, and reports
/// the cause.
void check_global_variables(const Program& program, std::vector<const TrackedFinding*>& findings,
                            Reporter& reporter);

}  // namespace tipls
