#include "analysis/language/types/type_graph.hpp"

#include <algorithm>

namespace tipls {
namespace {

auto place_of_field(std::vector<Type::Part>& fields, std::string_view name) {
    return std::ranges::partition_point(fields,
                                        [&](const Type::Part& part) { return part.field < name; });
}

}  // namespace

TypeId TypeGraph::add(Type type) {
    parents_.push_back(next_id());
    types_.push_back(std::move(type));
    return parents_.back();
}

TypeId TypeGraph::root_of(TypeId id) {
    for (; parents_[id] != id; id = parents_[id]) {
        const TypeId grandparent = parents_[parents_[id]];
        if (grandparent != parents_[id]) set_parent(id, grandparent);
    }
    return id;
}

std::optional<TypeGraph::Clash> TypeGraph::unify(TypeId a, TypeId b) {
    old_parents_.clear();
    added_fields_.clear();
    closed_records_.clear();
    for (std::vector<Clash> pending{{a, b}}; !pending.empty();) {
        const Clash roots{root_of(pending.back().first), root_of(pending.back().second)};
        pending.pop_back();
        const Type& left = types_[roots.first];
        const Type& right = types_[roots.second];
        // The older type stays, so that an error points to the first use.
        const auto [older, newer] = std::minmax(roots.first, roots.second);
        if (older == newer) continue;

        if (types_[newer].kind == TypeKind::unknown) {
            set_parent(newer, older);
        } else if (types_[older].kind == TypeKind::unknown) {
            set_parent(older, newer);
        } else if (left.kind == TypeKind::record && right.kind == TypeKind::record &&
                   accepts_fields_of(older, newer) && accepts_fields_of(newer, older)) {
            set_parent(newer, older);
            pair_up_fields(roots, pending);
        } else if (left.kind != TypeKind::record && left.kind == right.kind &&
                   left.parts.size() == right.parts.size()) {
            set_parent(newer, older);
            for (std::size_t index = left.parts.size(); index-- > 0;) {
                pending.emplace_back(left.parts[index].type, right.parts[index].type);
            }
        } else {
            undo();
            return roots;
        }
    }
    return {};
}

TypeId TypeGraph::field_of(TypeId record, std::string_view name) {
    std::vector<Type::Part>& fields = types_[root_of(record)].parts;
    const auto place = place_of_field(fields, name);
    if (place != fields.end() && place->field == name) return place->type;
    if (fields.size() < max_record_fields) fields.insert(place, {next_id(), std::string(name)});
    return add({});
}

void TypeGraph::close(TypeId record) {
    Type& type = types_[root_of(record)];
    type.is_closed = type.parts.size() < max_record_fields;
}

bool TypeGraph::lacks(TypeId record, std::string_view name) {
    Type& type = types_[root_of(record)];
    if (!type.is_closed) return false;
    const auto place = place_of_field(type.parts, name);
    return place == type.parts.end() || place->field != name;
}

bool TypeGraph::accepts_fields_of(TypeId record, TypeId other) {
    return !types_[record].is_closed ||
           std::ranges::none_of(types_[other].parts,
                                [&](const Type::Part& part) { return lacks(record, part.field); });
}

void TypeGraph::set_parent(TypeId id, TypeId parent) {
    old_parents_.emplace_back(id, std::exchange(parents_[id], parent));
}

/// Gives the older record the fields that it lacks. Fields that both have go to `pending`.
void TypeGraph::pair_up_fields(Clash records, std::vector<Clash>& pending) {
    const auto [kept, merged] = std::minmax(records.first, records.second);
    std::vector<Type::Part>& fields = types_[kept].parts;
    for (const Type::Part& part : types_[merged].parts) {
        const auto place = place_of_field(fields, part.field);
        if (place != fields.end() && place->field == part.field) {
            pending.push_back(kept == records.first ? Clash{place->type, part.type}
                                                    : Clash{part.type, place->type});
        } else if (fields.size() < max_record_fields) {
            fields.insert(place, part);
            added_fields_.emplace_back(kept, part.field);
        }
    }
    if (types_[merged].is_closed && !std::exchange(types_[kept].is_closed, true))
        closed_records_.push_back(kept);
}

void TypeGraph::undo() {
    for (const TypeId record : closed_records_) types_[record].is_closed = false;
    for (; !old_parents_.empty(); old_parents_.pop_back()) {
        parents_[old_parents_.back().first] = old_parents_.back().second;
    }
    for (const auto& [record, name] : added_fields_) {
        types_[record].parts.erase(place_of_field(types_[record].parts, name));
    }
}

}  // namespace tipls
