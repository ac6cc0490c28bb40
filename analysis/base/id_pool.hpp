#pragma once

#include <utility>
#include <vector>

#include "analysis/base/ids.hpp"

namespace tipls {

/// Gives each item an id. A released id is handed out again, so that hours of editing need no more
/// ids than the program has items.
template <Identifier Id, class Item>
class IdPool {
public:
    Id add(Item item) {
        if (free_.empty()) {
            items_.push_back(std::move(item));
            return static_cast<Id>(items_.size() - 1);
        }
        const Id id = free_.back();
        free_.pop_back();
        items_[id] = std::move(item);
        return id;
    }
    void release(Id id) {
        items_[id] = Item{};
        free_.push_back(id);
    }

    Item& operator[](Id id) { return items_[id]; }
    const Item& operator[](Id id) const { return items_[id]; }
    /// All ids are below this number. The item of a released id is default-constructed.
    std::uint32_t limit() const { return items_.size(); }
    std::uint32_t size() const { return items_.size() - free_.size(); }

private:
    std::vector<Item> items_;
    std::vector<Id> free_;
};

}  // namespace tipls
