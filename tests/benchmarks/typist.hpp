#pragma once

#include <cstdint>
#include <deque>
#include <random>
#include <string>
#include <vector>

#include "protocol/messages.hpp"
#include "tests/benchmarks/generator.hpp"

namespace tipls::benchmark {

enum class EditKind { dead_assignment, operand, name };

struct Keystroke {
    EditKind kind{};
    lsp::TextEdit edit;
    bool adds_dead_assignment = false;
};

/// An endless, seeded series of edits at random places, the same for both twins.
///
/// In turn it adds a dead assignment, changes an operand, or types a letter inside a name. Each
/// edit is taken back, so that the program keeps its size: the letter at once, the others a few
/// edits later.
class Typist {
public:
    Typist(const Twins& twins, std::uint32_t seed) : twins_(twins), random_(seed) {}

    Keystroke next();

private:
    struct Change {
        EditKind kind;
        const Assignment* place;
    };

    [[nodiscard]] Keystroke keystroke(const Change& change, bool undo) const;

    const Twins& twins_;
    std::mt19937 random_;
    std::deque<Change> standing_;
    std::size_t changes_made_ = 0;
};

}  // namespace tipls::benchmark
