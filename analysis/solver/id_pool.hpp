#pragma once

#include <cstdint>
#include <vector>

namespace tipls {

/// Items that are known by small numbers. A released number is handed out again, so that hours of
/// editing need no more of them than the program has items.
template <class Item>
class IdPool {
public:
    std::uint32_t add(Item item) {
        if (free_.empty()) {
            items_.push_back(std::move(item));
            return items_.size() - 1;
        }
        const std::uint32_t id = free_.back();
        free_.pop_back();
        items_[id] = std::move(item);
        return id;
    }

    void release(std::uint32_t id) {
        items_[id] = Item{};
        free_.push_back(id);
    }

    Item& operator[](std::uint32_t id) { return items_[id]; }
    const Item& operator[](std::uint32_t id) const { return items_[id]; }
    /// All ids are below this. A released one has a default-constructed item.
    std::uint32_t limit() const { return items_.size(); }
    std::uint32_t size() const { return items_.size() - free_.size(); }

private:
    std::vector<Item> items_;
    std::vector<std::uint32_t> free_;
};

}  // namespace tipls
