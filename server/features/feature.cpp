#include "server/features/feature.hpp"

namespace tipls {

OpenDocument& Request::document() const {
    return workspace.at(lsp::string_member(params, "textDocument.uri"));
}

Offset Request::cursor() const {
    return document().offset(lsp::read_position(params, "position"));
}

Range Request::selection() const {
    return document().range(lsp::read_range(params, "range"));
}

}  // namespace tipls
