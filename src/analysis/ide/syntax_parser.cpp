#include "analysis/ide/syntax_tree.hpp"
#include "core/base/tags.hpp"

namespace oddsmith::ide {
namespace {

using Closing = ElementSyntax::Closing;

/// An end tag is matched against so many open elements, which keeps the time linear.
constexpr std::size_t searched_ancestors = 200;

std::uint32_t narrow(std::size_t offset) { return static_cast<std::uint32_t>(offset); }

bool starts_name(char byte) {
  return is_letter(byte) || byte == '_' || static_cast<unsigned char>(byte) >= 0x80;
}

/// Returns the offset after the DOCTYPE that starts at `at`, or npos.
std::size_t doctype_end(std::string_view text, std::size_t at) {
  bool is_in_subset = false;
  for (; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == '>' && !is_in_subset) return at + 1;
    if (byte == '[' || byte == ']') is_in_subset = byte == '[';
    if (byte == '"' || byte == '\'') {
      at = text.find(byte, at + 1);
    } else if (text.substr(at).starts_with("<!--")) {
      at = text.find("-->", at);
    } else if (text.substr(at).starts_with("<?")) {
      at = text.find("?>", at);
    }
    if (at == std::string_view::npos) break;
  }
  return std::string_view::npos;
}

}  // namespace

class SyntaxTree::Parser {
 public:
  Parser(SyntaxTree& tree, const MayContain& may_contain)
      : tree_(tree), text_(tree.text_), elements_(tree.elements_), may_contain_(may_contain) {}

  void parse() {
    elements_.reserve(text_.size() / 32);
    for (auto at = text_.find('<'); at != std::string_view::npos; at = text_.find('<', at)) {
      const char second = at + 1 < text_.size() ? text_[at + 1] : ' ';
      if (second == '/') {
        at = read_end_tag(at);
      } else if (starts_name(second)) {
        at = read_start_tag(at);
      } else {
        at = read_other_markup(at);
      }
    }
    while (!open_.empty()) abandon_innermost(text_.size());
    if (has_guessed_) link_parents();
    std::erase_if(tree_.markup_, [](const Markup& each) { return each.range.empty(); });
  }

 private:
  struct OpenElement {
    std::uint32_t index;
    /// This is its last child that lacks a '>', which an end tag may yet claim.
    std::optional<std::uint32_t> unfinished_child;
    /// This is the first end tag in it that matched nothing, as an index of the markup.
    std::optional<std::uint32_t> stray_end_tag;
  };

  std::size_t read_start_tag(std::size_t at) {
    const std::uint32_t index = narrow(elements_.size());
    ElementSyntax& element = elements_.emplace_back();
    element.start = narrow(at);
    element.name_end = narrow(qualified_name_end(text_, at + 1));
    element.subtree_end = index + 1;

    TagLexer lexer(text_, element.name_end);
    while (const auto attribute = lexer.next()) {
      element.has_attributes = true;
      if (is_namespace_declaration(attribute->name.in(text_))) element.declares_namespace = true;
    }
    set_parent(index, (open_.empty() ? document_ : open_.back()).index);
    element.content_start = element.content_end = element.end = narrow(lexer.end());
    switch (lexer.ending()) {
      case TagLexer::Ending::start_tag: open_.push_back({index}); break;
      case TagLexer::Ending::empty_element_tag: element.closing = Closing::empty_element_tag; break;
      case TagLexer::Ending::unfinished:
        element.is_unfinished = true;
        (open_.empty() ? document_ : open_.back()).unfinished_child = index;
    }
    return lexer.end();
  }

  std::size_t read_end_tag(std::size_t at) {
    const std::string_view name = tag_name(text_, at);
    const std::size_t name_end = at + 2 + name.size();
    std::size_t bracket = name_end;
    while (bracket < text_.size() && is_space(text_[bracket])) ++bracket;
    const bool is_finished = bracket < text_.size() && text_[bracket] == '>';
    const Range tag{at, is_finished ? bracket + 1 : name_end};
    const Closing closing = is_finished ? Closing::end_tag : Closing::wrong_end_tag;

    // What is half typed may be the start of another name, so it closes no outer element.
    const std::size_t reach = std::min(open_.size(), is_finished ? searched_ancestors : 1);
    for (std::size_t depth = 0; depth < reach; ++depth) {
      if (!has_name(open_[open_.size() - 1 - depth].index, name)) continue;
      for (; depth > 0; --depth) abandon_innermost(at);
      close(open_.back().index, tag, closing, elements_.size());
      open_.pop_back();
      return tag.end;
    }
    OpenElement& innermost = open_.empty() ? document_ : open_.back();
    if (innermost.unfinished_child && has_name(*innermost.unfinished_child, name)) {
      close(*innermost.unfinished_child, tag, closing, elements_.size());
      innermost.unfinished_child.reset();
      has_guessed_ = true;
      return tag.end;
    }
    if (!innermost.stray_end_tag) innermost.stray_end_tag = narrow(tree_.markup_.size());
    return add_markup(Markup::Kind::stray_end_tag, tag);
  }

