#pragma once

#include <stdexcept>
#include <string_view>

#include "analysis/ide/navigation/mentions.hpp"

namespace tipls::ide {

/// Its message tells the user why.
struct RenameRefused : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The mention at the cursor, if what it stands for can be renamed. Throws RenameRefused.
Mention renamable_at(const Program& program, Offset cursor);

/// Renames a variable, function, label or field, so that every name in the file means what it
/// meant before. Throws RenameRefused.
Edits rename_at(const Program& program, Offset cursor, std::string_view new_name);

}  // namespace tipls::ide
