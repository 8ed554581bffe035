#pragma once

#include <cstddef>
#include <memory>
#include <memory_resource>

#include "base/os/extras.hpp"
#include "base/support/buffer.hpp"

namespace sudokugen::detail {

/// Memory for tables that are read at random: on huge pages, they cost few TLB misses.
/// Nothing is freed before the arena is, and what does not fit comes from the heap.
class HugePageArena : private Buffer, public std::pmr::monotonic_buffer_resource {
public:
    explicit HugePageArena(std::size_t size) : monotonic_buffer_resource(aligned(*this, size), size) {}

private:
    static void* aligned(Buffer& buffer, std::size_t size) {
        std::size_t room = size + os::kHugePage;
        void* start = buffer.extend(room);
        return std::align(os::kHugePage, size, start, room);
    }
};

}  // namespace sudokugen::detail
