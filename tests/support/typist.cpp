#include "tests/support/typist.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace tipls::testing {
namespace {

/// What the typist sets out to do at an assignment. Most intents write a statement above it.
enum class Intent : std::uint8_t {
    assign,
    update,
    assign_in_vain,
    divide_by_zero,
    output,
    branch,
    loop,
    store,
    call,
    redirect_pointer,
    change_operand,
    add_term,
};

/// They come in turn, so that even a short series has some of each.
Intent intent_number(std::size_t number, bool has_pointers) {
    using enum Intent;
    constexpr std::array plain{
        assign, divide_by_zero, change_operand, update, output, assign_in_vain, branch,
        update, divide_by_zero, add_term,       assign, loop,   update};
    // A first `output` changes the summaries of all callers.
    constexpr std::array with_pointers{store,  divide_by_zero,   change_operand, call,
                                       update, redirect_pointer, assign_in_vain, branch,
                                       store,  divide_by_zero,   add_term,       assign,
                                       loop,   redirect_pointer, update};
    return has_pointers ? with_pointers.at(number % with_pointers.size())
                        : plain.at(number % plain.size());
}

std::string_view finding_of(Intent intent) {
    if (intent == Intent::divide_by_zero) return "division-by-zero";
    return intent == Intent::assign_in_vain ? "dead-assignment" : "";
}

/// The keys to press, where '\b' is the backspace.
std::string keys_for(Intent intent, const AssignmentLine& place, const LargeSyntax& syntax,
                     Random& random) {
    const std::string number = std::to_string(random.between(2, 999));
    const auto spell = [](std::string_view pattern, const std::string& operand) {
        return fmt::format(fmt::runtime(pattern), operand);
    };
    const auto assigning = [&](const std::string& target, const std::string& value) {
        return fmt::format("{} {} {};", target, syntax.becomes, value);
    };
    const auto block = [&](std::string_view head, const std::string& test,
                           const std::string& body) {
        return fmt::format("{}\n{}{}", spell(head, test), body, syntax.end);
    };
    const std::string& a = place.operand;
    const std::string& b = place.substitute;
    const std::string updating = assigning(a, fmt::format("{} + {} * {}", a, b, number));
    switch (intent) {
    case Intent::assign: return assigning(b, fmt::format("({} - {}) * {}", a, number, place.other));
    case Intent::update: return updating;
    case Intent::assign_in_vain: return assigning(place.target, a + " + " + number);
    case Intent::divide_by_zero:
        // Without the `if`, no run would reach the rest of the function.
        return block(syntax.if_head, fmt::format("n {} {}", syntax.equals, number),
                     assigning(place.target, "0") + '\n' + assigning(a, a + " / " + place.target));
    case Intent::output: return spell(syntax.output, a + " + " + b);
    case Intent::branch: return block(syntax.if_head, b + " > " + number, updating);
    case Intent::loop:
        return block(syntax.while_head, a + " > " + number, assigning(a, a + " / 2"));
    case Intent::store: return fmt::format("*{0} = *{0} + {1};", random.percent(50) ? 'p' : 'q', b);
    case Intent::call:
        return fmt::format("w = w + f{}({}, q);",
                           place.function - random.below(std::min(place.function + 1, 10U)), b);
    case Intent::redirect_pointer:
        return random.percent(50) ? "r.cell = q;" : assigning("q", spell(syntax.alloc, b));
    case Intent::change_operand: return std::string(a.size(), '\b') + b;
    case Intent::add_term: return " - " + b;
    }
    return "";
}

/// In about one statement of three, a wrong letter is typed and taken back.
std::string with_slip(std::string keys, Random& random) {
    if (random.percent(33)) keys.insert(random.below(keys.size() - 2), "x\b");
    return keys;
}

Caret caret_after(Caret caret, std::string_view text) {
    for (const char c : text) {
        caret = c == '\n' ? Caret{caret.offset + 1, caret.line + 1, 0}
                          : Caret{caret.offset + 1, caret.line, caret.column + 1};
    }
    return caret;
}

}  // namespace

