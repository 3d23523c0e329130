#include "core/xml/tokenizer.hpp"

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/byte_search.hpp"
#include "core/xml/escape.hpp"
#include "core/xml/input_window.hpp"
#include "core/xml/name_table.hpp"

namespace oddsmith::xml {
namespace {

// Each function that reads a part of the document returns the byte after that part, or null if the
// part is wrong or unusual. The '<' after the window stops every search.

std::string_view between(const char* first, const char* last) {
  return {first, static_cast<std::size_t>(last - first)};
}

char* after_space(char* at) {
  while (is_space(*at)) ++at;
  return at;
}

/// What else a name may not hold is found when it is interned.
char* end_of_name(char* at) {
  return find_byte(at, [](Block byte) {
    return byte.at_most(' ') | byte.equal_to('/') | (byte.at_least('<') & byte.at_most('>'));
  });
}

/// Reads the reference at `at`, and writes its character at `out`, which moves on. The character is
/// never longer than the reference.
char* expand_reference(char* at, char*& out) {
  char* end = find_byte(at, [](Block byte) { return byte.equal_to(';') | byte.equal_to('<'); });
  const char32_t character = *end == ';' ? referenced_character(between(at + 1, end)) : 0;
  if (character == 0) return nullptr;
  std::string bytes;
  append_utf8(bytes, character);
  out += bytes.copy(out, bytes.size());
  return end + 1;
}

/// Reads a value with its quotes, and normalises it where it stands (XML 1.0, section 3.3.3).
char* read_value(char* at, std::string_view& value) {
  const char quote = *at;
  if (quote != '"' && quote != '\'') return nullptr;
  char* const start = at + 1;
  at = find_byte(start, [quote](Block byte) {
    return byte.equal_to(static_cast<std::uint8_t>(quote)) | byte.equal_to('<') |
           byte.equal_to('&') | byte.at_most('\r');
  });
  char* out = at;
  while (at != nullptr && *at != quote) {
    if (*at == '<') return nullptr;
    if (*at == '&') {
      at = expand_reference(at, out);
      continue;
    }
    if (at[0] == '\r' && at[1] == '\n') ++at;
    *out++ = is_space(*at) ? ' ' : *at;
    ++at;
  }
  value = between(start, out);
  return at == nullptr ? nullptr : at + 1;
}

/// Makes each line end a line feed, where the text stands (XML 1.0, section 2.11).
std::string_view with_line_feeds(char* first, const char* last) {
  char* out = first;
  for (const char* at = first; at < last; ++at) {
    if (at[0] == '\r' && at[1] == '\n') continue;
    *out++ = *at == '\r' ? '\n' : *at;
  }
  return between(first, out);
}

/// Takes one field from the start of an XML declaration, if it is there in its usual form.
std::optional<std::string_view> take_field(std::string_view& fields, std::string_view name) {
  std::string_view rest = without_blank_start(fields);
  if (rest.size() == fields.size() || !rest.starts_with(name)) return std::nullopt;
  rest.remove_prefix(name.size());
  if (!rest.starts_with("=\"") && !rest.starts_with("='")) return std::nullopt;
  const std::size_t close = rest.find(rest[1], 2);
  if (close == std::string_view::npos) return std::nullopt;
  fields = rest.substr(close + 1);
  return rest.substr(2, close - 2);
}

/// The document has been decoded, so the name of its encoding need only have the right form.
bool is_usual_declaration(std::string_view fields) {
  if (take_field(fields, "version") != "1.0") return false;
  const std::string_view encoding = take_field(fields, "encoding").value_or("UTF-8");
  const std::string_view standalone = take_field(fields, "standalone").value_or("no");
  const auto is_of_encoding = [](char c) { return is_letter(c) || is_digit(c) || c == '-'; };
  return !encoding.empty() && is_letter(encoding.front()) &&
         std::all_of(encoding.begin(), encoding.end(), is_of_encoding) &&
         (standalone == "yes" || standalone == "no") && trim(fields).empty();
}

/// This is one run of the tokenizer. Its locations are those that Locator finds for libxml2.
class Tokenizer {
 public:
  Tokenizer(const SourceText& text, ParserInput& input, Arena& arena, SaxHandler& handler)
      : text_(text), handler_(handler), start_(input.start()), window_(input), names_(arena) {}

