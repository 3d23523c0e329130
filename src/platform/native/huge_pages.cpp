#include "platform/huge_pages.hpp"

#include <cstdint>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace oddsmith::platform {

HugePageHeap::HugePageHeap() {
#ifdef __GLIBC__
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  constexpr std::size_t span = 256 * huge_page;
  // Keep large blocks in the heap, and keep the heap when they are freed.
  mallopt(M_MMAP_THRESHOLD, 16 * huge_page);
  mallopt(M_TRIM_THRESHOLD, 2 * span);
  mallopt(M_MMAP_MAX, 0);
  char* block = static_cast<char*>(std::malloc(span));
  mallopt(M_MMAP_MAX, 1 << 16);
  if (block == nullptr) return;
  const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
  madvise(block + gap, span - huge_page, MADV_HUGEPAGE);
  std::free(block);
  padding_ = std::malloc(gap);
#endif
}

}  // namespace oddsmith::platform
