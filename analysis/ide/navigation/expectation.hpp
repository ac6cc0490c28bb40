#pragma once

#include <cstdint>

#include "analysis/ide/navigation/cursor.hpp"

namespace tipls::ide {

/// What a word can be, to judge by the tokens before it.
enum class Expectation : std::uint8_t { statement, value, after_value, field, label, new_name };

Expectation expectation_after(const LeadUp& lead_up, bool on_new_line);

}  // namespace tipls::ide
