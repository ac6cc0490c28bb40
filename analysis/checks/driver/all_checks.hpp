/// The kinds of check, and the checks of each kind that check_table.def names.

#pragma once

#include <type_traits>
#include <vector>

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/language/syntax/printer.hpp"
#include "analysis/language/syntax/quote.hpp"

namespace tipls {

class Program;
class Types;

/// Prints an expression between backticks, for a message.
inline std::string quoted(const Expr& expr, Language language = Language::tip) {
    return quote(print(expr, language));
}

/// A quick check. It runs again after a change to the leaf, to the facts before or after the leaf,
/// to a range given to Reporter::watch(), or within the branch or loop that the leaf heads. It may
/// depend on nothing else.
using LeafCheck = void(Facts&, const Statement& leaf, Reporter&);

/// A quick check. It runs after every edit to the function, so it reads the StatementIndex and not
/// all statements.
using FunctionCheck = void(const Function&, Reporter&);

/// A quick check. It runs for every request, so it reads neither all statements nor all functions.
/// It may remove findings of a LeafCheck or FunctionCheck, if it reports their cause instead.
using FileCheck = void(const Program&, TrackedFindings& findings, Reporter&);

/// A slow check. It runs again when the function's types have been inferred again.
using TypeCheck = void(Types&, const Function&, Reporter&);

/// A slow check of a whole function, whose CFG is reliable but may have opaque nodes. Its actions
/// may refer to the Facts.
using SlowCheck = void(Facts&, Reporter&);

#define TIPLS_CODE(code, name, severity, fading, summary, checks) checks
#define TIPLS_CHECK(Kind, function) Kind function;
#include "analysis/checks/check_table.def"
#undef TIPLS_CHECK

template <class Wanted>
std::vector<Wanted*> checks_of_kind() {
    std::vector<Wanted*> checks;
#define TIPLS_CHECK(Kind, function) \
    if constexpr (std::is_same_v<Kind, Wanted>) checks.push_back(function);
#include "analysis/checks/check_table.def"
#undef TIPLS_CHECK
#undef TIPLS_CODE
    return checks;
}

}  // namespace tipls
