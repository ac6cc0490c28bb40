#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "analysis/language/syntax/reparse_site.hpp"

namespace tipls {

/// New statements for some children of a site.
struct Reparsed {
    std::size_t first = 0;
    std::size_t last = 0;  ///< The children from `first` up to here are replaced.
    std::vector<StatementPtr> statements;
    Range reread;
    std::vector<Range> comments;
    WhileFrame frame;
    /// If the parser read on to the end of the list, the last token in it.
    std::optional<Range> last_token;
};

/// How the text has changed since the sites were found.
struct TextChange {
    Range written;  ///< The new text.
    Offset damage_end = 0;
    std::int64_t growth = 0;
};

/// Parses from just before the damage until the parser is back in step with the old statements.
/// Returns nothing if the site's own extent has changed. Adds its work to `statements_parsed`.
std::optional<Reparsed> reparse(const ParsedFile& file, const ReparseSite& site,
                                const TextChange& change, std::size_t& statements_parsed);

}  // namespace tipls
