#pragma once

#include <cstddef>
#include <functional>

namespace tipls {

/// Calls `work` for each index below `count`, on all cores. `finish` is then called for each
/// index in rising order, one call at a time, as soon as the earlier ones allow.
/// The first exception stops the rest, and is thrown again here.
void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work,
                          const std::function<void(std::size_t)>& finish);

}  // namespace tipls
