#pragma once

#include <pthread.h>

#include <csignal>
#include <initializer_list>

/// This header defers and awaits the signals by which a user ends the program.
namespace oddsmith::platform {

/// Holds back the signals that end the program, in this thread and those that it starts.
class SignalBlocker {
 public:
  SignalBlocker() {
    sigemptyset(&signals_);
    for (const int each : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&signals_, each);
    pthread_sigmask(SIG_BLOCK, &signals_, &before_);
  }
  SignalBlocker(const SignalBlocker&) = delete;
  SignalBlocker& operator=(const SignalBlocker&) = delete;
  ~SignalBlocker() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

  void wait() const {
    int signal = 0;
    sigwait(&signals_, &signal);
  }

 private:
  sigset_t signals_{};
  sigset_t before_{};
};

}  // namespace oddsmith::platform
