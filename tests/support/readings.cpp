#include "tests/support/readings.hpp"

namespace tipls::testing {

std::vector<Reading> readings_of(const Program& program) {
    bool has_records = false;
    bool has_arguments = false;
    bool has_range_loop = false;
    for_each_statement(program.tree().root(), [&](const Statement& statement) {
        has_range_loop |= is_range_loop(statement);
        for (const Expr& expr : statement.all_exprs) {
            has_records |= expr.kind == ExprKind::record;
            has_arguments |= expr.kind == ExprKind::call && expr.operands.size() > 2;
        }
    });

    const Notation notation = program.tree().notation();
    const Semantics own = notation.tool().semantics;
    std::vector<Reading> readings{{"its own", own}};
    const auto vary = [&](std::string_view name) -> Semantics& {
        return readings.emplace_back(Reading{name, own}).semantics;
    };
    if (notation.target == Target::any) {
        if (has_records) vary("records as values").records_are_values = true;
        if (has_arguments && notation.dialect == Dialect::minimal) {
            vary("arguments from right to left").arguments_right_to_left = true;
        }
    }
    if (has_range_loop) {
        vary("a mirrored counter").range_counter = RangeCounter::mirrored;
        vary("a hidden counter").range_counter = RangeCounter::hidden;
    }
    return readings;
}

}  // namespace tipls::testing
