#pragma once

#include <cstdint>
#include <string>

#include "tests/support/sample.hpp"

namespace tipls::testing {

struct JudgeOptions {
    /// Each runs under both readings of records, if the program has any.
    int trials = 4;
    /// A run that takes longer is only compared as far as it got.
    std::uint64_t max_steps = 2000;
    /// How many operations the rewrite may add for each entry into a loop: a guard's test, or the
    /// start values of strength reduction. Additions may always replace multiplications.
    std::uint64_t set_up_per_loop = 0;
    /// For the one action that says so in its title. Nothing after the trap is compared.
    bool may_drop_trap = false;
};

/// Compares a program with its rewritten text, for all that docs/language.md says a rewrite keeps.
/// Returns "" if all is kept, and otherwise a report with the fault, the inputs and both programs.
/// The original must have no errors.
std::string judge(const Sample& original, const std::string& rewritten,
                  const JudgeOptions& options = {});

}  // namespace tipls::testing