  TokenizerResult run() {
    char* at = window_.begin();
    while (at != nullptr && !window_.is_last()) at = window_.advance(at) ? read_tokens() : nullptr;
    return {at == window_.end() && has_root_ && open_.empty(), delivered_};
  }

 private:
  struct Open {
    std::string_view name;
    std::size_t outer_bindings;
  };

  SourceLocation location(const char* byte) const { return {&text_, window_.offset_of(byte)}; }

  /// Returns the start of the first token that the window does not hold whole.
  char* read_tokens() {
    const char* const limit = window_.limit();
    char* at = window_.begin();
    while (at != nullptr && at < limit) {
      if (at[0] != '<') {
        at = open_.empty() ? read_space(at) : read_text(at);
      } else if (at[1] == '/') {
        at = read_end_tag(at + 2);
      } else if (at[1] != '!' && at[1] != '?') {
        at = read_start_tag(at + 1);
      } else if (char* const next = read_section(at); next != at) {
        at = next;
      } else {
        break;
      }
    }
    return at;
  }

  static char* read_space(char* at) {
    at = after_space(at);
    return *at == '<' ? at : nullptr;
  }

  char* read_text(char* const start) {
    char* at = start;
    for (;; ++at) {
      at = find_byte(at, [](Block byte) {
        return byte.equal_to('<') | byte.equal_to('&') | byte.equal_to('\r') | byte.equal_to('>');
      });
      if (*at != '>') break;
      if (between(start, at).ends_with("]]")) return nullptr;
    }
    if (at == window_.end()) return nullptr;
    if (at != start) {
      send_text(between(start, at), start);
      return at;
    }
    if (*at == '&') return read_reference(at);
    if (at[1] != '\n') send_text("\n", at);
    return at + 1;
  }

  char* read_reference(char* const start) {
    char* out = start;
    char* const end = expand_reference(start, out);
    if (end != nullptr) send_text(between(start, out), end - (out - start));
    return end;
  }

  void send_text(std::string_view text, const char* at) {
    delivered_ += text.size();
    handler_.text(text, location(at));
  }

  Symbol* read_name(char*& at) {
    const char* const start = std::exchange(at, end_of_name(at));
    return names_.intern(between(start, at));
  }

  char* read_start_tag(char* at) {
    Symbol* const symbol = read_name(at);
    if (symbol == nullptr || (open_.empty() && has_root_) || open_.size() >= limits::streamed_depth)
      return nullptr;
    has_root_ = true;
    open_.push_back({symbol->qualified, names_.binding_count()});
    at = read_attributes(at);
    if (at == nullptr || (at[0] == '/' && at[1] != '>') || !name_attributes()) return nullptr;
    const Name* const name = names_.element_name(*symbol);
    if (name == nullptr) return nullptr;
    ++delivered_;
    handler_.start({name, attributes_, declarations_, location(at)});
    return *at == '/' ? close_element(at + 1) : at + 1;
  }

  /// Returns the '>' or the '/' that follows them.
  char* read_attributes(char* at) {
    attribute_symbols_.clear();
    attributes_.clear();
    declarations_.clear();
    ++tags_;
    while (at != nullptr) {
      char* const next = after_space(at);
      if (*next == '>' || *next == '/') return next;
      at = next == at ? nullptr : read_attribute(next);
    }
    return nullptr;
  }

