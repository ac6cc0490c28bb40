#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "analysis/dataflow/analyses/intervals.hpp"
#include "analysis/transform/editing/printed_expr.hpp"

namespace tipls {

struct Cost {
    int additions = 0;  ///< Subtractions and negations count too.
    int multiplications = 0;
};

/// Counts the operations of the expression as it is written.
Cost cost_of(const Expr& expr);

/// Whether the expression is made of variables, integers, `+`, `-` and `*`.
bool is_polynomial(const Expr& expr);

struct CostedExpr {
    PrintedExpr printed;
    Cost cost;
};

/// A sum of products of variables, with whole coefficients. The integers that wrap around obey the
/// laws of a ring, so expressions with equal polynomials have equal values in every run.
class Polynomial {
public:
    Polynomial() = default;
    static Polynomial constant(std::int64_t number);
    /// The name must outlive the polynomial.
    static Polynomial variable(std::string_view name);
    static Polynomial of(const Expr& written);

    /// False if the expression was no polynomial, has grown past what a person would write, or has
    /// a coefficient past 32 bits. Whatever is computed from an invalid polynomial is invalid.
    bool is_valid() const { return is_valid_; }
    /// Whether the polynomial is one literal or one variable.
    bool is_atom() const;
    bool is_negative_constant() const;
    /// In alphabetical order.
    std::vector<std::string_view> variables() const;
    int degree_in(std::string_view name) const;
    /// Substitutes `value` for a variable.
    Polynomial with(std::string_view name, const Polynomial& value) const;
    Interval range(const std::function<Interval(std::string_view)>& range_of_variable) const;

    /// Prints the polynomial as a sum. The default notation is enough for a message or a key.
    CostedExpr as_sum(const Notation& notation = {}) const;
    CostedExpr in_horner_form(std::string_view name, const Notation& notation) const;

    friend Polynomial operator+(Polynomial a, const Polynomial& b);
    friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
    friend Polynomial operator-(const Polynomial& a, const Polynomial& b) {
        return a + constant(-1) * b;
    }
    bool operator==(const Polynomial&) const = default;

private:
    using Monomial = std::vector<std::string_view>;  ///< Sorted, with repetitions.

    static Polynomial invalid();
    void add_term(const Monomial& monomial, std::int64_t coefficient);
    Polynomial coefficient_of(std::string_view name, int power) const;
    void add_to(std::optional<CostedExpr>& sum, const Notation& notation) const;

    std::map<Monomial, std::int64_t> terms_;
    bool is_valid_ = true;
};

}  // namespace tipls
