#include "output/manual/listing.hpp"

#include <utility>

namespace oddsmith::manual {
namespace {

constexpr std::size_t line_length = 88;
constexpr auto nowhere = std::string_view::npos;

/// Escapes no more than XML demands, which is how people write it.
class Printer {
 public:
  std::string take() { return std::move(out_); }

  void print(const xml::Node& node) {
    switch (node.kind) {
      case xml::Node::Kind::text: escape(node.text, '<'); break;
      case xml::Node::Kind::comment: out_.append("<!--").append(node.text).append("-->"); return;
      case xml::Node::Kind::instruction:
        out_.append("<?").append(node.local()).append(" ").append(node.text).append("?>");
        return;
      default: element(node); break;
    }
  }

  void print_child(const xml::Node& child) {
    const bool is_included = child.is_element() && child.source != child.parent->source;
    if (!is_included) return print(child);
    // It has the indentation of its own file, and takes that of the line which includes it.
    const std::string line = out_.substr(line_start());
    out_ +=
        replace_all(markup_of(child), "\n", "\n" + line.substr(0, line.find_first_not_of(" \t")));
  }

 private:
  void element(const xml::Node& node) {
    out_.append("<").append(node.name->qualified);
    const std::size_t margin = column() + 1;
    for (const xml::NamespaceBinding* each = node.bindings;
         each != nullptr && each != node.parent->bindings; each = each->outer) {
      const bool is_new = node.namespace_of(each->prefix) == each->uri &&
                          node.parent->namespace_of(each->prefix) != each->uri;
      if (!is_new || each->uri == ns::examples) continue;
      attribute(each->prefix.empty() ? "xmlns" : "xmlns:" + std::string(each->prefix), each->uri,
                margin);
    }
    for (const auto& each : node.attributes) attribute(each.name->qualified, each.value, margin);
    out_ += node.first_child == nullptr ? "/>" : ">";
    for (const xml::Node& child : node.children()) print_child(child);
    if (node.first_child != nullptr) out_.append("</").append(node.name->qualified).append(">");
  }

  /// A parser keeps no line breaks between attributes, so a long tag gets new ones.
  void attribute(std::string_view name, std::string_view value, std::size_t margin) {
    const std::size_t indent = out_.find_first_not_of(" \t", line_start()) - line_start();
    const bool is_too_long = column() - indent + name.size() + value.size() > line_length - 16;
    if (column() > margin && is_too_long && margin - indent < line_length / 3) {
      const std::string white = out_.substr(line_start(), indent);
      out_.append("\n").append(white).append(margin - indent, ' ');
    } else {
      out_ += ' ';
    }
    const char quote = contains(value, '"') && !contains(value, '\'') ? '\'' : '"';
    out_.append(name).append("=") += quote;
    escape(value.find("  ") == nowhere ? std::string(value) : normalize_space(value), quote);
    out_ += quote;
  }

  void escape(std::string_view text, char quote) {
    for (const char c : text) {
      if (c == '&') {
        out_ += "&amp;";
      } else if (c == '<') {
        out_ += "&lt;";
      } else if (c == quote) {
        out_ += "&quot;";
      } else {
        out_ += c;
      }
    }
  }

  std::size_t line_start() {
    if (const auto newline = std::string_view(out_).substr(scanned_).rfind('\n');
        newline != nowhere)
      known_start_ = scanned_ + newline + 1;
    scanned_ = out_.size();
    return known_start_;
  }
  std::size_t column() { return out_.size() - line_start(); }

  std::string out_;
  std::size_t scanned_ = 0;
  std::size_t known_start_ = 0;
};

class Lexer {
 public:
  Lexer(std::string_view markup, const SpecIndex* spec_index)
      : rest_(markup), spec_index_(spec_index) {}

  ManualNodes tokens() && {
    while (!rest_.empty()) {
      if (rest_.starts_with("<!--")) {
        take(Kind::comment_token, past("-->"));
      } else if (rest_.starts_with("<?")) {
        take(Kind::comment_token, past("?>"));
      } else if (starts_tag()) {
        tag();
      } else {
        take(Kind::text, rest_.find('<', 1));
      }
    }
    return std::move(tokens_);
  }

 private:
  bool starts_tag() const {
    const char next = rest_.size() > 1 && rest_.front() == '<' ? rest_[1] : ' ';
    return is_letter(next) || next == '/' || next == '_' ||
           static_cast<unsigned char>(next) >= 0x80;
  }

