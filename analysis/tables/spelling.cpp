#include "analysis/tables/spelling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "analysis/dataflow/assignments.hpp"
#include "analysis/dataflow/definitions.hpp"
#include "analysis/syntax/printer.hpp"
#include "analysis/tables/labels.hpp"

namespace tipls {
namespace {

/// The first occurrence of each term.
struct TermExamples {
    explicit TermExamples(const Flow& flow) {
        for (const Statement* leaf : flow.function().leaves()) {
            for (const Expr& expr : leaf->all_exprs) {
                if (term_of(expr) == no_id) continue;
                if (expr.id >= of.size()) of.resize(expr.id + 1);
                if (of[expr.id] == nullptr) of[expr.id] = &expr;
            }
        }
    }

    std::vector<const Expr*> of;
};

bool sorts_naturally_before(std::string_view a, std::string_view b) {
    const auto digits_at_start = [](std::string_view text) {
        return std::min(text.find_first_not_of("0123456789"), text.size());
    };
    const std::size_t shared = std::ranges::mismatch(a, b).in1 - a.begin();
    const std::size_t number_start = a.substr(0, shared).find_last_not_of("0123456789") + 1;
    const std::size_t in_a = digits_at_start(a.substr(number_start));
    const std::size_t in_b = digits_at_start(b.substr(number_start));
    return in_a > 0 && in_b > 0 && in_a != in_b ? in_a < in_b : a < b;
}

}  // namespace

std::string Speller::variable(VariableId id) const {
    const Scope& scope = facts.function().scope();
    return scope.variables().contains(id) ? scope.name_of(id) : "";
}

std::string Speller::term(TermId id) const {
    return print(*facts.get<TermExamples>().of[id], facts.function().tree().language(),
                 Spacing::compact);
}

std::string Speller::assignment(std::uint32_t id) const {
    const Assignment& made = facts.get<Assignments>()[id];
    return variable(made.target) + '=' +
           print(*made.value, facts.function().tree().language(), Spacing::compact);
}

std::string Speller::definition(std::uint32_t id) const {
    const Definition& made = facts.get<Definitions>()[id];
    return fmt::format("({},{})", variable(made.variable),
                       made.node == entry_node ? "?" : node(made.node));
}

std::string Speller::node(NodeId id) const {
    if (id == entry_node || id == exit_node) return "";
    if (by_line) return fmt::format("line {}", line_number_of(facts.function(), id));
    return std::to_string(facts.get<Labels>()[id]);
}

FactList Speller::set(const IdSet& ids, Element element) const {
    std::vector<std::string> spelt;
    ids.for_each([&](IdSet::Id id) {
        give_way();
        if (std::string fact = (this->*element)(id); !fact.empty())
            spelt.push_back(std::move(fact));
    });
    sort_facts(spelt);
    return spelt;
}

FactList Speller::set(const MustSet& ids, Element element) const {
    return ids.has_path() ? set(ids.ids(), element) : std::nullopt;
}

template <AbstractValue Value>
FactList Speller::values(const Environment<Value>& environment) const {
    if (!environment.is_reachable()) return std::nullopt;
    std::vector<std::string> spelt;
    environment.for_each([&](VariableId id, const Value& value) {
        const std::string text = spelling_of(value);
        if (!text.empty()) spelt.push_back(variable(id) + '=' + text);
    });
    sort_facts(spelt);
    return spelt;
}

template FactList Speller::values(const Environment<Constant>&) const;
template FactList Speller::values(const Environment<Interval>&) const;
template FactList Speller::values(const Environment<Sign>&) const;

std::string spelling_of(Constant constant) {
    return constant.known() ? std::to_string(*constant.known()) : "";
}

std::string spelling_of(Interval interval) {
    const bool has_low = interval.has_telling_low();
    const bool has_high = interval.has_telling_high();
    if (!has_low && !has_high) return "";
    return fmt::format("[{},{}]", has_low ? std::to_string(interval.low()) : "-inf",
                       has_high ? std::to_string(interval.high()) : "+inf");
}

std::string spelling_of(const Sign& sign) {
    std::vector<std::string_view> signs;
    if (sign.may_be_negative()) signs.emplace_back("-");
    if (sign.may_be_zero()) signs.emplace_back("0");
    if (sign.may_be_positive()) signs.emplace_back("+");
    if (signs.size() == 1) return std::string(signs.front());
    return signs.size() == 2 ? fmt::format("{{{}}}", fmt::join(signs, ",")) : "";
}

void sort_facts(std::vector<std::string>& facts) {
    std::ranges::sort(facts, sorts_naturally_before);
    facts.erase(std::unique(facts.begin(), facts.end()), facts.end());
}

}  // namespace tipls
