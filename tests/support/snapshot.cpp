#include "tests/support/snapshot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/language/cfg/program.hpp"

namespace tipls::testing {
namespace {

std::string range_text(Range range) {
    return std::to_string(range.begin) + ".." + std::to_string(range.end);
}

std::string sorted_list(std::vector<std::string> items) {
    std::ranges::sort(items);
    std::string text = "{";
    for (const std::string& item : items) text.append(item).append(" ");
    return text + "}";
}

std::string variable_list(const VariableSet& ids, const Scope& scope) {
    std::vector<std::string> names;
    if (ids.contains(heap)) names.emplace_back("(heap)");
    (ids & scope.variables()).for_each([&](VariableId id) { names.push_back(scope.name_of(id)); });
    return sorted_list(std::move(names));
}

/// Names each expression by the place where it first occurs.
class ExpressionNames {
public:
    explicit ExpressionNames(const Function& function) {
        for (const Statement* leaf : function.leaves()) {
            for (const Expr& expr : leaf->all_exprs) {
                if (expr.id != no_id) places_.emplace(expr.id, leaf->range_of(expr));
            }
        }
    }

    std::string list(const ExpressionSet& expressions) const {
        std::vector<std::string> names;
        expressions.for_each([&](ExpressionId expression) {
            names.push_back(places_.contains(expression) ? range_text(places_.at(expression))
                                                         : "(gone)");
        });
        return sorted_list(std::move(names));
    }

private:
    std::map<ExpressionId, Range> places_;
};

void add_statement_line(const Statement& statement, std::string& text) {
    text += fmt::format("statement {} kind {} dialect {} terminated {} label {} children {}",
                        range_text(statement.range()), static_cast<int>(statement.kind),
                        static_cast<int>(statement.dialect), statement.is_terminated,
                        statement.label, statement.children.size());
    text += keyword_of(statement);
    if (statement.next != nullptr) text += " next " + range_text(statement.next->range());
    if (const auto& error = statement.error) {
        text += fmt::format(" error {} at {}+{}: {}", static_cast<int>(error->kind),
                            error->distance, error->size, error->message);
    }
    for (const Expr& expr : statement.all_exprs) {
        text.append(" ").append(range_text(statement.range_of(expr))).append(":");
        text += static_cast<char>('a' + static_cast<int>(expr.kind));
        if (expr.operands.empty()) text += expr.text;
    }
    text += '\n';
}

void add_node_line(const Function& function, const ExpressionNames& expressions, NodeId node,
                   std::string& text) {
    const Graph& graph = function.graph();
    text += fmt::format("node {} to", graph.rank(node));
    for (const NodeId next : graph.successors(node)) text += ' ' + std::to_string(graph.rank(next));
    text += " from";
    graph.for_each_edge_into(node, [&](Edge edge) {
        text += ' ' + std::to_string(graph.rank(edge.from)) + (edge.when_true ? "" : "f");
    });

    const Stretch knot = function.cycles().knot_around(node);
    const Stretch cycle = function.cycles().around(node);
    text += fmt::format(" knot {}..{} cycle {}..{}", graph.rank(knot.first), graph.rank(knot.last),
                        graph.rank(cycle.first), graph.rank(cycle.last));

    const Effects& effects = function.flow().effects(node);
    const Scope& scope = function.scope();
    const Node seen = function.flow().node(node);
    text += " reads " + variable_list(effects.reads, scope) + " writes " +
            variable_list(effects.writes, scope) + variable_list(seen.overwrites(), scope) +
            " evaluates " + expressions.list(seen.evaluates(function.expressions().repeated())) +
            " flags ";
    for (const bool flag : {effects.has_io, effects.may_trap, effects.may_diverge,
                            effects.is_branch, effects.is_opaque}) {
        text += flag ? '1' : '0';
    }
    text += " meanings ";
    if (seen.leaf() != nullptr) {
        for (const Expr& expr : seen.leaf()->all_exprs)
            text += std::to_string(static_cast<int>(expr.meaning));
    }
    text += '\n';
}

std::string line_around(const std::string& text, std::size_t at) {
    const std::size_t begin = at == 0 ? 0 : text.rfind('\n', at - 1) + 1;
    return text.substr(begin, text.find('\n', begin) - begin);
}

}  // namespace

std::string snapshot(const SyntaxTree& tree) {
    std::string text;
    for (const StatementPtr& item : tree.root().children) {
        for_each_statement(*item, [&](const Statement& inner) { add_statement_line(inner, text); });
    }
    for (const auto& comment : tree.comments())
        text += "comment " + range_text(comment->range()) + '\n';
    for (const auto* comment : tree.directives())
        text += "directive " + range_text(comment->range()) + '\n';
    return text;
}

std::string snapshot(const Program& program) {
    std::string text;
    for (const Function* function : program.functions()) {
        const Scope& scope = function->scope();
        const ExpressionNames expressions(*function);
        text += fmt::format("function {} variables {} exposed {} repeated {} unreliable {}\n",
                            function->name(), variable_list(scope.variables(), scope),
                            variable_list(scope.address_taken(), scope),
                            expressions.list(function->expressions().repeated().all),
                            function->has_unreliable_cfg());
        add_node_line(*function, expressions, entry_node, text);
        for (const Statement* leaf : function->leaves())
            add_node_line(*function, expressions, leaf->node, text);
        add_node_line(*function, expressions, exit_node, text);
    }
    return text;
}

std::string snapshot(const std::vector<Finding>& findings) {
    std::string text;
    for (const Finding& finding : findings) {
        text += fmt::format("{} {} {}", info(finding.code).name, range_text(finding.range),
                            finding.message);
        for (const Link& link : finding.links)
            text += " | " + range_text(link.range) + ' ' + link.message;
        text += '\n';
    }
    return text;
}

std::string first_difference(const std::string& edited, const std::string& fresh) {
    if (edited == fresh) return "";
    const std::size_t at = std::ranges::mismatch(edited, fresh).in1 - edited.begin();
    return fmt::format("\nedited: {}\nfresh:  {}\n", line_around(edited, at),
                       line_around(fresh, at));
}

}  // namespace tipls::testing
