#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace tipls {

/// A small number that stands for something. Each kind of thing gets a type of its own, as in
/// `enum NodeId : std::uint32_t {};`. Such an id can index a vector, but it does not convert to an
/// id of another kind.
template <class T>
concept Identifier = std::is_enum_v<T> || std::same_as<T, std::uint32_t>;

struct NoId {
    template <Identifier Id>
    constexpr operator Id() const {
        return Id{std::numeric_limits<std::uint32_t>::max()};
    }
    template <Identifier Id>
    friend constexpr bool operator==(Id id, NoId none) {
        return id == none.operator Id();
    }
};

/// Stands for nothing, among ids of any kind.
constexpr NoId no_id;

}  // namespace tipls
