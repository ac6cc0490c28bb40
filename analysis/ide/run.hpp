#pragma once

#include "analysis/document.hpp"
#include "analysis/language/interpreter/interpreter.hpp"

namespace tipls::ide {

/// Whether a run executes the statements outside functions, rather than `main`.
inline bool runs_as_fragment(const Document& document) {
    return tipls::runs_as_fragment(document.program());
}

/// The document must have no blocking errors.
inline RunResult run(const Document& document, const RunOptions& options) {
    return tipls::run(document.program(), options);
}

}  // namespace tipls::ide
