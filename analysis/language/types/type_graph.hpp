#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/language/syntax/expr_ref.hpp"

namespace tipls {

using TypeId = std::uint32_t;

/// A record type takes no further fields, so that their uses go unchecked.
constexpr std::size_t max_record_fields = 2000;

/// Each kind is shown with its parts.
enum class TypeKind : std::uint8_t {
    unknown,   ///< A type variable.
    integer,   ///< Booleans too.
    pointer,   ///< What it points to.
    array,     ///< The element.
    record,    ///< The fields known so far, by name.
    function,  ///< The parameters, and last the result.
};

struct Type {
    struct Part {
        TypeId type;
        std::string field;  ///< Only in a record.

        bool operator==(const Part&) const = default;
    };

    TypeKind kind = TypeKind::unknown;
    std::vector<Part> parts;
    ExprRef origin;          ///< What first called for this kind.
    ExprRef in_callee;       ///< Where `origin` names another function: what calls for it in there.
    bool is_closed = false;  ///< A record that can get no further field.
};

/// Types under unification, as a union-find forest. There is no occurs check, so a type may be
/// one of its own parts.
class TypeGraph {
public:
    /// Two parts, one of each side, that can never be equal.
    using Clash = std::pair<TypeId, TypeId>;

    TypeId add(Type type);
    TypeId size() const { return types_.size(); }
    /// The one id that stands for all those unified with this one.
    TypeId root_of(TypeId id);
    /// Adding a type may move the others.
    const Type& operator[](TypeId id) { return types_[root_of(id)]; }

    /// Makes two types equal. If they clash, both stay as they were.
    std::optional<Clash> unify(TypeId a, TypeId b);
    /// The record gets the field if it lacks it.
    TypeId field_of(TypeId record, std::string_view name);
    void close(TypeId record);
    /// Whether it is closed, and has no such field.
    bool lacks(TypeId record, std::string_view name);

private:
    void set_parent(TypeId id, TypeId parent);
    bool has_room_for(TypeId record, TypeId other);
    void pair_up_fields(Clash records, std::vector<Clash>& pending);
    void undo();

    std::vector<Type> types_;
    std::vector<TypeId> parents_;
    // What has changed since the last unification began.
    std::vector<std::pair<TypeId, TypeId>> old_parents_;
    std::vector<std::pair<TypeId, std::string>> added_fields_;
    std::vector<TypeId> closed_records_;
};

}  // namespace tipls