  char* read_attribute(char* at) {
    Symbol* const symbol = read_name(at);
    at = after_space(at);
    if (symbol == nullptr || std::exchange(symbol->last_tag, tags_) == tags_ || *at != '=')
      return nullptr;
    std::string_view value;
    at = read_value(after_space(at + 1), value);
    if (symbol->declares_namespace) {
      declarations_.push_back({symbol->prefix.empty() ? "" : symbol->local, value});
      return at != nullptr && names_.bind(declarations_.back().prefix, value) ? at : nullptr;
    }
    attribute_symbols_.push_back(symbol);
    attributes_.push_back({nullptr, value});
    return at;
  }

  /// This waits for the end of the tag, since a prefix may be declared after its use.
  bool name_attributes() {
    for (std::size_t index = 0; index < attributes_.size(); ++index) {
      Symbol& symbol = *attribute_symbols_[index];
      const Name* const name = names_.attribute_name(symbol);
      if (name == nullptr) return false;
      attributes_[index].name = name;
      // Two prefixes may stand for one namespace.
      const auto is_same = [name](const Attribute& other) {
        return other.name->local == name->local && other.name->ns == name->ns;
      };
      if (!symbol.prefix.empty() && std::any_of(attributes_.data(), &attributes_[index], is_same))
        return false;
    }
    return true;
  }

  char* read_end_tag(char* at) {
    if (open_.empty() || !between(at, window_.end()).starts_with(open_.back().name)) return nullptr;
    at = after_space(at + open_.back().name.size());
    return *at == '>' ? close_element(at) : nullptr;
  }

  char* close_element(char* last_byte) {
    names_.unbind_to(open_.back().outer_bindings);
    open_.pop_back();
    ++delivered_;
    handler_.end(location(last_byte));
    return last_byte + 1;
  }

  /// Reads a comment, an instruction or a CDATA section. These may hold '<', and so may go on past
  /// the window. Then it returns `at`.
  char* read_section(char* at) {
    const std::string_view rest = between(at, window_.end());
    const auto read = [&](std::string_view open, std::string_view close, auto method) {
      const std::size_t end = rest.find(close, open.size());
      return end == std::string_view::npos ? at : (this->*method)(at + open.size(), at + end);
    };
    if (rest.starts_with("<?")) return read("<?", "?>", &Tokenizer::read_instruction);
    if (rest.starts_with("<!--")) return read("<!--", "-->", &Tokenizer::read_comment);
    if (rest.starts_with("<![CDATA[")) return read("<![CDATA[", "]]>", &Tokenizer::read_cdata);
    return nullptr;
  }

  char* read_comment(char* first, char* last) {
    if (between(first, last + 1).find("--") != std::string_view::npos) return nullptr;
    ++delivered_;
    handler_.comment(with_line_feeds(first, last), location(last + 3));
    return last + 3;
  }

  char* read_instruction(char* first, char* last) {
    char* const end = std::find_if(first, last, is_space);
    const std::string_view target = between(first, end);
    if (target == "xml" && window_.offset_of(first - 2) == start_)
      return is_usual_declaration(between(end, last)) ? last + 2 : nullptr;
    if (!is_ncname(target) || ascii_lower(target) == "xml") return nullptr;
    ++delivered_;
    handler_.instruction(target, with_line_feeds(after_space(end), last), location(last + 2));
    return last + 2;
  }

  char* read_cdata(char* first, char* last) {
    if (open_.empty()) return nullptr;
    const std::string_view text = with_line_feeds(first, last);
    if (!text.empty()) send_text(text, last + 3 - text.size());
    return last + 3;
  }

  const SourceText& text_;
  SaxHandler& handler_;
  std::size_t start_;
  InputWindow window_;
  NameTable names_;
  std::vector<Open> open_;
  std::vector<Symbol*> attribute_symbols_;
  std::vector<Attribute> attributes_;
  std::vector<NamespaceBinding> declarations_;
  std::uint64_t tags_ = 0;
  std::uint64_t delivered_ = 0;
  bool has_root_ = false;
};

}  // namespace

TokenizerResult tokenize(const SourceText& text, ParserInput& input, Arena& arena,
                         SaxHandler& handler) {
  return Tokenizer(text, input, arena, handler).run();
}

}  // namespace oddsmith::xml
