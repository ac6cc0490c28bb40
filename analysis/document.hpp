#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "analysis/base/cancellation.hpp"
#include "analysis/checks/finding.hpp"
#include "analysis/language/syntax/course_tools.hpp"
#include "analysis/language/syntax/language.hpp"
#include "analysis/language/syntax/text.hpp"
#include "analysis/transform/editing/action.hpp"
#include "analysis/transform/editing/rejected_rewrite.hpp"
#include "analysis/transform/passes/all_passes.hpp"
#include "analysis/transform/passes/optimized.hpp"

namespace tipls {

class Facts;
class Function;
class Program;
class WholeProgram;

enum class Depth : std::uint8_t {
    /// Redoes only what the edits since the last call affected, and is never cancelled.
    /// The slow checks' earlier findings are included, moved along with the text.
    quick,
    /// Also runs the slow checks near the last edit, which is quick in any file. May throw
    /// Cancelled.
    edited,
    /// Brings all slow checks up to date. May throw Cancelled.
    full,
};

struct FindingOptions {
    CodeSet disabled;
    /// Past this number the most severe findings are kept, and among equals the first.
    std::size_t limit = std::numeric_limits<std::size_t>::max();
};

struct Findings {
    std::vector<Finding> shown;  ///< In source order.
    std::size_t left_out = 0;
};

struct Offer {
    Action action;
    std::optional<Finding> finding;  ///< What the action fixes, if anything.
};

/// Running totals since the document was opened.
struct Work {
    std::size_t statements_parsed = 0;
    std::size_t evaluations = 0;  ///< Right-hand sides evaluated for the quick checks.
    std::size_t checks_run = 0;
    std::size_t functions_typed = 0;
    std::size_t functions_analysed = 0;  ///< Functions that the slow checks ran on.
    std::size_t slow_evaluations = 0;
    std::size_t slow_checks_run = 0;
};

/// The library's entry point: apply an edit, then ask for findings or rewrites.
/// Every answer equals that of a fresh Document with the same text and choice of target.
/// Use it from one thread at a time.
class Document {
public:
    explicit Document(std::string_view text, Language language = Language::tip,
                      TargetChoice choice = {});
    ~Document();
    Document(Document&&) noexcept;
    Document& operator=(Document&&) noexcept;

    /// The range is clamped to the text. Parses at once; solving waits until a question is asked.
    void apply(Edit edit);
    void choose_target(TargetChoice choice);

    const Text& text() const;
    Language language() const;
    /// The target in force, chosen by the flag, a comment in the text, or the setting.
    Target target() const;
    /// The tree, names and graphs. This, facts() and whole_program() are for ide/, not the server.
    const Program& program() const;
    Work work() const;

    /// Honours `// tipls: ignore` comments.
    Findings findings(Depth depth, const FindingOptions& options = {});

    /// The errors that keep the program from running, whether or not they are ignored. Type errors
    /// are among them only if the target checks types.
    std::vector<Finding> blocking_errors();

    /// The function's facts under its most precise memory model. They are valid until the next
    /// edit. May throw Cancelled, as may each question to them.
    Facts& facts(const Function& function);
    /// Types, points-to sets, calls and summaries. The answers are valid until the next edit.
    WholeProgram& whole_program();

    /// The actions for a cursor or selection, in a stable order. May throw Cancelled.
    std::vector<Offer> actions(Range range, const CodeSet& disabled = {});

    /// Whether fix_all() has anything to do. May throw Cancelled.
    bool can_fix_all(const CodeSet& disabled = {});
    /// Removes what is dead or unused and safe to remove, until nothing more is.
    /// The document itself does not change. May throw Cancelled or RejectedRewrite.
    Edits fix_all(const CodeSet& disabled = {});
    /// Whether the file has code that optimize() would look at. May throw Cancelled.
    bool can_optimize();
    /// Runs passes until nothing changes, in the functions without errors.
    /// The document itself does not change. May throw Cancelled or RejectedRewrite.
    Optimized optimize(const OptimizeOptions& options = {});
    /// Why fix_all() and optimize() leave the fragment as it is, or "" if they may change it.
    /// May throw Cancelled.
    std::string reason_to_spare_fragment();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace tipls
