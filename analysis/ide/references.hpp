#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/document.hpp"

namespace tipls::ide {

/// What kind of thing a name stands for. Records have no declared types, so all fields of one
/// name count as the same field.
enum class Role : std::uint8_t { variable, parameter, function, field, label, memory, undeclared };

/// A field is declared by each record literal that has it.
enum class Access : std::uint8_t { declaration, read, write };

struct NameToken {
    Range range;
    Role role;
    Access access;
};

/// In source order.
using NameTokens = std::vector<NameToken>;

NameTokens names_touching(const Document& document, Range range);

// These three are about the name at the cursor, and return nothing if there is no name.
std::optional<NameTokens> references_at(const Document& document, Offset cursor);
/// The references near the cursor. An editor asks at every move, and shows only one screen.
std::optional<NameTokens> highlights_at(const Document& document, Offset cursor);
/// The name's declarations. For a variable that needs none, its first mention.
/// For a field that is in no record literal, the assignments to it.
std::optional<NameTokens> definitions_at(const Document& document, Offset cursor);

}  // namespace tipls::ide
