/// The text helpers from the lower layers that the server may use: UTF-8, plurals and diffs.

#pragma once

#include "analysis/language/syntax/characters.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/unified_diff.hpp"
