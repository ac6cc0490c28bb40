#pragma once

#include <optional>

#include "analysis/document.hpp"
#include "analysis/ide/request_refused.hpp"

namespace tipls::ide {

/// Whether a `// tipls: target` comment names a known target.
bool has_target_comment(const Document& document);

/// The edit that makes the target comment name `target`, or nothing if it does already. A file
/// without such a comment gets one only if `may_add`. Throws RequestRefused for WHILE.
std::optional<Edit> target_comment_edit(const Document& document, Target target, bool may_add);

}  // namespace tipls::ide
