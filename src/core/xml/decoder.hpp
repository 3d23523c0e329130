#pragma once

#include <memory>
#include <optional>

#include "core/host/input_stream.hpp"
#include "core/xml/encoding.hpp"

/// This header decodes a stream of bytes for the streaming parser.
namespace oddsmith::xml {

/// Reads a file of any size as UTF-8 with LF for each line end, a piece at a time.
class Decoder {
 public:
  explicit Decoder(std::unique_ptr<InputStream> source) : source_(std::move(source)) {}

  /// Returns the next piece, which lasts until the next call and is empty at the end. Throws
  /// DiagnosticError, with no place, at a byte that is not of the encoding.
  std::string_view next();

  bool is_utf8() const { return !transcoder_; }

 private:
  bool fill();
  void unify_line_ends(std::string& text);

  std::unique_ptr<InputStream> source_;
  std::optional<Transcoder> transcoder_;
  std::string raw_;
  std::string unconverted_;  ///< This is the start of a character that the next read will finish.
  bool has_started_ = false;
  bool is_after_return_ = false;
};

}  // namespace oddsmith::xml
