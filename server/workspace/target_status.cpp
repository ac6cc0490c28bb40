#include "server/workspace/target_status.hpp"

#include "analysis/language/cfg/program.hpp"
#include "analysis/language/syntax/directives.hpp"

namespace tipls {

std::optional<TargetStatus> target_status_of(const OpenDocument& document) {
    const SyntaxTree& tree = document.program().tree();
    if (tree.language() == Language::while_language) return std::nullopt;
    const Target target = tree.tool().target;
    if (target_comment_of(tree)) return {{target, "comment", "set by a comment in this file"}};
    if (const std::optional<TargetSetting>& setting = document.settings().target) {
        return {{target, "setting", "set in " + setting->source}};
    }
    return {{target, "default", "the default"}};
}

lsp::Json target_status_json(const std::optional<TargetStatus>& status) {
    if (!status) return nullptr;
    lsp::Json choices = lsp::Json::array();
    for (const Tool& tool : all_tools()) {
        choices.push_back({{"name", tool.name}, {"summary", tool.summary}});
    }
    return {{"target", tool_of(status->target).name},
            {"source", status->source},
            {"description", status->description},
            {"choices", choices}};
}

void TargetAnnouncer::announce(const OpenDocument& document) {
    if (!is_wanted_) return;
    const std::optional<TargetStatus> status = target_status_of(document);
    const auto [known, is_new] = announced_.try_emplace(document.uri());
    if (!is_new && known->second == status) return;
    known->second = status;
    connection_.notify("tipls/didChangeTarget",
                       {{"uri", document.uri()}, {"status", target_status_json(status)}});
}

}  // namespace tipls
