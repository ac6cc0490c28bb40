#include <utf8.h>

#include "analysis/document.hpp"
#include "analysis/ide/format.hpp"
#include "analysis/language/cfg/program.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/trial.hpp"

namespace tipls::testing {
namespace {

void inspect_statement(const Statement& statement, const Text& text) {
    Offset done = statement.range().begin;
    for (const StatementPtr& child : statement.children) {
        insist(child->parent == &statement && done <= child->range().begin,
               "children are in order");
        done = child->range().end;
    }
    insist(statement.kind == StatementKind::file || done <= statement.range().end,
           "children lie within their parent");
    for (const Expr& expr : statement.all_exprs) {
        insist(text.slice(statement.range_of(expr)) == expr.text, "an expression knows its place");
    }
}

void inspect_edits(const Edits& edits, Offset size) {
    Offset done = 0;
    for (const Edit& edit : edits) {
        insist(done <= edit.range.begin && edit.range.begin <= edit.range.end &&
                   edit.range.end <= size,
               "edits are in order, and within the text");
        done = edit.range.end;
    }
}

void inspect_document(const std::string& input, Language language) {
    Document document(input, language);
    const Text& text = document.text();
    for_each_statement(document.program().tree().root(),
                       [&](const Statement& statement) { inspect_statement(statement, text); });
    for (const Finding& finding : document.findings(Depth::full).shown) {
        insist(Range{0, text.size()}.contains(finding.range), "a finding lies within the text");
        insist(utf8::is_valid(finding.message.begin(), finding.message.end()),
               "a message is UTF-8");
    }

    const bool is_valid = document.blocking_errors().empty();
    std::vector<Edits> rewrites{document.fix_all()};
    for (const Offer& offer : document.actions({0, text.size()})) {
        if (offer.action.refusal.empty() && rewrites.size() < 8)
            rewrites.push_back(offer.action.edits());
    }
    rewrites.push_back(document.optimize().edits);
    rewrites.push_back(ide::format_edits(document, "  ").value_or(Edits{}));
    for (const Edits& edits : rewrites) {
        inspect_edits(edits, text.size());
        if (!is_valid || edits.empty()) continue;
        insist(Document(apply_edits(input, edits), language).blocking_errors().empty(),
               "a rewrite adds no error");
    }

    if (!is_valid) return;
    Trial trial = random_trial(document.program(), input.size());
    trial.max_steps = 200;
    trial.semantics = {.records_are_values = input.size() % 2 == 0};
    run_trial(document.program(), trial);
}

}  // namespace

void fuzz_parsers(std::string_view input) {
    inspect_document(std::string(input), Language::tip);
    inspect_document(std::string(input), Language::while_language);
}

}  // namespace tipls::testing
