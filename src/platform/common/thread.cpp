#include "core/host/thread.hpp"

#include <pthread.h>

#include <system_error>

namespace oddsmith {

struct ScopedThread::State {
  std::function<void()> work;
  std::function<void()> stop;
  pthread_t thread{};
};

ScopedThread::ScopedThread(std::function<void()> work, std::function<void()> stop)
    : state_(std::make_unique<State>()) {
  constexpr std::size_t stack_size = std::size_t{8} << 20U;
  state_->work = std::move(work);
  state_->stop = std::move(stop);
  const auto start = [](void* state) -> void* {
    static_cast<State*>(state)->work();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size);
  const int error = pthread_create(&state_->thread, &attributes, start, state_.get());
  pthread_attr_destroy(&attributes);
  if (error != 0) throw std::system_error(error, std::generic_category());
}

ScopedThread::~ScopedThread() {
  state_->stop();
  pthread_join(state_->thread, nullptr);
}

}  // namespace oddsmith
