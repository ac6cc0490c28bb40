#include "analysis/language/types/mention_graph.hpp"

#include <tsl/robin_map.h>

#include <algorithm>
#include <utility>

#include "analysis/base/cancellation.hpp"
#include "analysis/solver/strong_components.hpp"

namespace tipls {
namespace {

MentionGraph::Functions functions_mentioned_in(const Scope& scope, const Program& program) {
    MentionGraph::Functions functions;
    for (std::uint32_t number = 0; number < scope.limit(); ++number) {
        const VariableId id{number};
        if (!scope.is_mentioned(id) || scope.variables().contains(id)) continue;
        if (const Function* function = program.function_named(scope.name_of(id)))
            functions.push_back(function);
    }
    std::ranges::sort(functions, {}, &Function::name);
    return functions;
}

}  // namespace

void MentionGraph::update() {
    const FunctionId fragment = program_.fragment().id();
    if (!program_.has_fragment() && !contains(fragment)) changed_.erase(fragment);
    needs_rebuild_ = needs_rebuild_ || !std::ranges::all_of(changed_, [&](FunctionId id) {
                         return find_known(id) != nullptr;
                     });
    if (needs_rebuild_) rebuild();
    for (; !changed_.empty(); changed_.erase(changed_.begin())) {
        check_cancelled();
        const Function& function = *find_known(*changed_.begin());
        update_mentions(function);
        schedule(function);
    }
    sort_unsorted();
}

MentionGraph::Group MentionGraph::group_of(const Function& function) const {
    const auto [begin, end] = vertex_of(function).group;
    return Group(order_).subspan(begin, end - begin);
}

MentionGraph::Functions MentionGraph::callees_first() const {
    Functions all;
    for (const Functions& group : groups_among(order_))
        all.insert(all.end(), group.begin(), group.end());
    return all;
}

/// Returns null if the function is new or gone.
const Function* MentionGraph::find_known(FunctionId id) const {
    if (!contains(id)) return nullptr;
    if (id == program_.fragment().id())
        return program_.has_fragment() ? &program_.fragment() : nullptr;
    for (const Statement* namesake :
         program_.function_names().definitions_of(vertices_.at(id).name)) {
        const Function& function = program_.function_of(*namesake);
        if (function.id() == id) return &function;
    }
    return nullptr;
}

/// Leaves each function as a group of its own, and all of them unsorted.
void MentionGraph::rebuild() {
    ++revision_;
    vertices_.clear();
    worklist_.clear();
    changed_.clear();
    order_ = program_.functions();
    unsorted_ = {0, order_.size()};
    for (std::size_t index = 0; index < order_.size(); ++index) {
        vertices_[order_[index]->id()] = {.name = std::string(order_[index]->name()),
                                          .group = {index, index + 1}};
    }
    for (const Function* function : order_) {
        check_cancelled();
        update_mentions(*function);
    }
    needs_rebuild_ = false;
}

void MentionGraph::update_mentions(const Function& function) {
    Vertex& vertex = vertex_of(function);
    Functions mentioned = functions_mentioned_in(function.scope(), program_);
    if (mentioned == vertex.mentioned) return;
    ++revision_;
    const auto is_among = [](const Functions& sorted, const Function* other) {
        return std::ranges::binary_search(sorted, other->name(), {}, &Function::name);
    };
    for (const Function* other : vertex.mentioned) {
        if (is_among(mentioned, other)) continue;
        std::erase(vertex_of(*other).mentioners, &function);
        if (are_in_one_group(function, *other)) mark_unsorted(vertex.group);
    }
    for (const Function* other : mentioned) {
        if (is_among(vertex.mentioned, other)) continue;
        Vertex& target = vertex_of(*other);
        target.mentioners.push_back(&function);
        if (target.group.begin > vertex.group.begin)
            mark_unsorted({vertex.group.begin, target.group.end});
    }
    vertex.mentioned = std::move(mentioned);
}

void MentionGraph::mark_unsorted(Slice slice) {
    if (unsorted_.begin == unsorted_.end) unsorted_ = slice;
    unsorted_ = {std::min(unsorted_.begin, slice.begin), std::max(unsorted_.end, slice.end)};
}

/// No path leaves the slice and comes back, since all mentions outside it go backwards.
void MentionGraph::sort_unsorted() {
    const std::vector<Functions> groups =
        groups_among({order_.begin() + unsorted_.begin, order_.begin() + unsorted_.end});
    worklist_.erase(worklist_.lower_bound(unsorted_.begin), worklist_.lower_bound(unsorted_.end));
    std::size_t next = std::exchange(unsorted_, {}).begin;
    for (const Functions& group : groups) {
        const Slice slice{next, next + group.size()};
        worklist_.insert(slice.begin);
        for (const Function* member : group) {
            order_[next++] = member;
            vertex_of(*member).group = slice;
        }
    }
}

std::vector<MentionGraph::Functions> MentionGraph::groups_among(Functions functions) const {
    std::ranges::sort(functions, {}, [](const Function* function) {
        return std::pair(function->is_fragment(), function->statement().span.begin());
    });
    tsl::robin_map<FunctionId, std::uint32_t> indices;
    for (const Function* function : functions) indices.emplace(function->id(), indices.size());
    Digraph edges;
    for (const Function* function : functions) {
        check_cancelled();
        std::vector<std::uint32_t>& successors = edges.emplace_back();
        for (const Function* other : mentioned_by(*function)) {
            if (const auto found = indices.find(other->id()); found != indices.end())
                successors.push_back(found->second);
        }
    }
    std::vector<Functions> groups;
    for (const std::vector<std::uint32_t>& component : strong_components(edges)) {
        Functions& group = groups.emplace_back();
        for (const std::uint32_t index : component) group.push_back(functions[index]);
    }
    return groups;
}

}  // namespace tipls
