/// How a cached result learns what it depends on: while it is computed, the graph notes each node
/// that is looked at, and each NodeResults notes that it was asked.

#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "analysis/language/cfg/change_log.hpp"

namespace tipls {

/// Results for the nodes of a function that outlast its edits, such as an analysis's solution.
class NodeResults {
public:
    NodeResults() = default;
    NodeResults(const NodeResults&) = delete;
    NodeResults& operator=(const NodeResults&) = delete;
    virtual ~NodeResults() = default;

    /// Computes all results that are missing or dirty. May throw Cancelled.
    virtual void solve_all() = 0;
    /// A running total, which shows how much work edits cause.
    virtual std::size_t evaluations() const = 0;

protected:
    ChangeLog changes_;  ///< The nodes whose results came out different.
    bool has_readers_ = false;

private:
    friend class Reads;
};

/// What some computation has read.
class Reads {
public:
    /// Some of the 64 nodes whose ids start at 64 * index.
    struct Word {
        std::uint32_t index;
        std::uint64_t bits;
    };

    /// Begins to collect the nodes that are read for the result at `own`, apart from that node.
    void begin(NodeId own) {
        own_ = own;
        nodes_.clear();
        has_whole_function_ = false;
    }
    void add(NodeId node) {
        if (own_ == no_id || node == own_) return;
        if (nodes_.empty() || nodes_.back().index != node / 64) nodes_.push_back({node / 64, 0});
        nodes_.back().bits |= std::uint64_t{1} << node % 64;
    }
    void add_whole_function() { has_whole_function_ = true; }
    /// Solves all of the facts, since only from then on does their log tell of every change.
    void add(NodeResults& facts) {
        if (std::ranges::find(sources_, &facts, &Source::facts) != sources_.end()) return;
        facts.solve_all();
        facts.has_readers_ = true;
        sources_.push_back({&facts, facts.changes_.end()});
    }

    const std::vector<Word>& nodes() const { return nodes_; }
    bool has_whole_function() const { return has_whole_function_; }

    /// Brings all facts that were ever read up to date. May throw Cancelled.
    void solve_sources() const {
        for (const Source& source : sources_) source.facts->solve_all();
    }
    /// Like ChangeLog::replay(), for all those facts.
    bool replay_sources(auto&& visit) {
        bool is_complete = true;
        for (Source& source : sources_) {
            is_complete &= source.facts->changes_.replay(source.seen, visit);
        }
        return is_complete;
    }

private:
    struct Source {
        NodeResults* facts;
        ChangeLog::Position seen;
    };

    NodeId own_ = no_id;
    std::vector<Word> nodes_;
    bool has_whole_function_ = false;
    std::vector<Source> sources_;
};

}  // namespace tipls
