#include "analysis/ide/snippet.hpp"

#include "core/base/text.hpp"

namespace oddsmith::ide {

Snippet& Snippet::add(std::string_view text) {
  if (parts_.empty() || parts_.back().is_tab_stop) parts_.emplace_back();
  parts_.back().text += text;
  return *this;
}

Snippet& Snippet::add(const Snippet& other) {
  parts_.insert(parts_.end(), other.parts_.begin(), other.parts_.end());
  return *this;
}

Snippet& Snippet::add_tab_stop(std::vector<std::string> choices) {
  parts_.push_back({"", true, std::move(choices)});
  return *this;
}

std::string Snippet::plain_text(std::string_view line_start, std::string_view level) const {
  std::string text;
  for (const Part& part : parts_) text += part.text;
  return replace_all(replace_all(text, "\t", level), "\n", line_start);
}

}  // namespace oddsmith::ide
