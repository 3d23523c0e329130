#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

#include "core/host/charset_converter.hpp"

namespace oddsmith {
namespace {

class IconvConverter : public CharsetConverter {
 public:
  explicit IconvConverter(iconv_t handle) : handle_(handle) {}
  IconvConverter(const IconvConverter&) = delete;
  IconvConverter& operator=(const IconvConverter&) = delete;
  ~IconvConverter() override { iconv_close(handle_); }

  std::string convert(std::string_view& bytes) override {
    // iconv only reads its input, though its type does not say so.
    char* in = const_cast<char*>(bytes.data());
    std::size_t in_left = bytes.size();
    std::array<char, 1U << 14U> buffer{};
    std::string result;
    for (bool is_stuck = false; in_left > 0 && !is_stuck;) {
      char* out = buffer.data();
      std::size_t out_left = buffer.size();
      const std::size_t outcome = iconv(handle_, &in, &in_left, &out, &out_left);
      is_stuck = outcome == SIZE_MAX && errno != E2BIG;
      result.append(buffer.data(), out);
    }
    bytes = {in, in_left};
    return result;
  }

  void reset() override { iconv(handle_, nullptr, nullptr, nullptr, nullptr); }

 private:
  iconv_t handle_;
};

}  // namespace

std::unique_ptr<CharsetConverter> open_charset_converter(const std::string& from,
                                                         const std::string& to) {
  iconv_t handle = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) return nullptr;
  return std::make_unique<IconvConverter>(handle);
}

}  // namespace oddsmith
