#include "platform/signals.hpp"

#include <pthread.h>

#include <csignal>
#include <initializer_list>

namespace oddsmith::platform {

struct SignalBlocker::State {
  sigset_t signals{};
  sigset_t before{};
};

SignalBlocker::SignalBlocker() : state_(std::make_unique<State>()) {
  sigemptyset(&state_->signals);
  for (const int each : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&state_->signals, each);
  pthread_sigmask(SIG_BLOCK, &state_->signals, &state_->before);
}

SignalBlocker::~SignalBlocker() { pthread_sigmask(SIG_SETMASK, &state_->before, nullptr); }

void SignalBlocker::wait() const {
  int signal = 0;
  sigwait(&state_->signals, &signal);
}

}  // namespace oddsmith::platform
