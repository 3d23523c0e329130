#include "app/lsp/json_rpc.hpp"

#include <fmt/core.h>

#include <charconv>

#include "core/base/text.hpp"

namespace oddsmith::lsp {
namespace {

constexpr std::size_t longest_header = 4096;
constexpr std::size_t longest_message = std::size_t{1} << 30U;
constexpr int deepest_message = 100;

std::string serialize(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::optional<std::size_t> content_length(std::string_view header) {
  constexpr std::string_view name = "content-length:";
  const std::size_t at = ascii_lower(header).rfind(name);
  if (at == std::string::npos) return std::nullopt;
  const std::string_view value = trim(header.substr(at + name.size()));
  std::size_t length = 0;
  const auto error = std::from_chars(value.data(), value.data() + value.size(), length).ec;
  return error == std::errc() && length <= longest_message ? std::optional(length) : std::nullopt;
}

bool is_surrogate_escape(std::string_view text, std::string_view second_digits) {
  return text.size() >= 6 && iequals(text.substr(0, 3), "\\ud") && contains(second_digits, text[3]);
}

/// An editor's text may have half a surrogate pair, or a byte that is not UTF-8. Each becomes
/// U+FFFD, for if the change were lost, the server's text would be wrong from then on.
std::string with_valid_characters(std::string_view body) {
  std::string text = Json::parse(serialize(std::string(body)));
  for (auto at = text.find('\\'); at != std::string::npos; at = text.find('\\', at + 2)) {
    const std::string_view rest = std::string_view(text).substr(at);
    if (is_surrogate_escape(rest, "89abAB") && is_surrogate_escape(rest.substr(6), "cdefCDEF")) {
      at += 6;
    } else if (is_surrogate_escape(rest, "89abcdefABCDEF")) {
      text.replace(at, 6, "\\ufffd");
    }
  }
  return text;
}

Json parse_message(std::string_view body) {
  // A value is copied by recursion, so what is nested deeper than any message needs is left out.
  const auto is_kept = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    return depth < deepest_message;
  };
  Json message = Json::parse(body, is_kept, false);
  return message.is_discarded() ? Json::parse(with_valid_characters(body), is_kept, false)
                                : std::move(message);
}

}  // namespace

bool MessageReader::read_header() {
  constexpr std::string_view blank_line = "\r\n\r\n";
  while (!length_) {
    const std::string_view rest = std::string_view(buffer_).substr(consumed_);
    const std::size_t end = rest.find(blank_line);
    if (end == std::string_view::npos) {
      consumed_ += rest.size() - std::min(rest.size(), longest_header + blank_line.size());
      return false;
    }
    // Only the end of a longer header counts, so that it does not matter in what pieces it came.
    const std::size_t size = std::min(end, longest_header);
    length_ = content_length(rest.substr(end - size, size));
    consumed_ += end + blank_line.size();
  }
  return true;
}

std::optional<Json> MessageReader::next() {
  if (!read_header() || buffer_.size() - consumed_ < length_.value_or(0)) {
    buffer_.erase(0, std::exchange(consumed_, 0));
    if (buffer_.empty()) buffer_.shrink_to_fit();
    return std::nullopt;
  }
  const std::string_view body =
      std::string_view(buffer_).substr(consumed_, std::exchange(length_, {}).value_or(0));
  consumed_ += body.size();
  return parse_message(body);
}

std::string frame(Json message) {
  message["jsonrpc"] = "2.0";
  const std::string body = serialize(message);
  return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

}  // namespace oddsmith::lsp
