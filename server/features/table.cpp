#include "server/features/feature.hpp"

namespace tipls {

void add_code_actions(Registry& registry);
void add_stats(Registry& registry);
void add_worksheets(Registry& registry);

void add_all_features(Registry& registry) {
    add_code_actions(registry);
    add_stats(registry);
    add_worksheets(registry);
}

}  // namespace tipls
