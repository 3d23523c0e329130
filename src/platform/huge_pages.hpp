#pragma once

#include <cstdlib>

/// This header speeds up short runs on Linux by taking the heap in huge pages.
namespace oddsmith::platform {

/// Puts the first part of the heap in huge pages. A build is so short that faulting memory in
/// 4 kB at a time would be up to half of it. Pages that are never touched cost nothing.
class HugePageHeap {
 public:
  HugePageHeap();
  HugePageHeap(const HugePageHeap&) = delete;
  HugePageHeap& operator=(const HugePageHeap&) = delete;
  ~HugePageHeap() { std::free(padding_); }

 private:
  void* padding_ = nullptr;  ///< This fills the heap up to the first huge page.
};

}  // namespace oddsmith::platform
