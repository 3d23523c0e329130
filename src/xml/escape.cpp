#include "xml/escape.hpp"

namespace oddsmith::xml {
namespace {

std::string_view reference_for(char c, bool in_attribute) {
  switch (c) {
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '\r': return "&#13;";
    case '"': return in_attribute ? "&quot;" : "";
    case '\n': return in_attribute ? "&#10;" : "";
    case '\t': return in_attribute ? "&#9;" : "";
    // Included plain text can hold control characters, which XML cannot.
    default: return static_cast<unsigned char>(c) < 0x20 ? "\xEF\xBF\xBD" : "";
  }
}

void escape(std::string& out, std::string_view text, bool in_attribute) {
  std::size_t written = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (static_cast<unsigned char>(text[i]) > '>') continue;
    const std::string_view reference = reference_for(text[i], in_attribute);
    if (reference.empty()) continue;
    out.append(text.substr(written, i - written)).append(reference);
    written = i + 1;
  }
  out.append(text.substr(written));
}

}  // namespace

void escape_text(std::string& out, std::string_view text) { escape(out, text, false); }

void escape_value(std::string& out, std::string_view text) { escape(out, text, true); }

}  // namespace oddsmith::xml
