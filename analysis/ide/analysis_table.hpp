/// The analyses that users can ask for by name, with their facts as text.

#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/language/cfg/graph.hpp"

namespace tipls {
class Document;
class Facts;
class Function;
}  // namespace tipls

namespace tipls::ide {

struct Table;
struct Worksheet;
struct WorksheetOptions;

/// Sorted facts such as "x", "a+b", "(x,1)" and "i=[0,9]". Nothing where the analysis finds no
/// path.
using FactList = std::optional<std::vector<std::string>>;

/// Solves and spells out the facts of those nodes that it is asked about.
class FactReader {
public:
    virtual ~FactReader() = default;
    virtual FactList before(NodeId node) = 0;
    virtual FactList after(NodeId node) = 0;

    /// For readers who see no labels: "(x,line 7)" in place of "(x,3)".
    bool by_line = false;
};

struct AnalysisInfo {
    std::string_view name;  ///< As users write it: "very-busy".
    std::string_view summary;
    /// The reader is valid until the next edit.
    std::unique_ptr<FactReader> (*open)(Document& document, const Function& function);
    /// Solves the whole function with a solver of the user's choice. Null for an analysis that has
    /// no equation for each node.
    Worksheet (*work_out)(Facts& facts, const WorksheetOptions& options) = nullptr;
    /// What follows from the facts, such as def-use chains. May be null.
    Table (*conclude)(Facts& facts) = nullptr;
};

std::span<const AnalysisInfo> all_analyses();
std::vector<std::string> analysis_names();
/// Null if there is none.
const AnalysisInfo* analysis_named(std::string_view name);

}  // namespace tipls::ide
