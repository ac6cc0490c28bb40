#include "server/workspace/target_status.hpp"

#include "analysis/ide/target_comment.hpp"

namespace tipls {

lsp::Json target_status_of(const OpenDocument& document) {
    if (document.analysis().language() == Language::while_language) return nullptr;
    lsp::Json status{{"target", tool_of(document.analysis().target()).name}};
    for (const Tool& tool : all_tools()) {
        status["choices"].push_back({{"name", tool.name}, {"summary", tool.summary}});
    }
    const bool by_comment = ide::has_target_comment(document.analysis());
    const std::optional<TargetSetting>& setting = document.settings().target;
    status["source"] = by_comment ? "comment" : setting ? "setting" : "default";
    status["description"] = by_comment ? "set by a comment in this file"
                            : setting  ? "set in " + setting->source
                                       : "the default";
    return status;
}

void TargetAnnouncer::announce(const OpenDocument& document) {
    if (!is_wanted_) return;
    const lsp::Json status = target_status_of(document);
    const auto [known, is_new] = announced_.try_emplace(document.uri());
    if (!is_new && known->second == status) return;
    known->second = status;
    connection_.notify("tipls/didChangeTarget", {{"uri", document.uri()}, {"status", status}});
}

}  // namespace tipls
