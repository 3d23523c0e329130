#pragma once

#include <memory>

/// This header defers and awaits the signals by which a user ends the program.
namespace oddsmith::platform {

/// Holds back Ctrl-C and its like, in this thread and those that it starts. One that nobody has
/// waited for ends the program when the last blocker goes out of scope.
class SignalBlocker {
 public:
  SignalBlocker();
  SignalBlocker(const SignalBlocker&) = delete;
  SignalBlocker& operator=(const SignalBlocker&) = delete;
  ~SignalBlocker();

  void wait() const;

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace oddsmith::platform
