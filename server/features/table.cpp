#include "server/features/feature.hpp"

namespace tipls {

void add_code_actions(Registry& registry);
void add_definition(Registry& registry);
void add_highlights(Registry& registry);
void add_hover(Registry& registry);
void add_references(Registry& registry);
void add_rename(Registry& registry);
void add_stats(Registry& registry);
void add_worksheets(Registry& registry);

void add_all_features(Registry& registry) {
    add_code_actions(registry);
    add_definition(registry);
    add_highlights(registry);
    add_hover(registry);
    add_references(registry);
    add_rename(registry);
    add_stats(registry);
    add_worksheets(registry);
}

}  // namespace tipls
