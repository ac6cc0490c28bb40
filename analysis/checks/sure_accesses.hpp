#pragma once

#include <functional>

#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// Visits each load, store or `&` of this kind that may trap, and that its statement surely gets
/// to. It visits none in a function whose values cannot be trusted.
void for_each_sure_access(Facts& facts, ExprKind kind,
                          const std::function<void(const Node&, const Expr&)>& visit);

}  // namespace tipls
