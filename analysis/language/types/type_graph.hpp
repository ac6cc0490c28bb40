#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/language/syntax/expr_ref.hpp"

namespace tipls {

/// Numbers a type within one TypeGraph, or within one Scheme.
enum TypeId : std::uint32_t {};

/// Past this size a record type takes no further fields, and their uses go unchecked.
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
    ExprRef origin;          ///< The expression that first required this kind.
    ExprRef in_callee;       ///< If `origin` names another function, the origin inside it.
    bool is_closed = false;  ///< A record that can get no further field.

    /// Whether unification can still add to this type.
    bool is_open() const { return kind == TypeKind::unknown || kind == TypeKind::record; }
};

/// Types under unification, as a union-find forest. There is no occurs check, so a type may be
/// one of its own parts.
class TypeGraph {
public:
    /// Two parts, one from each side of a unification, that can never be equal.
    using Clash = std::pair<TypeId, TypeId>;

    TypeId add(Type type);
    /// The id that add() will return next, which is also the number of types.
    TypeId next_id() const { return static_cast<TypeId>(types_.size()); }
    /// The representative of all types that are unified with this one.
    TypeId root_of(TypeId id);
    /// The reference is valid until the next add().
    const Type& operator[](TypeId id) { return types_[root_of(id)]; }

    /// Makes two types equal. If they clash, both stay as they were.
    std::optional<Clash> unify(TypeId a, TypeId b);
    /// The type of a field, which is added to the record if it is missing.
    TypeId field_of(TypeId record, std::string_view name);
    void close(TypeId record);
    /// Whether the record is closed and has no such field.
    bool lacks(TypeId record, std::string_view name);

private:
    void set_parent(TypeId id, TypeId parent);
    bool accepts_fields_of(TypeId record, TypeId other);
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
