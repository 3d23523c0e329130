#pragma once

#include <cstdint>
#include <string>

/// This header has what the shells ask of the operating system beyond a Host.
namespace oddsmith::platform {

/// A quota on the size of files then gives an error that can be reported, and no half-written file.
void ignore_file_size_signal();

/// Opens an address in the user's browser. Returns false if that cannot be started.
bool open_browser(std::string uri);

/// Lets a server listen on a port that it has just left, but lets no other process share the port.
void allow_address_reuse(std::intptr_t socket);

}  // namespace oddsmith::platform
