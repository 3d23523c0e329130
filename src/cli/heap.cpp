#include "cli/heap.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace oddsmith::cli {

void prepare_heap() {
#ifdef __GLIBC__
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  constexpr int span = 28 << 20;
  // Keep large blocks in the heap, and keep the heap when they are freed.
  mallopt(M_MMAP_THRESHOLD, span + 2 * huge_page);
  mallopt(M_TRIM_THRESHOLD, 8 * span);
  void* block = std::aligned_alloc(huge_page, span);
  if (block != nullptr) madvise(block, span, MADV_HUGEPAGE);
  std::free(block);
#endif
}

}  // namespace oddsmith::cli
