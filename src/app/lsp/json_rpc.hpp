#pragma once

#include <nlohmann/json.hpp>
#include <optional>

/// This header reads and writes the messages of JSON-RPC, with the headers that LSP puts on them.
namespace oddsmith::lsp {

using Json = nlohmann::json;

enum class ErrorCode {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  internal_error = -32603,
  server_not_initialized = -32002,
  request_cancelled = -32800,
  request_failed = -32803,
};

class ResponseError : public std::runtime_error {
 public:
  ResponseError(ErrorCode code, const std::string& message)
      : std::runtime_error(message), code_(code) {}

  ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

/// It cuts a stream into messages. It passes over whatever has no usable header.
class MessageReader {
 public:
  void append(std::string_view bytes) { buffer_.append(bytes); }

  /// Returns nothing until a message is whole. One that is not JSON is returned as discarded.
  std::optional<Json> next();

 private:
  bool read_header();

  std::string buffer_;
  std::size_t consumed_ = 0;
  std::optional<std::size_t> length_;  ///< It is set once the header has been read.
};

/// Returns a message with its header. It adds the member "jsonrpc".
std::string frame(Json message);

}  // namespace oddsmith::lsp
