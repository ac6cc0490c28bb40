// `tipls/target` and `tipls/targetEdit`: the target in force, and the edit that changes it.

#include "analysis/language/syntax/course_tools.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/language/cfg/program.hpp"
#include "analysis/language/syntax/characters.hpp"
#include "analysis/language/syntax/directives.hpp"
#include "analysis/transform/editing/layout.hpp"
#include "server/features/feature.hpp"
#include "server/workspace/target_status.hpp"

namespace tipls {
namespace {

const Tool& requested_tool(const Request& request) {
    const std::string& name = lsp::string_member(request.params, "target");
    if (const std::optional<Target> target = target_named(name)) return tool_of(*target);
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

Edit new_target_comment(const SyntaxTree& tree, const Tool& tool) {
    // A byte-order mark must stay first.
    const bool is_marked = tree.text().slice(tree.text().line(0)).starts_with(byte_order_mark);
    const auto top = static_cast<Offset>(is_marked ? byte_order_mark.size() : 0);
    return {{top, top},
            fmt::format("// tipls: target {}{}", tool.name, Layout(tree).line_end_at(top))};
}

Json answer_target_edit(const Request& request) {
    const OpenDocument& document = request.document();
    const Tool& tool = requested_tool(request);
    const bool wants_comment = asks_for_comment(request);
    if (!target_status_of(document)) {
        throw lsp::RpcError(lsp::ErrorCode::request_failed, "a WHILE file has no target");
    }

    const SyntaxTree& tree = document.program().tree();
    // A comment would go over the new setting, so it changes in either case.
    if (const std::optional<TargetComment> comment = target_comment_of(tree)) {
        if (comment->target == tool.target) return nullptr;
        return document.workspace_edit({{comment->name, std::string(tool.name)}});
    }
    if (!wants_comment) return nullptr;
    return document.workspace_edit({new_target_comment(tree, tool)});
}

}  // namespace

void add_target(Registry& registry) {
    registry.capabilities["experimental"]["target"] = true;
    registry.handlers["tipls/target"] = [](const Request& request) {
        return target_status_json(target_status_of(request.document()));
    };
    registry.handlers["tipls/targetEdit"] = answer_target_edit;
}

}  // namespace tipls
