/// Types into a large program as a person does, one character at a time.

#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/large_program.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {

/// A place in a text of ASCII characters. All three count from 0.
struct Caret {
    std::uint32_t offset = 0;
    std::uint32_t line = 0;
    std::uint32_t column = 0;
};

/// Replaces the text from `begin` to `end`. The other carets are places in the new text.
struct Keystroke {
    Caret begin;
    Caret end;
    std::string text;
    Caret cursor;
    Caret variable;  ///< The target of an assignment nearby, which is worth a hover.
    /// The code of a finding that must be reported after this keystroke, or "".
    std::string_view finding;
    std::uint32_t finding_line = 0;
};

/// An endless, seeded series of keystrokes at random places.
///
/// Most of them write new statements, and some change a statement that is there. The editor
/// indents, and closes brackets, as VS Code does. Now and then a slip is taken back at once. Each
/// change is undone a few changes later, by backspacing or all at once, so the program keeps its
/// size. No change alters facts all through the file, once it is complete.
class Typist {
public:
    Typist(const LargeProgram& program, std::uint64_t seed) : program_(program), random_(seed) {}

    Keystroke next();

private:
    /// The line of an assignment together with the lines that were typed above it.
    struct Passage {
        std::string text;
        std::size_t cursor = 0;
    };

    struct Change {
        const AssignmentLine* place;
        std::vector<Passage> history;  ///< Before the first keystroke, and after each.
    };

    void plan_change();
    void plan_undoing();
    const AssignmentLine& pick_place(bool must_be_reached);
    static void press(char key, Change& change);
    Keystroke keystroke(const AssignmentLine& place, const Passage& from, const Passage& to) const;

    const LargeProgram& program_;
    Random random_;
    std::deque<Change> standing_;
    std::deque<Keystroke> planned_;
    std::size_t changes_made_ = 0;
};

}  // namespace tipls::testing
