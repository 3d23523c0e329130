#include "core/xml/prolog.hpp"

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/declaration.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/escape.hpp"
#include "core/xml/raw_tag.hpp"

namespace oddsmith::xml {
namespace {

class PrologScanner {
 public:
  explicit PrologScanner(Prolog& prolog) : prolog_(prolog), text_(prolog.text.bytes) {}

  /// Returns false if the text ends before the prolog does.
  bool scan() {
    if (const auto declaration = declaration_in(text_)) {
      prolog_.has_xml_declaration = true;
      at_ = declaration->end;
    }
    skip_spaces();
    prolog_.opens_with_comment = sees("<!--");
    for (; !is_at_end(); skip_spaces()) {
      if (sees("<!--")) {
        prolog_.comments.emplace_back(comment());
      } else if (sees("<?")) {
        prolog_.instructions.push_back(instruction());
      } else if (sees("<!") || sees("%")) {
        if (!declaration()) return !is_at_end();
      } else {
        return !sees("<") || root();
      }
    }
    return false;
  }

 private:
  bool is_at_end() const { return at_ >= text_.size(); }
  bool sees(std::string_view mark) const { return text_.substr(at_).starts_with(mark); }

  void skip_spaces() {
    while (!is_at_end() && is_space(text_[at_])) ++at_;
  }

  /// Returns the text before the mark.
  std::string_view take_through(std::string_view mark) {
    const std::size_t start = at_;
    const std::size_t end = std::min(text_.find(mark, at_), text_.size());
    at_ = std::min(end + mark.size(), text_.size());
    return text_.substr(start, end - start);
  }

  std::string_view take_word() {
    skip_spaces();
    const std::size_t start = at_;
    at_ = std::min(text_.find_first_of(" \t\r\n[>", at_), text_.size());
    return text_.substr(start, at_ - start);
  }

  /// SGML allows space between the closing hyphens and the '>'.
  std::string_view comment() {
    at_ += 4;
    const std::size_t start = at_;
    std::size_t end = start;
    while (!is_at_end()) {
      end = std::min(text_.find("--", at_), text_.size());
      at_ = std::min(end + 2, text_.size());
      skip_spaces();
      if (sees(">")) break;
      if (!is_at_end()) at_ = end + 1;
    }
    take_through(">");
    return text_.substr(start, end - start);
  }

  /// In SGML, an instruction ends at the first '>'. In XML that may be part of its text.
  bool sees_sgml_instruction() const {
    const std::size_t close = text_.find_first_of("<>", at_ + 1);
    if (close == std::string_view::npos || text_[close] == '<' || text_[close - 1] == '?')
      return false;
    const std::string_view next = trim(text_.substr(close + 1));
    return !prolog_.has_xml_declaration && !sees("<?xml") &&
           (next.starts_with('<') || next.starts_with(']') || next.starts_with('%'));
  }

  Prolog::Instruction instruction() {
    const std::string_view close = sees_sgml_instruction() ? ">" : "?>";
    at_ += 2;
    const std::string_view whole = take_through(close);
    const std::size_t space = std::min(whole.find_first_of(" \t\r\n"), whole.size());
    return {std::string(whole.substr(0, space)), std::string(trim(whole.substr(space))), at_ - 1};
  }

  /// Returns false if it is one that belongs in a DTD, after which no prolog can follow.
  bool declaration() {
    const std::size_t start = at_;
    const std::string keyword = ascii_lower(take_word());
    if (keyword == "<!doctype") {
      const std::string name(take_word());
      skip_spaces();
      prolog_.doctype = {name, start, !sees("[") && !sees(">")};
    } else if (keyword == "<!sgml") {
      prolog_.has_sgml_declaration = true;
    } else if (keyword != "<!" && !prolog_.doctype) {
      prolog_.has_dtd_declarations = true;
      return false;
    }
    if (skip_parameters() == '[') {
      skip_subset();
      skip_parameters();
    }
    return true;
  }

  /// Goes past the next '>' or '[' that is in no literal and no comment, and returns that mark.
  char skip_parameters() {
    while (!is_at_end()) {
      if (sees("--") && (is_space(text_[at_ - 1]) || contains("\"')", text_[at_ - 1]))) {
        at_ += 2;
        take_through("--");
        continue;
      }
      const char next = text_[at_++];
      if (next == '>' || next == '[') return next;
      if (next == '"' || next == '\'') take_through({&next, 1});
    }
    return '>';
  }

  void skip_subset() {
    for (std::size_t open_sections = 0; !is_at_end() && (open_sections > 0 || !sees("]"));) {
      if (sees("<!--")) {
        comment();
      } else if (sees("<?")) {
        prolog_.instructions.emplace_back(instruction()).is_in_doctype = true;
      } else if (sees("<![")) {
        at_ += 3;
        ++open_sections;
      } else if (sees("<!")) {
        skip_parameters();
      } else if (sees("]]>")) {
        at_ += 3;
        --open_sections;
      } else {
        ++at_;
      }
    }
  }

  /// Returns whether the tag is whole.
  bool root() {
    const RawTag tag(text_.substr(at_));
    const std::size_t colon = tag.name().find(':');
    std::string binding = "xmlns";
    if (colon != std::string_view::npos) binding.append(":").append(tag.name().substr(0, colon));
    prolog_.root = {std::string(tag.name()), unescape(tag.attribute(binding).value_or("")), at_};
    return tag_end(text_, at_) != std::string_view::npos;
  }

  Prolog& prolog_;
  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace

bool Prolog::claims_xml() const {
  return has_xml_declaration ||
         std::any_of(instructions.begin(), instructions.end(),
                     [](const Instruction& each) { return each.target.starts_with("xml"); });
}

std::string Prolog::document_type() const {
  if (doctype) return ascii_lower(doctype->name);
  return root ? ascii_lower(root->name) : "";
}

Prolog read_prolog(std::string_view bytes) {
  // The root nearly always starts early, and then the rest of a large file need not be decoded.
  constexpr std::size_t usual_length = std::size_t{1} << 14U;
  if (bytes.size() > usual_length) {
    Prolog start{.text = {.bytes = decode_leniently(bytes.substr(0, usual_length))}};
    if (PrologScanner(start).scan() && start.root) return start;
  }
  Prolog prolog{.text = {.bytes = decode_leniently(bytes)}};
  PrologScanner(prolog).scan();
  return prolog;
}

std::string opening_comment(std::string_view bytes) {
  constexpr std::size_t enough = 4096;
  const Prolog prolog = read_prolog(bytes.substr(0, enough));
  return prolog.opens_with_comment ? normalize_space(prolog.comments.front()) : "";
}

Prolog read_prolog(const std::string& uri, ResourceLoader& loader) {
  const OpenFile file = loader.open({uri});
  std::string bytes;
  for (std::size_t wanted = 4096;; wanted *= 4) {
    const std::size_t known = bytes.size();
    bytes.resize(wanted);
    bytes.resize(known + file.source->read(std::span(bytes).subspan(known)));
    Prolog prolog{.text = {file.text.name, file.text.uri, decode_leniently(bytes)}};
    if (PrologScanner(prolog).scan() || bytes.size() < wanted || wanted > limits::file_bytes)
      return prolog;
  }
}

}  // namespace oddsmith::xml
