#include "platform/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

#ifdef __APPLE__
#include <crt_externs.h>
#endif

namespace oddsmith::platform {

std::vector<std::string> start_process(int argc, char** argv, const Host& /*host*/) {
  // A quota on the size of files then gives an error that can be reported, and no half-written
  // file.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  return {argv + 1, argv + argc};
}

bool has_own_window() { return false; }

std::size_t read_some_standard_input(std::span<char> buffer) {
  for (;;) {
    const ssize_t count = ::read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR && errno != EAGAIN) return 0;
    // The parent may have made the stream non-blocking.
    pollfd wanted{STDIN_FILENO, POLLIN, 0};
    ::poll(&wanted, 1, -1);
  }
}

/// The browser must outlive a Ctrl-C, and keep off the terminal.
bool open_browser(const std::string& uri) {
  std::string argument = uri;
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
#ifdef __APPLE__
  std::string program = "open";
  char** const environ = *_NSGetEnviron();
#else
  std::string program = "xdg-open";
#endif
  const std::array<char*, 3> arguments{program.data(), argument.data(), nullptr};
  pid_t child = 0;
  const bool has_started =
      posix_spawnp(&child, program.c_str(), &actions, &attributes, arguments.data(), environ) == 0;
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  return has_started;
}

void allow_address_reuse(std::intptr_t socket) {
  const int yes = 1;
  setsockopt(static_cast<int>(socket), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
}

}  // namespace oddsmith::platform
