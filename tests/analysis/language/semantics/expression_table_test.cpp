#include <doctest/doctest.h>
#include <fmt/format.h>

#include <map>
#include <string>

#include "analysis/language/cfg/program.hpp"
#include "analysis/language/syntax/expr_ref.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

TEST_CASE("equal expressions share an id while others come and go, and ids are used again") {
    constexpr Offset lines = 8;
    Random random(1);
    // All lines are equally long. Their constants drift, so that old expressions never return.
    const auto line = [&](std::size_t step) {
        return fmt::format("x = {} + x * {} - x * {};\n", random.below(2), 1000 + step / 4,
                           random.below(2));
    };
    std::string text;
    for (Offset i = 0; i < lines; ++i) text += line(0);
    const Offset width = text.size() / lines;
    Program program(text);

    for (std::size_t step = 0; step < 10'000; ++step) {
        const Offset begin = width * random.below(lines);
        text.replace(begin, width, line(step));
        program.apply({{begin, begin + width}, text.substr(begin, width)});
        program.take_changed();

        std::map<std::string, ExpressionId> ids;
        std::map<ExpressionId, std::string> spellings;
        for (const StatementPtr& leaf : program.tree().root().children) {
            for (const Expr& expr : leaf->all_exprs) {
                if (expr.kind != ExprKind::binary) continue;
                const Range range = ExprRef{leaf.get(), &expr}.range();
                const std::string spelling = text.substr(range.begin, range.end - range.begin);
                REQUIRE(ids.emplace(spelling, expr.id).first->second == expr.id);
                REQUIRE(spellings.emplace(expr.id, spelling).first->second == spelling);
                REQUIRE(expr.id < 1000);
            }
        }
    }
}

}  // namespace
}  // namespace tipls::testing
