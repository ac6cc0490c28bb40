#include "analysis/ide/marking/tutor.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "analysis/language/syntax/quote.hpp"

namespace tipls::ide {
namespace {

constexpr std::size_t max_named_topics = 8;
constexpr std::size_t max_paths_of_cell = 3;

/// "`a`, `b` and `c` are missing."
std::string sentence_about(std::span<const std::string> topics, std::string_view one,
                           std::string_view several) {
    std::vector<std::string> names;
    for (const std::string& topic : topics.first(std::min(topics.size(), max_named_topics))) {
        names.push_back(quote(topic));
    }
    if (names.size() < topics.size())
        names.push_back(fmt::format("{} more", topics.size() - names.size()));
    if (names.size() == 1) return fmt::format("{} {}.", names.front(), one);
    return fmt::format("{} and {} {}.", fmt::join(names.begin(), names.end() - 1, ", "),
                       names.back(), several);
}

std::string value_or_top(const std::string& claim) {
    return claim.empty() ? "⊤" : claim;
}

}  // namespace

void Tutor::explain(const Verdict& verdict, const FactList& written, bool wants_path,
                    Mistake& mistake) {
    mistake.message = differences(verdict, written);
    if (question_.has_equations) mistake.message += '\n' + reason(verdict, written);
    if (!wants_path) return;
    std::size_t paths = 0;
    for (const std::string& topic : verdict.topics) {
        if (!reader_.knows(topic)) continue;
        if (++paths > max_paths_of_cell) break;
        const std::optional<DecidingPath>& path = path_for(verdict.cell, topic);
        if (!path) continue;
        mistake.message += '\n' + path->sentence;
        if (mistake.path.empty()) mistake.path = path->steps;
    }
}

std::string Tutor::differences(const Verdict& verdict, const FactList& written) const {
    const FactList& solution = question_.cells[verdict.cell].solution;
    if (!solution) {
        return question_.is_forward() ? "No path leads here, so the cell is ⊥."
                                      : "No path leads from here to the exit, so the cell is ⊥.";
    }
    std::vector<std::string> sentences, missing, surplus, foreign;
    for (const std::string& topic : verdict.topics) {
        const std::string right = question_.claim_on(topic, solution);
        if (!reader_.knows(topic)) {
            foreign.push_back(topic);
        } else if (!question_.is_about_values()) {
            (right.empty() ? surplus : missing).push_back(topic);
        } else if (sentences.size() < max_named_topics) {
            sentences.push_back(fmt::format("{} is {}, not {}.", quote(topic), value_or_top(right),
                                            value_or_top(question_.claim_on(topic, written))));
        }
    }
    const auto add = [&](std::span<const std::string> topics, std::string_view one,
                         std::string_view several) {
        if (!topics.empty()) sentences.push_back(sentence_about(topics, one, several));
    };
    add(missing, "is missing", "are missing");
    add(surplus, "does not belong here", "do not belong here");
    add(foreign, "belongs in no cell of this table", "belong in no cell of this table");
    return fmt::format("{}", fmt::join(sentences, " "));
}

std::string Tutor::reason(const Verdict& verdict, const FactList& written) {
    if (verdict.kind == MistakeKind::follow_on) {
        return fmt::format("This follows from the mistake {}.", question_.name_of(verdict.cause));
    }
    if (verdict.kind == MistakeKind::not_least) {
        const char* least = question_.is_about_values() ? "the most precise values"
                            : question_.key->kind == AnswerKey::Kind::must_set
                                ? "the largest sets"
                                : "the smallest sets";
        return fmt::format(
            "This solves the equations, but it is not the least solution, which has {}.", least);
    }
    const auto known = equations_.try_emplace(verdict.cell).first;
    if (known->second.empty())
        known->second = question_.key->equation_of(question_.in_key(verdict.cell));
    if (question_.key->widens && question_.key->is_below(verdict.expected, written) &&
        !question_.key->is_below(question_.cells[verdict.cell].solution, written)) {
        return fmt::format("This satisfies {}, but it is not what widening gives.", known->second);
    }
    return fmt::format("The equation is {}. With your other cells, it gives {}.", known->second,
                       what_equation_gives(verdict));
}

/// Of values only those that are in question, since one at the top would not show otherwise.
std::string Tutor::what_equation_gives(const Verdict& verdict) const {
    if (!question_.is_about_values() || !verdict.expected) {
        return plain_text_of(TableCell::set(verdict.expected));
    }
    std::vector<std::string> values;
    values.reserve(verdict.topics.size());
    for (const std::string& topic : verdict.topics) {
        values.push_back(topic + '=' + value_or_top(question_.claim_on(topic, verdict.expected)));
    }
    return fmt::format("{}", fmt::join(values, ", "));
}

const std::optional<DecidingPath>& Tutor::path_for(CellIndex cell, const std::string& topic) {
    const std::pair place(cell, topic);
    if (const auto known = paths_.find(place); known != paths_.end()) return known->second;
    return paths_.emplace(place, deciding_path(question_, cell, topic)).first->second;
}

}  // namespace tipls::ide
