#pragma once

#include <string>
#include <string_view>

#include "output/manual/direction.hpp"

/// This header escapes text for TeX, and makes the preamble that such text needs.
namespace oddsmith::manual_writers {

/// TeX takes a run of spaces for one, which would spoil a listing.
enum class Spaces { collapse, keep };

/// Makes text safe for TeX, and keeps track of the fonts that it will need.
class TexEscaper {
 public:
  void append(std::string& out, std::string_view text, Spaces spaces = Spaces::collapse,
              manual::Direction around = manual::Direction::left_to_right);

  /// Returns the class, the packages and the macros, for all the text that has been appended.
  std::string preamble() const;

 private:
  void append_run(std::string& out, std::string_view text, Spaces spaces);
  void append_reversed_run(std::string& out, std::string_view text, Spaces spaces);
  void append_unusual(std::string& out, std::string_view& text);

  void fold_line(std::string& out, char next, Spaces spaces);

  std::size_t since_fold_ = 0;
  bool needs_fallback_ = false;
  bool needs_east_asian_ = false;
  bool needs_right_to_left_ = false;
};

bool is_latex_manual(std::string_view bytes);

}  // namespace oddsmith::manual_writers
