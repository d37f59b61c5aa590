#pragma once

#include <cstddef>
#include <span>

namespace quorum {

/// Asks the kernel to move a filled array into huge pages, which spares random accesses most of
/// their address translation. It is only a hint, and small arrays are left alone.
void prefer_huge_pages(std::span<const std::byte> bytes);

}  // namespace quorum
