#pragma once

#include <functional>
#include <memory>

/// This header declares a thread that joins itself, which platform/ defines.
namespace oddsmith {

/// A thread that is asked to stop, and is then joined, when it goes out of scope. Its stack is as
/// large as the limits on nesting assume. That of std::thread is far smaller on macOS.
class ScopedThread {
 public:
  ScopedThread(std::function<void()> work, std::function<void()> stop);
  ScopedThread(const ScopedThread&) = delete;
  ScopedThread& operator=(const ScopedThread&) = delete;
  ~ScopedThread();

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace oddsmith
