#include "base/huge_pages.h"

#include <sys/mman.h>

#include <memory>

namespace quorum {

void prefer_huge_pages([[maybe_unused]] std::span<const std::byte> bytes) {
#ifdef __linux__
  constexpr std::size_t kHugePage = 2 << 20;
  constexpr int kCollapse = 25;  // MADV_COLLAPSE, from Linux 6.1. Older kernels refuse it.
  void* first = const_cast<std::byte*>(bytes.data());
  std::size_t size = bytes.size();
  if (std::align(kHugePage, kHugePage, first, size) != nullptr) {
    madvise(first, size / kHugePage * kHugePage, kCollapse);
  }
#endif
}

}  // namespace quorum
