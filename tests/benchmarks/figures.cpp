#include "tests/benchmarks/figures.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace tipls::benchmark {

double percentile(Samples samples, std::size_t percent) {
    if (samples.empty()) return no_figure;
    std::sort(samples.begin(), samples.end());
    return samples[samples.size() * percent / 100];
}

std::string rounded(double value) {
    if (std::isnan(value)) return "";
    const bool is_whole = value >= 100 || value == std::floor(value);
    return fmt::format("{:.{}f}", value, is_whole ? 0 : value >= 10 ? 1 : value >= 1 ? 2 : 3);
}

void print_head(const std::vector<std::string>& titles) {
    fmt::print("| {} |\n|---|", fmt::join(titles, " | "));
    for (std::size_t i = 1; i < titles.size(); ++i) fmt::print("---:|");
    fmt::print("\n");
}

void print_columns(const Column& first, const Column& second) {
    std::vector<std::string> titles{"", first.title};
    if (!second.figures.empty()) titles.insert(titles.end(), {second.title, "ratio"});
    print_head(titles);
    for (std::size_t row = 0; row < first.figures.size(); ++row) {
        const auto& [name, value, compared] = first.figures[row];
        fmt::print("| {} | {} |", name, rounded(value));
        if (!second.figures.empty()) {
            const double other = second.figures[row].value;
            fmt::print(" {} | {} |", rounded(other), compared ? rounded(other / value) : "");
        }
        fmt::print("\n");
    }
}

}  // namespace tipls::benchmark
