#pragma once

#include <string>
#include <string_view>
#include <vector>

/// This header has a text to insert, with the places at which the user goes on typing.
namespace oddsmith::ide {

/// A line break in it is LF, and each level of indentation after that is one tab.
class Snippet {
 public:
  struct Part {
    std::string text;
    bool is_tab_stop = false;
    std::vector<std::string> choices;
  };

  Snippet() = default;
  explicit Snippet(std::string_view text) { add(text); }

  Snippet& add(std::string_view text);
  Snippet& add(const Snippet& other);
  Snippet& add_tab_stop(std::vector<std::string> choices = {});

  const std::vector<Part>& parts() const { return parts_; }

  /// Returns it with no tab stops. Each new line starts with `line_start`, and `level` indents it.
  std::string plain_text(std::string_view line_start, std::string_view level) const;

 private:
  std::vector<Part> parts_;
};

}  // namespace oddsmith::ide
