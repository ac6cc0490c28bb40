#pragma once

#include "analysis/solver/equation_system.hpp"

namespace tipls {

/// For each unknown, the unknowns whose right-hand sides have read it since it last changed.
/// The lists are linked through one vector, so that recording a read seldom allocates.
template <class Unknown>
class Influences {
public:
    void add(const Unknown& y, const Unknown& reader) {
        reads_.push_back({y, reader, last_read_[y]});
        last_read_[y] = reads_.size();
    }

    /// Visits the readers of y, the latest first, and empties that list.
    void take(const Unknown& y, auto&& visit) {
        for (Link link = std::exchange(last_read_[y], 0); link != 0;
             link = reads_[link - 1].earlier) {
            visit(reads_[link - 1].reader);
        }
    }

    void clear() {
        for (const Read& read : reads_) last_read_[read.unknown] = 0;
        reads_.clear();
    }

private:
    using Link = std::uint32_t;  ///< A position in `reads_`, counted from 1. 0 ends a list.
    struct Read {
        Unknown unknown, reader;
        Link earlier;
    };

    UnknownTable<Unknown, Link> last_read_;
    std::vector<Read> reads_;
};

}  // namespace tipls
