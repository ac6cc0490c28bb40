// `tipls/target` and `tipls/targetEdit`: the target in force, and the edit that changes it.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/ide/target_comment.hpp"
#include "server/features/feature.hpp"
#include "server/workspace/target_status.hpp"

namespace tipls {
namespace {

Target requested_target(const Request& request) {
    const std::string& name = lsp::string_member(request.params, "target");
    if (const std::optional<Target> target = target_named(name)) return *target;
    throw lsp::RpcError(lsp::ErrorCode::invalid_params,
                        fmt::format("unknown target '{}'; the targets are {}", name,
                                    fmt::join(target_names(), ", ")));
}

bool asks_for_comment(const Request& request) {
    const std::string& means = lsp::string_member(request.params, "by");
    if (means == "comment" || means == "setting") return means == "comment";
    throw lsp::RpcError(lsp::ErrorCode::invalid_params,
                        fmt::format("'by' must be 'comment' or 'setting', not '{}'", means));
}

Json answer_target_edit(const Request& request) {
    const OpenDocument& document = request.document();
    const Target target = requested_target(request);
    const bool wants_comment = asks_for_comment(request);
    // A comment would override the new setting, so an existing one changes in either case.
    const auto edit = ide::target_comment_edit(document.analysis(), target, wants_comment);
    return edit ? Json(document.workspace_edit({*edit})) : Json();
}

}  // namespace

void add_target(Registry& registry) {
    registry.capabilities["experimental"]["target"] = true;
    registry.handlers["tipls/target"] = [](const Request& request) {
        return target_status_of(request.document());
    };
    registry.handlers["tipls/targetEdit"] = answer_target_edit;
}

}  // namespace tipls
