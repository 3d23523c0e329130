#pragma once

#include <string>
#include <string_view>

/// This header puts a file into a URL, as RFC 2397 defines it.
namespace oddsmith::manual_writers {

std::string data_url(std::string_view media_type, std::string_view bytes);

}  // namespace oddsmith::manual_writers
