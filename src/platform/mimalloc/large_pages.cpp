#include <mimalloc.h>

namespace {

/// This does for mimalloc what HugePageHeap does for the allocator of the GNU C library. It must
/// come before the first allocation, which is earlier than main().
[[gnu::constructor(101)]] void use_large_pages() {
  mi_option_set_default(mi_option_large_os_pages, 1);
}

}  // namespace