  void tag() {
    const std::size_t end = std::min(rest_.find_first_of(" \t\r\n/<>", 2), rest_.size());
    const Entry* entry =
        spec_index_ == nullptr ? nullptr : spec_index_->element(rest_.substr(1, end - 1));
    if (entry == nullptr) {
      take(Kind::tag_token, end);
    } else {
      tokens_.push_back(
          {.kind = Kind::tag_token, .text = rest_.substr(0, end), .target = entry->anchor});
      rest_.remove_prefix(end);
    }
    while (!rest_.empty() && rest_.front() != '<') {
      const char c = rest_.front();
      if (c == '>' || rest_.starts_with("/>")) {
        take(Kind::tag_token, c == '>' ? 1 : 2);
        return;
      }
      if (c == '"' || c == '\'') {
        take(Kind::value_token, past({&c, 1}));
      } else {
        take(Kind::attribute_token, rest_.find_first_of("\"'/<>", 1));
      }
    }
  }

  std::size_t past(std::string_view end) const {
    const auto found = rest_.find(end, 1);
    return found == nowhere ? nowhere : found + end.size();
  }

  /// Neighbours of one kind become one token, and so do tags with only space between them.
  void take(Kind kind, std::size_t length) {
    const std::string_view text = rest_.substr(0, length);
    rest_.remove_prefix(text.size());
    ManualNode* last = tokens_.empty() ? nullptr : &tokens_.back();
    const bool continues_last =
        last != nullptr &&
        (last->kind == kind || (last->kind == Kind::tag_token && trim(text).empty())) &&
        (last->target == nullptr || text == ">" || text == "/>");
    if (continues_last) {
      last->text = {last->text.data(), last->text.size() + text.size()};
    } else {
      tokens_.push_back({.kind = kind, .text = text});
    }
  }

  std::string_view rest_;
  const SpecIndex* spec_index_;
  ManualNodes tokens_;
};

}  // namespace

std::string dedented(std::string_view text) {
  const std::string spaced = replace_all(replace_all(text, "\r", ""), "\t", "    ");
  const std::vector<std::string> lines = split_at(spaced, '\n');
  // What follows the start tag on its line has no indentation to go by.
  const auto rest = std::span(lines).subspan(1);
  // Editors indent tags, and leave long text where it falls.
  const auto starts_with_tag = [](std::string_view line) { return trim(line).starts_with('<'); };
  const bool has_tags = std::any_of(rest.begin(), rest.end(), starts_with_tag);
  std::size_t common = nowhere;
  for (const std::string& line : rest) {
    if (!has_tags || starts_with_tag(line)) common = std::min(common, line.find_first_not_of(' '));
  }
  std::string result(trim(lines.front()));
  for (const std::string& line : rest) {
    if (!result.empty()) result += '\n';
    const std::size_t indent = line.find_first_not_of(' ');
    if (indent != nowhere) result.append(indent - std::min(indent, common), ' ').append(trim(line));
  }
  result.erase(result.find_last_not_of('\n') + 1);
  return result;
}

std::string markup_in(const xml::Node& parent) {
  Printer printer;
  for (const xml::Node& child : parent.children()) printer.print_child(child);
  return dedented(printer.take());
}

std::string markup_of(const xml::Node& element) {
  Printer printer;
  printer.print(element);
  return dedented(printer.take());
}

ManualNode highlight(std::string_view markup, const NodeBuilder& build,
                     const SpecIndex* spec_index) {
  return build.node(Kind::listing, Lexer(build.save(markup), spec_index).tokens());
}

ManualNode folded_code(std::string_view markup, const NodeBuilder& build) {
  return build.node(Kind::fold, {build.paragraph({build.localized(&Phrases::code)}),
                                 highlight(markup, build, nullptr)});
}

ManualNode listing_of(const xml::Node& example, const NodeBuilder& build,
                      const SpecIndex& spec_index) {
  bool is_all_text = true;
  for (const xml::Node& child : example.children())
    is_all_text = is_all_text && child.kind == xml::Node::Kind::text;
  if (!is_all_text && example.local() == "egXML")
    return highlight(markup_in(example), build, &spec_index);
  // Markup is often written as text, or included as such.
  const std::string text = dedented(example.string_value());
  if (trim(text).starts_with('<') || text.find("</") != nowhere)
    return highlight(text, build, &spec_index);
  return build.node(Kind::listing, {build.text(text)});
}

}  // namespace oddsmith::manual
