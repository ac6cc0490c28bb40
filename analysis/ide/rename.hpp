#pragma once

#include <string_view>

#include "analysis/document.hpp"
#include "analysis/ide/request_refused.hpp"

namespace tipls::ide {

/// The name at the cursor, if what it stands for can be renamed. Throws RequestRefused.
Range prepare_rename(const Document& document, Offset cursor);

/// Renames a variable, function, label or field, so that every name in the file means what it
/// meant before. Throws RequestRefused.
Edits rename_at(const Document& document, Offset cursor, std::string_view new_name);

}  // namespace tipls::ide
