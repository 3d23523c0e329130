#pragma once

#include <functional>
#include <thread>

/// This header has a thread that joins itself.
namespace oddsmith {

/// A thread that is asked to stop, and is then joined, when it goes out of scope. libc++ has
/// std::jthread only since its release 20.
class ScopedThread {
 public:
  template <class Work>
  ScopedThread(Work work, std::function<void()> stop)
      : stop_(std::move(stop)), thread_(std::move(work)) {}
  ScopedThread(const ScopedThread&) = delete;
  ScopedThread& operator=(const ScopedThread&) = delete;
  ~ScopedThread() {
    stop_();
    thread_.join();
  }

 private:
  std::function<void()> stop_;
  std::thread thread_;
};

}  // namespace oddsmith
