#include "platform/signals.hpp"

#include <condition_variable>
#include <mutex>

#include "platform/windows/win32.hpp"

namespace oddsmith::platform {
namespace {

/// Windows calls a handler with no argument of ours, so this must belong to the whole process.
struct Interruptions {
  std::mutex mutex;
  std::condition_variable changed;
  int blockers = 0;
  bool is_pending = false;
  bool is_taken = false;
};

/// It is never destroyed, since a handler may still be waiting when the program ends.
Interruptions& interruptions() {
  static Interruptions& shared = *new Interruptions;
  return shared;
}

/// Windows calls this on a thread of its own. It ends the program if this returns false, and also
/// as soon as this returns if the window was closed.
BOOL WINAPI on_interruption(DWORD /*kind*/) {
  Interruptions& all = interruptions();
  std::unique_lock lock(all.mutex);
  all.is_pending = true;
  all.changed.notify_all();
  all.changed.wait(lock, [&] { return all.blockers == 0; });
  return all.is_taken ? TRUE : FALSE;
}

}  // namespace

struct SignalBlocker::State {};

SignalBlocker::SignalBlocker() {
  // The handler stays, since removing it would wait for a call of it that waits for us.
  [[maybe_unused]] static const BOOL is_installed = SetConsoleCtrlHandler(on_interruption, TRUE);
  const std::scoped_lock lock(interruptions().mutex);
  ++interruptions().blockers;
}

SignalBlocker::~SignalBlocker() {
  const std::scoped_lock lock(interruptions().mutex);
  --interruptions().blockers;
  interruptions().changed.notify_all();
}

void SignalBlocker::wait() const {
  Interruptions& all = interruptions();
  std::unique_lock lock(all.mutex);
  all.changed.wait(lock, [&] { return all.is_pending; });
  all.is_taken = true;
}

}  // namespace oddsmith::platform