Keystroke Typist::next() {
    constexpr std::size_t most_standing = 4;
    if (planned_.empty() && standing_.size() == most_standing) plan_undoing();
    if (planned_.empty()) plan_change();
    Keystroke first = std::move(planned_.front());
    planned_.pop_front();
    return first;
}

void Typist::plan_change() {
    const LargeShape& shape = program_.shape;
    const Intent intent = intent_number(changes_made_++, shape.calls_and_pointers);
    const AssignmentLine& place = pick_place(!finding_of(intent).empty());
    const std::string line =
        program_.text.substr(place.offset, program_.text.find('\n', place.offset) - place.offset);

    Change change{&place, {{line, place.indent}}};
    if (intent == Intent::change_operand) {
        change.history.back().cursor = line.find(" * ");
    } else if (intent == Intent::add_term) {
        change.history.back().cursor = line.find(';');
    } else {
        change.history.push_back({std::string(place.indent, ' ') + '\n' + line, place.indent});
    }
    for (const char key : with_slip(keys_for(intent, place, *shape.syntax, random_), random_))
        press(key, change);

    for (std::size_t i = 1; i < change.history.size(); ++i)
        planned_.push_back(keystroke(place, change.history[i - 1], change.history[i]));
    planned_.back().finding = finding_of(intent);
    planned_.back().finding_line =
        planned_.back().variable.line - (intent == Intent::divide_by_zero ? 2 : 1);
    standing_.push_back(std::move(change));
}

void Typist::plan_undoing() {
    const auto [place, history] = standing_.front();
    standing_.pop_front();
    if (random_.percent(75)) {
        planned_.push_back(keystroke(*place, history.back(), history.front()));
        return;
    }
    for (std::size_t i = history.size() - 1; i > 0; --i)
        planned_.push_back(keystroke(*place, history[i], history[i - 1]));
}

const AssignmentLine& Typist::pick_place(bool must_be_reached) {
    while (true) {
        const AssignmentLine& place = random_.pick(program_.assignments);
        const bool is_taken = std::ranges::count(standing_, &place, &Change::place) > 0;
        if (!is_taken && !(must_be_reached && place.is_nested)) return place;
    }
}

void Typist::press(char key, Change& change) {
    auto [text, cursor] = change.history.back();
    const std::string margin = '\n' + std::string(change.place->indent, ' ');
    if (key == ')' || key == '}') {
        // The editor has written it already.
        change.history.back().cursor = text.find(key, cursor) + 1;
        return;
    }
    if (key == '\b') {
        text.erase(--cursor, 1);
    } else if (key == '\n') {
        const bool opens_block = text[cursor] == ')' || text[cursor] == '}';
        text.insert(cursor, margin + "  " + (opens_block ? margin : ""));
        cursor += margin.size() + 2;
    } else {
        text.insert(cursor++, key == '(' ? "()" : key == '{' ? "{}" : std::string{key});
    }
    change.history.push_back({text, cursor});
}

Keystroke Typist::keystroke(const AssignmentLine& place, const Passage& from,
                            const Passage& to) const {
    Caret start{place.offset, place.line, 0};
    for (const Change& other : standing_) {
        if (other.place->line >= place.line) continue;
        const std::string& passage = other.history.back().text;
        start.offset += passage.size() - other.history.front().text.size();
        start.line += std::ranges::count(passage, '\n');
    }
    const auto caret = [&](const Passage& passage, std::size_t length) {
        return caret_after(start, std::string_view(passage.text).substr(0, length));
    };
    const std::size_t same_before =
        std::ranges::mismatch(from.text, to.text).in1 - from.text.begin();
    const std::size_t same_after = std::mismatch(from.text.rbegin(), from.text.rend() - same_before,
                                                 to.text.rbegin(), to.text.rend() - same_before)
                                       .first -
                                   from.text.rbegin();
    return {.begin = caret(from, same_before),
            .end = caret(from, from.text.size() - same_after),
            .text = to.text.substr(same_before, to.text.size() - same_after - same_before),
            .cursor = caret(to, to.cursor),
            .variable = caret(to, to.text.rfind('\n') + 1 + place.indent)};
}

}  // namespace tipls::testing
