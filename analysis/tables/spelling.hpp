/// The text of each kind of fact.

#pragma once

#include <cstdint>
#include <string>

#include "analysis/dataflow/constants.hpp"
#include "analysis/dataflow/facts.hpp"
#include "analysis/dataflow/intervals.hpp"
#include "analysis/dataflow/signs.hpp"
#include "analysis/solver/set_lattices.hpp"
#include "analysis/tables/analyses.hpp"

namespace tipls {

/// Spells the facts of one function.
struct Speller {
    /// Each gives an empty string for what has no name, such as the heap.
    using Element = std::string (Speller::*)(IdSet::Id) const;
    std::string variable(VariableId id) const;
    std::string term(TermId id) const;
    std::string assignment(std::uint32_t id) const;
    std::string definition(std::uint32_t id) const;
    std::string node(NodeId id) const;

    FactList set(const IdSet& ids, Element element) const;
    FactList set(const MustSet& ids, Element element) const;

    /// Leaves out the variables of which nothing is known.
    template <AbstractValue Value>
    FactList values(const Environment<Value>& environment) const;

    Facts& facts;
    /// Whether a statement is called "line 7" rather than by its label.
    bool by_line = false;
};

/// "27", "[0,+inf]", "{0,+}". Empty if it says nothing.
std::string spelling_of(Constant constant);
std::string spelling_of(Interval interval);
std::string spelling_of(const Sign& sign);

/// Sorts as text, but with 9 before 10.
void sort_facts(std::vector<std::string>& facts);

}  // namespace tipls
