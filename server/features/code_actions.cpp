// Code actions. Listing them is cheap; an action's edit is built when the client resolves it.
//
// Nothing is stored in between. An action's `data` says where it was offered, so resolving lists
// the actions there again, provided that neither the text nor its settings have changed.

#include <array>
#include <map>
#include <utility>
#include <vector>

#include "server/features/feature.hpp"
#include "server/workspace/diagnostic_writer.hpp"

namespace tipls {
namespace {

constexpr const char* quick_fix_kind = "quickfix";
constexpr const char* rewrite_kind = "refactor.rewrite";
constexpr const char* apply_command = "tipls.applyAction";

/// What the client can do with an action.
struct ActionSupport {
    explicit ActionSupport(const lsp::ClientCapabilities& client)
        : commands_only(!client.has("textDocument.codeAction.codeActionLiteralSupport") &&
                        client.has("workspace.applyEdit")),
          resolves(client.has("textDocument.codeAction.dataSupport") &&
                   client.lists("textDocument.codeAction.resolveSupport.properties", "edit")),
          shows_preferred(client.has("textDocument.codeAction.isPreferredSupport")),
          shows_refusals(!commands_only && client.has("textDocument.codeAction.disabledSupport")) {}

    bool commands_only;
    bool resolves;
    bool shows_preferred;
    bool shows_refusals;
};

/// A code action on the whole file.
struct SourceAction {
    std::string_view kind;
    std::string_view title;
    /// Editors ask whenever the cursor moves, so this must be much cheaper than `edits`.
    bool (*applies)(OpenDocument&);
    Edits (*edits)(OpenDocument&);
};

constexpr std::array source_actions{
    SourceAction{
        "source.fixAll.tipls",
        "Remove all dead assignments and unused variables",
        [](OpenDocument& open) { return open.analysis().can_fix_all(open.settings().disabled()); },
        [](OpenDocument& open) { return open.analysis().fix_all(open.settings().disabled()); },
    },
    SourceAction{
        "source.optimize.tipls",
        "Optimise the whole file",
        [](OpenDocument& open) { return open.analysis().can_optimize(); },
        [](OpenDocument& open) { return open.analysis().optimize().edits; },
    },
};

struct KindedOffer {
    std::string_view kind;
    Offer offer;
};

std::vector<KindedOffer> offers_for(OpenDocument& document, const lsp::CodeActionParams& params) {
    const auto wanted = [&](std::string_view kind) {
        return params.only.empty() || params.asks_for(kind);
    };
    std::vector<KindedOffer> offers;
    if (wanted(quick_fix_kind) || wanted(rewrite_kind)) {
        const Range range = document.range(params.range);
        for (Offer& offer : document.analysis().actions(range, document.settings().disabled())) {
            const char* kind =
                offer.action.kind == Action::Kind::quick_fix ? quick_fix_kind : rewrite_kind;
            if (wanted(kind)) offers.push_back({kind, std::move(offer)});
        }
    }
    // A light bulb never shows actions on the whole file.
    if (params.automatic && params.only.empty()) return offers;
    for (const SourceAction& source : source_actions) {
        if (!wanted(source.kind)) continue;
        Action action{.title = std::string(source.title), .preferred = false};
        if (source.applies(document)) {
            action.edits = [&document, &source] { return source.edits(document); };
        } else {
            action.refusal = document.analysis().reason_to_spare_fragment();
        }
        if (action.edits || !action.refusal.empty()) offers.push_back({source.kind, {action}});
    }
    return offers;
}

/// If the rewrite fails its last check, tells the user and returns no edits. Other actions remain.
Edits edits_of(const Action& action, lsp::Connection& connection) {
    try {
        return action.edits();
    } catch (const RejectedRewrite& error) {
        connection.notify("window/showMessage",
                          {{"type", lsp::MessageType::error}, {"message", error.what()}});
        return {};
    }
}

Json list_code_actions(const Request& request) {
    const lsp::CodeActionParams params = lsp::read_code_action(request.params);
    OpenDocument& document = request.document();
    const ActionSupport support(request.client);
    DiagnosticWriter diagnostics(request.client);

    Json actions = Json::array();
    std::map<std::string_view, int> listed_of_kind;
    for (const auto& [kind, offer] : offers_for(document, params)) {
        const Action& action = offer.action;
        const Json data{{"uri", document.uri()},           {"revision", document.revision},
                        {"range", params.range},           {"kind", kind},
                        {"index", listed_of_kind[kind]++}, {"title", action.title}};
        Json json{{"title", action.title}, {"kind", kind}};
        if (offer.finding) {
            json["diagnostics"] = lsp::parse_json(diagnostics.write(document, {{*offer.finding}}));
        }

        if (!action.refusal.empty()) {
            if (!support.shows_refusals) continue;
            json["disabled"]["reason"] = action.refusal;
        } else if (support.commands_only) {
            json = {{"title", action.title},
                    {"command", apply_command},
                    {"arguments", Json::array({data})}};
        } else {
            if (support.shows_preferred) json["isPreferred"] = action.preferred;
            if (support.resolves) {
                json["data"] = data;
            } else {
                const Edits edits = edits_of(action, request.connection);
                if (edits.empty()) continue;
                json["edit"] = document.workspace_edit(edits);
            }
        }
        actions.push_back(std::move(json));
    }
    return actions;
}

lsp::WorkspaceEdit edit_of_listed_action(Workspace& workspace, const Json& data) {
    OpenDocument* document = workspace.find(lsp::string_member(data, "uri"));
    if (document != nullptr && lsp::member(data, "revision") == document->revision) {
        const auto offers = offers_for(*document, {.range = lsp::read_range(data, "range"),
                                                   .only = {lsp::string_member(data, "kind")}});
        const auto index = static_cast<std::size_t>(lsp::integer_member(data, "index"));
        const Action* action = index < offers.size() ? &offers[index].offer.action : nullptr;
        if (action != nullptr && action->edits && lsp::member(data, "title") == action->title) {
            return document->workspace_edit(action->edits());
        }
    }
    throw lsp::RpcError(lsp::ErrorCode::content_modified,
                        "the document or a setting has changed since this action was offered");
}

Json resolve_code_action(const Request& request) {
    lsp::string_member(request.params, "title");
    Json action = request.params;
    if (const Json& data = lsp::member(request.params, "data"); !data.is_null()) {
        action["edit"] = edit_of_listed_action(request.workspace, data);
    }
    return action;
}

Json apply_listed_action(const Request& request) {
    const std::string& command = lsp::string_member(request.params, "command");
    if (command != apply_command) {
        throw lsp::RpcError(lsp::ErrorCode::invalid_params, "unknown command '" + command + "'");
    }
    for (const Json& data : lsp::array_member(request.params, "arguments")) {
        request.connection.request("workspace/applyEdit",
                                   {{"label", lsp::string_member(data, "title")},
                                    {"edit", edit_of_listed_action(request.workspace, data)}});
    }
    return nullptr;
}

}  // namespace

void add_code_actions(Registry& registry) {
    registry.handlers["textDocument/codeAction"] = list_code_actions;
    registry.handlers["codeAction/resolve"] = resolve_code_action;

    // Clients older than LSP 3.8 take neither options here nor edits in the answer.
    Json& provider = registry.capabilities["codeActionProvider"] = true;
    if (registry.client.has("textDocument.codeAction.codeActionLiteralSupport")) {
        Json kinds = Json::array({quick_fix_kind, rewrite_kind});
        for (const SourceAction& source : source_actions) kinds.push_back(source.kind);
        provider = {{"codeActionKinds", kinds}, {"resolveProvider", true}};
    } else if (ActionSupport(registry.client).commands_only) {
        registry.capabilities["executeCommandProvider"]["commands"].push_back(apply_command);
        registry.handlers["workspace/executeCommand"] = apply_listed_action;
    }
}

}  // namespace tipls