  std::size_t read_other_markup(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    if (rest.starts_with("<!--")) return read_delimited(Markup::Kind::comment, {at, at + 4}, "-->");
    if (rest.starts_with("<?"))
      return read_delimited(Markup::Kind::instruction, {at, at + 2}, "?>");
    if (rest.starts_with("<![CDATA["))
      return read_delimited(Markup::Kind::cdata, {at, at + 9}, "]]>");
    if (!rest.starts_with("<!DOCTYPE") || tree_.has_doctype_)
      return add_markup(Markup::Kind::stray_bracket, {at, at + 1});
    tree_.has_doctype_ = true;
    const std::size_t end = doctype_end(text_, at);
    if (end == std::string_view::npos) return add_unterminated(at);
    return add_markup(Markup::Kind::doctype, {at, end});
  }

  std::size_t read_delimited(Markup::Kind kind, Range opening, std::string_view closing) {
    if (contains(absent_delimiters_, closing)) return add_unterminated(opening.start);
    const std::size_t end = text_.find(closing, opening.end);
    if (end == std::string_view::npos) absent_delimiters_.push_back(closing);
    // No comment has the start of another in it, so what ends here is a later one.
    const bool is_taken = kind == Markup::Kind::comment && end != std::string_view::npos &&
                          Range{opening.end, end}.in(text_).find("<!--") != std::string_view::npos;
    if (end == std::string_view::npos || is_taken) return add_unterminated(opening.start);
    return add_markup(kind, {opening.start, end + closing.size()});
  }

  std::size_t add_unterminated(std::size_t at) {
    const std::size_t end = std::min(text_.find_first_of("<\r\n", at + 1), text_.size());
    return add_markup(Markup::Kind::unterminated, {at, end});
  }

  std::size_t add_markup(Markup::Kind kind, Range range) {
    tree_.markup_.push_back({kind, range});
    return range.end;
  }

  bool has_name(std::uint32_t index, std::string_view name) const {
    return tree_.qualified_name(elements_[index]) == name;
  }

  void close(std::uint32_t index, Range tag, Closing closing, std::size_t subtree_end) {
    ElementSyntax& element = elements_[index];
    element.content_end = narrow(tag.start);
    element.end = narrow(tag.end);
    element.closing = closing;
    element.subtree_end = narrow(subtree_end);
  }

  /// Ends an element whose end tag has not come by the offset `limit`.
  void abandon_innermost(std::size_t limit) {
    const OpenElement open = open_.back();
    open_.pop_back();
    has_guessed_ = true;
    std::size_t child = open.index + 1;
    if (open.stray_end_tag) {
      Range& tag = tree_.markup_[*open.stray_end_tag].range;
      while (child < elements_.size() && elements_[child].start < tag.start)
        child = elements_[child].subtree_end;
      close(open.index, tag, Closing::wrong_end_tag, child);
      tag = {};
      return;
    }
    const std::string_view name = tree_.local_name(elements_[open.index]);
    // Whatever follows the root can only be meant to stand in it.
    while (child < elements_.size() &&
           (!may_contain_ || open_.empty() || elements_[child].is_being_typed() ||
            may_contain_(name, tree_.local_name(elements_[child]))))
      child = elements_[child].subtree_end;
    const std::size_t end = child < elements_.size() ? elements_[child].start : limit;
    close(open.index, {end, end}, Closing::none, child);
  }

  void set_parent(std::uint32_t index, std::uint32_t parent) {
    ElementSyntax& element = elements_[index];
    element.parent = parent;
    const std::uint32_t outer =
        parent == ElementSyntax::no_parent ? parent : elements_[parent].namespace_scope;
    element.namespace_scope = element.declares_namespace ? index : outer;
  }

  void link_parents() {
    std::vector<std::uint32_t> ancestors;
    for (std::uint32_t index = 0; index < elements_.size(); ++index) {
      while (!ancestors.empty() && elements_[ancestors.back()].subtree_end <= index)
        ancestors.pop_back();
      set_parent(index, ancestors.empty() ? ElementSyntax::no_parent : ancestors.back());
      ancestors.push_back(index);
    }
  }

  SyntaxTree& tree_;
  std::string_view text_;
  std::vector<ElementSyntax>& elements_;
  const MayContain& may_contain_;
  std::vector<OpenElement> open_;
  OpenElement document_{ElementSyntax::no_parent};
  StringViews absent_delimiters_;  ///< The rest of the text has none of these.
  bool has_guessed_ = false;
};

SyntaxTree::SyntaxTree(std::string_view text, const MayContain& may_contain,
                       std::string outer_namespace)
    : text_(text), outer_namespace_(std::move(outer_namespace)) {
  Parser(*this, may_contain).parse();
}

}  // namespace oddsmith::ide
