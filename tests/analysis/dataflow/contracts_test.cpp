// What the framework refuses to compile.

#include "analysis/dataflow/analyses/intervals.hpp"

namespace tipls::testing {
namespace {

template <Parts stated>
struct Identity {
    using Domain = MaySet<VariableId>;
    static constexpr Direction direction = Direction::forward;
    static constexpr Parts parts = stated;
    Domain boundary() const;
    Domain transfer(const Node& node, Domain x) const;
};
template <Parts stated>
struct WithAssume : Identity<stated> {
    MaySet<VariableId> assume(const Node& test, bool outcome, MaySet<VariableId> x) const;
};
struct WithMisspeltAssume : Identity<Parts{.assume = true}> {
    Domain asume(const Node& test, bool outcome, Domain x) const;
};
struct WithGenOfNodes : Identity<Parts{.gen_kill = true}> {
    NodeSet gen(const Node& node) const;
    VariableSet kill(const Node& node, const Domain& x) const;
};

static_assert(Analysis<Identity<Parts{}>> && Analysis<WithAssume<Parts{.assume = true}>>);
static_assert(!Analysis<WithMisspeltAssume> && !Analysis<WithAssume<Parts{}>>);
static_assert(!Analysis<WithGenOfNodes> && !Analysis<Identity<Parts{.top = true}>>);

static_assert(!std::convertible_to<NodeId, VariableId> &&
              !std::convertible_to<VariableId, ExpressionId>);
static_assert(!std::convertible_to<std::uint32_t, NodeId> &&
              !std::convertible_to<NodeSet, VariableSet>);

}  // namespace
}  // namespace tipls::testing
