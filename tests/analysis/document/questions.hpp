/// What an editor may ask of a document, with the answers as lines of text.

#pragma once

#include <functional>
#include <string>

#include "analysis/document.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {

using Question = std::function<std::string(Document&)>;

std::string actions_in(Document& document, Range range, const CodeSet& disabled);
/// What fix-all and `optimize` would do.
std::string bulk_rewrites_of(Document& document, const CodeSet& disabled);

/// A hover, the actions at a cursor, or the facts of some analysis, at one place or everywhere.
Question random_question(Random& random, Offset text_size, const CodeSet& disabled);

}  // namespace tipls::testing
