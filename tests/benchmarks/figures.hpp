#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <vector>

/// Measurements, and the Markdown tables that show them.
namespace tipls::benchmark {

using Samples = std::vector<double>;

constexpr double no_figure = std::numeric_limits<double>::quiet_NaN();

double percentile(Samples samples, std::size_t percent);
inline double median(const Samples& samples) {
    return percentile(samples, 50);
}

struct Figure {
    std::string name;
    double value = 0;
    bool compared = true;  ///< Whether a ratio of this figure means anything.
};

struct Column {
    std::string title;
    std::vector<Figure> figures;
};

/// Three significant digits, and never an exponent. Gives "" for `no_figure`.
std::string rounded(double value);

void print_head(const std::vector<std::string>& titles);

/// If the second column has figures, it is printed too, and divided by the first.
void print_columns(const Column& first, const Column& second = {});

}  // namespace tipls::benchmark
