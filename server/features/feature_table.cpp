#include "server/features/feature.hpp"

namespace tipls {

void add_call_hierarchy(Registry& registry);
void add_code_actions(Registry& registry);
void add_completion(Registry& registry);
void add_definition(Registry& registry);
void add_document_symbols(Registry& registry);
void add_folding_ranges(Registry& registry);
void add_formatting(Registry& registry);
void add_highlights(Registry& registry);
void add_hover(Registry& registry);
void add_inlay_hints(Registry& registry);
void add_references(Registry& registry);
void add_rename(Registry& registry);
void add_selection_ranges(Registry& registry);
void add_semantic_tokens(Registry& registry);
void add_signature_help(Registry& registry);
void add_stats(Registry& registry);
void add_target(Registry& registry);
void add_worksheets(Registry& registry);

void add_all_features(Registry& registry) {
    add_call_hierarchy(registry);
    add_code_actions(registry);
    add_completion(registry);
    add_definition(registry);
    add_document_symbols(registry);
    add_folding_ranges(registry);
    add_formatting(registry);
    add_highlights(registry);
    add_hover(registry);
    add_inlay_hints(registry);
    add_references(registry);
    add_rename(registry);
    add_selection_ranges(registry);
    add_semantic_tokens(registry);
    add_signature_help(registry);
    add_stats(registry);
    add_target(registry);
    add_worksheets(registry);
}

}  // namespace tipls
