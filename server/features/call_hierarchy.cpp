// `textDocument/prepareCallHierarchy`, and the incoming and outgoing calls. They follow function
// values too.

#include <algorithm>
#include <map>

#include "analysis/ide/references.hpp"
#include "analysis/interprocedural/whole_program.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

constexpr std::string_view name_of_fragment = "(top level)";

Json hierarchy_item(OpenDocument& document, const Function& function) {
    constexpr int file_symbol = 1;
    constexpr int function_symbol = 12;
    if (function.is_fragment()) {
        return {{"name", name_of_fragment},
                {"kind", file_symbol},
                {"uri", document.uri()},
                {"range", document.to_lsp(Range{0, document.text().size()})},
                {"selectionRange", document.to_lsp(Range{})}};
    }
    const Statement& head = function.statement();
    return {{"name", function.name()},
            {"kind", function_symbol},
            {"uri", document.uri()},
            {"range", document.to_lsp(head.range())},
            {"selectionRange", document.to_lsp(head.range_of(head.exprs[0]))}};
}

/// An item is known by its name, since the text may have moved since the client got it.
struct AskedItem {
    explicit AskedItem(const Request& request)
        : document(request.workspace.at(lsp::string_member(request.params, "item.uri"))) {
        const std::string& name = lsp::string_member(request.params, "item.name");
        const Program& program = document.program();
        function = name == name_of_fragment ? &program.fragment() : program.function_named(name);
    }

    lsp::Range place_of(const Call& call) const {
        return document.to_lsp(call.expr_ref.statement->range_of((*call.expr_ref.expr)[0]));
    }

    OpenDocument& document;
    const Function* function;
};

Json prepare_call_hierarchy(const Request& request) {
    OpenDocument& document = request.document();
    const auto mention = ide::mention_at(document.program(), request.cursor());
    const Function* function =
        mention ? ide::function_meant_by(document.program(), *mention) : nullptr;
    if (function == nullptr) return nullptr;
    return Json::array({hierarchy_item(document, *function)});
}

Json answer_incoming_calls(const Request& request) {
    const AskedItem item(request);
    if (item.function == nullptr) return nullptr;
    WholeProgram& whole = item.document.analysis().whole_program();
    Json callers = Json::array();
    for (const Function* caller : item.document.program().functions()) {
        Json places = Json::array();
        for (const Call& call : whole.calls_in(*caller)) {
            if (std::ranges::count(call.callees, item.function) > 0) {
                places.push_back(item.place_of(call));
            }
        }
        if (places.empty()) continue;
        callers.push_back(
            {{"from", hierarchy_item(item.document, *caller)}, {"fromRanges", places}});
    }
    return callers;
}

Json answer_outgoing_calls(const Request& request) {
    const AskedItem item(request);
    if (item.function == nullptr) return nullptr;
    WholeProgram& whole = item.document.analysis().whole_program();
    Json callees = Json::array();
    std::map<const Function*, std::size_t> positions;
    for (const Call& call : whole.calls_in(*item.function)) {
        for (const Function* callee : call.callees) {
            const auto [position, is_new] = positions.try_emplace(callee, callees.size());
            if (is_new) callees.push_back({{"to", hierarchy_item(item.document, *callee)}});
            callees[position->second]["fromRanges"].push_back(item.place_of(call));
        }
    }
    return callees;
}

}  // namespace

void add_call_hierarchy(Registry& registry) {
    registry.capabilities["callHierarchyProvider"] = true;
    registry.handlers["textDocument/prepareCallHierarchy"] = prepare_call_hierarchy;
    registry.handlers["callHierarchy/incomingCalls"] = answer_incoming_calls;
    registry.handlers["callHierarchy/outgoingCalls"] = answer_outgoing_calls;
}

}  // namespace tipls
