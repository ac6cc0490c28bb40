#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/language/cfg/program.hpp"

namespace tipls {

/// Which functions mention which, and a worklist of their groups with callees first.
///
/// An edit costs a pass over all functions only if one has come or gone. A new mention that goes
/// against the order makes it sort the groups between its two ends again.
class MentionGraph {
public:
    using Functions = std::vector<const Function*>;
    /// A strongly connected component, in source order. It is valid until the next update().
    using Group = std::span<const Function* const>;

    explicit MentionGraph(const Program& program) : program_(program) {}

    /// Call this for each function that is new, changed or gone.
    void invalidate(FunctionId function) { changed_.insert(function); }
    /// Puts the groups that may have changed on the worklist. May throw Cancelled.
    void update();
    /// A number that grows whenever a function or a mention comes or goes.
    std::uint64_t revision() const { return revision_; }

    /// The fragment counts only if it has statements.
    bool contains(FunctionId function) const { return vertices_.contains(function); }
    /// Sorted by name.
    const Functions& mentioned_by(const Function& function) const {
        return vertex_of(function).mentioned;
    }
    const Functions& mentioners_of(const Function& function) const {
        return vertex_of(function).mentioners;
    }
    Group group_of(const Function& function) const;
    bool are_in_one_group(const Function& a, const Function& b) const {
        return vertex_of(a).group.begin == vertex_of(b).group.begin;
    }
    /// All functions, in an order that does not depend on past edits. It costs a pass over them.
    Functions callees_first() const;

    void schedule(const Function& member) { worklist_.insert(vertex_of(member).group.begin); }
    bool has_scheduled() const { return !worklist_.empty(); }
    Group first_scheduled() const { return group_of(*order_[*worklist_.begin()]); }
    void unschedule(Group group) { worklist_.erase(group.data() - order_.data()); }

private:
    /// A part of `order_`.
    struct Slice {
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    struct Vertex {
        std::string name;  ///< By which the function is found, if it still exists.
        Functions mentioned;
        Functions mentioners;
        Slice group;
    };

    const Vertex& vertex_of(const Function& function) const { return vertices_.at(function.id()); }
    Vertex& vertex_of(const Function& function) { return vertices_.at(function.id()); }
    const Function* find_known(FunctionId id) const;
    void rebuild();
    void update_mentions(const Function& function);
    void mark_unsorted(Slice slice);
    void sort_unsorted();
    std::vector<Functions> groups_among(Functions functions) const;

    const Program& program_;
    std::unordered_map<FunctionId, Vertex> vertices_;
    /// Outside `unsorted_`, a group's members are neighbours, and come after all that they mention.
    Functions order_;
    Slice unsorted_;
    std::set<std::size_t> worklist_;  ///< Where each group on it begins in `order_`.
    std::set<FunctionId> changed_;
    bool needs_rebuild_ = true;
    std::uint64_t revision_ = 0;
};

}  // namespace tipls
