#pragma once

#include <set>
#include <string>
#include <vector>

#include "analysis/rewrites/layout.hpp"

namespace tipls {

/// Collects changes to a text, in any order, and turns them into Edits. It never deletes a comment,
/// and leaves no empty line or stray space where code was.
class Patch {
public:
    explicit Patch(const Layout& layout) : layout_(layout) {}

    /// Insertions at one place keep their order.
    void insert(Offset offset, std::string text);
    void replace(Range range, std::string text);
    void erase(Range range);
    /// Both change the start of a line, unless the line is erased.
    void indent(Offset line_start, std::string unit);
    void outdent(Offset line_start, Offset size);

    /// A change that lies inside a replaced or erased range is dropped.
    Edits edits() const;

private:
    std::vector<Range> merged_erasures(const std::set<Offset>& insertions) const;
    Range with_its_spaces(Range erased) const;

    const Layout& layout_;
    Edits changes_;
    Edits indents_;
    std::vector<Range> erasures_;
};

}  // namespace tipls
