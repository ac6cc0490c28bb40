#include "tests/support/random.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <numeric>
#include <stdexcept>

namespace tipls::testing {
namespace {

double number_from_environment(const char* name) {
    const char* text = std::getenv(name);
    if (text == nullptr) return 1;
    char* end = nullptr;
    const double number = std::strtod(text, &end);
    if (*end == '\0' && number > 0) return number;
    throw std::invalid_argument(fmt::format("{} must be a positive number, not '{}'", name, text));
}

}  // namespace

std::vector<std::uint64_t> seeds(std::size_t usual_count) {
    const double count = std::ceil(usual_count * number_from_environment("TIPLS_SEEDS"));
    std::vector<std::uint64_t> all(static_cast<std::size_t>(count));
    std::iota(all.begin(), all.end(),
              static_cast<std::uint64_t>(number_from_environment("TIPLS_FIRST_SEED")));
    return all;
}

std::vector<std::uint64_t> costly_seeds(std::size_t usual_count) {
#ifdef __OPTIMIZE__
    return seeds(usual_count);
#else
    return seeds((usual_count + 19) / 20);
#endif
}

}  // namespace tipls::testing
