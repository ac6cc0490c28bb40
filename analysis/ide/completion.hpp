#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analysis/document.hpp"

namespace tipls::ide {

struct Completion {
    enum class Kind : std::uint8_t { variable, function, field, label, keyword, snippet };

    Kind kind;
    std::string label;
    std::string detail;
    /// What a snippet inserts, with tab stops such as `${1:name}`.
    std::string snippet;
};

struct Completions {
    Range typed;  ///< The part of a word before the cursor, which a completion replaces.
    std::vector<Completion> items;
    bool is_cut_short = false;  ///< Some items were left out; typing more may show them.
};

/// What can be written at the cursor and contains the letters typed so far, in their order.
Completions completions_at(const Document& document, Offset cursor);

}  // namespace tipls::ide
