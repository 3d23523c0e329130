#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/host/host.hpp"

/// This header has what the shells ask of the operating system beyond a Host.
namespace oddsmith::platform {

/// Sets the process up, and returns its arguments as a POSIX shell would give them: in UTF-8, with
/// forward slashes, and with wildcards expanded.
std::vector<std::string> start_process(int argc, char** argv, const Host& host);

/// Returns whether the program was started from a file manager, and has a window just for itself.
bool has_own_window();

/// Waits for some bytes of standard input, and returns their count. That is 0 at its end.
std::size_t read_some_standard_input(std::span<char> buffer);

/// Opens an address in the user's browser. Returns false if that cannot be started.
bool open_browser(const std::string& uri);

/// Lets a server listen on a port that it has just left, but lets no other process share the port.
void allow_address_reuse(std::intptr_t socket);

}  // namespace oddsmith::platform
