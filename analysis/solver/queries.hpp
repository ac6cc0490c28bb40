/// Cached results that follow edits. A result records what it read. A change to an input marks its
/// readers dirty, a dirty result is checked when it is asked for, and an equal result stops the
/// spread. Results that depend on each other in a cycle are solved together, from the bottom.

#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "analysis/base/ids.hpp"
#include "analysis/solver/id_list.hpp"

namespace tipls {

/// Who has read what. After Cancelled, every question can be asked again.
class QueryGraph {
public:
    using Key = std::uint32_t;
    class Inputs;
    template <class Value>
    class Results;

    std::size_t evaluations() const { return evaluations_; }

private:
    using Id = std::uint32_t;
    /// Counts the changes to inputs, from 1.
    using Revision = std::uint32_t;

    /// The results of one kind. While a result is being solved, it has a trial value.
    class Table {
    public:
        explicit Table(QueryGraph& graph) : graph_(graph) {}
        Table(const Table&) = delete;
        Table& operator=(const Table&) = delete;
        virtual ~Table() = default;

        virtual std::vector<Key> dependencies_of(Key key) = 0;
        virtual void reset_trial(std::uint32_t position) = 0;
        // These two return true if the value changed.
        virtual bool evaluate_trial(Key key, std::uint32_t position) = 0;
        virtual bool accept_trial(std::uint32_t slot, std::uint32_t position) = 0;

        Id node_of(Key key);

    protected:
        QueryGraph& graph_;

    private:
        std::vector<Id> nodes_;  ///< By key.
        std::uint32_t slots_ = 0;
    };

    struct Node {
        Table* table = nullptr;  ///< Null for an input.
        Key key = 0;
        std::uint32_t slot = 0;          ///< Where the table keeps the value.
        std::uint32_t position = no_id;  ///< Its place on the stack, while it is being refreshed.
        Revision changed_at = 0;
        Revision verified_at = 0;  ///< 0 if it must be evaluated.
        bool is_dirty = false;     ///< If so, all its readers are dirty too.
        bool is_on_cycle = false;
        CompactVector<Id> reads;  ///< In the order in which it first read them.
        IdList readers;           ///< Some of these may have stopped reading it.
    };

    class Reading;

    void note_read(Id id);
    void note_change(Id input);
    void refresh(Id root);
    void find_dependencies(Id id);
    void settle(std::span<const Id> component);
    void solve(std::span<const Id> component);
    void register_reads(Id reader, std::size_t known);

    std::deque<Node> nodes_;
    std::vector<std::uint8_t> is_read_;  ///< By Id. It is all false outside register_reads().
    Id reader_ = no_id;
    Revision revision_ = 1;
    std::size_t evaluations_ = 0;
};

/// Stands for data that is kept elsewhere, one piece for each key.
class QueryGraph::Inputs {
public:
    explicit Inputs(QueryGraph& graph) : graph_(graph) {}

    /// Makes the result that is being computed, if there is one, depend on this piece.
    void note_read(Key key);
    /// No result may be in the middle of being computed.
    void note_change(Key key);

private:
    QueryGraph& graph_;
    std::vector<Id> nodes_;  ///< By key.
};

/// A result for each key. It may read inputs, and Results that never read these in turn.
///
/// It may also read its own kind at the keys that `dependencies` lists. Then `evaluate` must be
/// monotone in those, with the default value as the bottom.
template <class Value>
class QueryGraph::Results : private QueryGraph::Table {
public:
    Results(QueryGraph& graph, std::function<Value(Key)> evaluate,
            std::function<std::vector<Key>(Key)> dependencies = {})
        : Table(graph), evaluate_(std::move(evaluate)), dependencies_(std::move(dependencies)) {}

    Value operator()(Key key) {
        const Id id = node_of(key);
        const Node& node = graph_.nodes_[id];
        if (node.position != no_id) return trials_[node.position];
        if (node.is_dirty) graph_.refresh(id);
        graph_.note_read(id);
        return values_[node.slot];
    }

    /// Whether a chain of dependencies leads from the key back to it. Only the result for that key
    /// may read this, since no other would learn of a change.
    bool is_on_cycle(Key key) {
        (*this)(key);
        return graph_.nodes_[node_of(key)].is_on_cycle;
    }

private:
    std::vector<Key> dependencies_of(Key key) override {
        return dependencies_ ? dependencies_(key) : std::vector<Key>();
    }
    void reset_trial(std::uint32_t position) override {
        if (position >= trials_.size()) trials_.resize(position + 1);
        trials_[position] = {};
    }
    bool evaluate_trial(Key key, std::uint32_t position) override {
        return replace(trials_[position], evaluate_(key));
    }
    bool accept_trial(std::uint32_t slot, std::uint32_t position) override {
        if (slot >= values_.size()) values_.resize(slot + 1);
        return replace(values_[slot], std::move(trials_[position]));
    }

    static bool replace(Value& old, Value value) {
        if (value == old) return false;
        old = std::move(value);
        return true;
    }

    std::function<Value(Key)> evaluate_;
    std::function<std::vector<Key>(Key)> dependencies_;
    std::deque<Value> values_;  ///< By slot.
    std::deque<Value> trials_;  ///< By position.
};

}  // namespace tipls
