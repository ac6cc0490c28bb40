#pragma once

#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/language/cfg/program.hpp"
#include "analysis/language/types/errors.hpp"

namespace tipls {

class Inference;
struct Scheme;

/// The types of a program, inferred when first asked for, callees before callers. After an edit,
/// a function is inferred again only if it changed, or the type of one that it mentions did.
/// Every question may throw Cancelled.
class Types {
public:
    explicit Types(const Program& program);
    ~Types();

    /// Call this for each function that has changed or gone.
    void forget(FunctionId function);

    const std::vector<TypeError>& errors_in(const Function& function);

    /// A number that grows whenever the function is inferred again.
    std::uint64_t revision_of(const Function& function);
    /// A running total, which shows how much work edits cause.
    std::size_t functions_inferred() const { return last_revision_; }

    std::string type_of(const Function& function);
    /// A variable's type, with type variables named as in the type of the function.
    std::string type_of(const Function& function, VariableId variable);
    bool is_integer(const Function& function, VariableId variable);
    /// Whether one variable could stand for both, with no effect on any type.
    bool have_one_type(const Function& function, VariableId a, VariableId b);

private:
    using SchemePtr = std::shared_ptr<const Scheme>;
    /// A strongly connected component of functions that mention each other.
    using Group = std::vector<const Function*>;

    struct Entry {
        std::vector<std::string> mentioned;  ///< The names of the functions it mentions, sorted.
        /// The scheme of each function in `mentioned` when this function was inferred.
        /// Null for the members of this function's own group.
        std::vector<SchemePtr> assumed;
        std::shared_ptr<const Group> group;
        SchemePtr scheme;  ///< Null until it is inferred.
        std::vector<TypeError> errors;
        std::vector<TypeError> tool_errors;  ///< Sought only if no function has `errors`.
        std::uint64_t revision = 0;
    };

    void update();
    Entry& entry_of(const Function& function);
    std::vector<SchemePtr> schemes_mentioned_by(const Entry& entry);
    bool is_up_to_date(const Group& group);
    void infer(const Group& group);
    void apply_tool_rules(const Group& callees_first);
    Inference& inference_of(const Function& function);
    std::unique_ptr<Inference> apply_rules(const Group& group);

    const Program& program_;
    std::unordered_map<FunctionId, Entry> entries_;
    bool is_current_ = false;
    std::uint64_t last_revision_ = 0;
    /// The types of variables are kept for one group only, the last that was asked about.
    std::unique_ptr<Inference> last_inference_;
};

}  // namespace tipls
