/// What is known of a program, as lines of text. They hold names and positions but no ids, which
/// depend on past edits, so that an edited document and a fresh one must give the same lines.

#pragma once

#include <string>
#include <vector>

#include "analysis/checks/finding.hpp"

namespace tipls {
class Program;
class SyntaxTree;
}  // namespace tipls

namespace tipls::testing {

/// A tree's statements, their expressions and errors, and its comments.
std::string snapshot(const SyntaxTree& tree);
/// A program's names, graphs, node effects and repeated expressions.
std::string snapshot(const Program& program);
std::string snapshot(const std::vector<Finding>& findings);

/// The first line in which the two differ, or "" if there is none.
std::string first_difference(const std::string& edited, const std::string& fresh);

}  // namespace tipls::testing
