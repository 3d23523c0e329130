#include "core/host/charset_converter.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

namespace oddsmith {

void CharsetConverter::Close::operator()(void* handle) const {
  iconv_close(static_cast<iconv_t>(handle));
}

std::optional<CharsetConverter> CharsetConverter::open(const std::string& from,
                                                       const std::string& to) {
  iconv_t handle = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) return std::nullopt;
  return CharsetConverter(handle);
}

std::string CharsetConverter::convert(std::string_view& bytes) {
  // iconv only reads its input, though its type does not say so.
  char* in = const_cast<char*>(bytes.data());
  std::size_t in_left = bytes.size();
  std::array<char, 1U << 14U> buffer{};
  std::string result;
  for (bool is_stuck = false; in_left > 0 && !is_stuck;) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const std::size_t outcome =
        iconv(static_cast<iconv_t>(handle_.get()), &in, &in_left, &out, &out_left);
    is_stuck = outcome == SIZE_MAX && errno != E2BIG;
    result.append(buffer.data(), out);
  }
  bytes = {in, in_left};
  return result;
}

void CharsetConverter::reset() {
  iconv(static_cast<iconv_t>(handle_.get()), nullptr, nullptr, nullptr, nullptr);
}

}  // namespace oddsmith
