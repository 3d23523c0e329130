#include "analysis/ide/syntax_tree.hpp"

#include "core/base/string_table.hpp"
#include "core/base/tags.hpp"
#include "core/xml/escape.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::ide {
namespace {

constexpr StringTable<std::string_view, 5> usual_prefixes{{{"rng", ns::rng},
                                                           {"sch", ns::schematron},
                                                           {"tei", ns::tei},
                                                           {"xi", ns::xinclude},
                                                           {"xlink", ns::xlink}}};

/// Returns the prefix that an attribute such as xmlns:tei declares.
std::string_view declared_prefix(std::string_view qualified) {
  return qualified == "xmlns" ? "" : local_name_in(qualified);
}

/// A line break parts two words, and so does the step from a forename to a surname.
bool parts_words(std::string_view tag, std::string_view rest) {
  if (tag.starts_with("</"))
    return rest.starts_with('<') && !rest.starts_with("</") && !rest.starts_with("<lb");
  return tag_name(tag, 0) == "lb" && tag.find("break=") == std::string_view::npos;
}

}  // namespace

std::string_view prefix_in(std::string_view qualified) {
  const std::size_t colon = qualified.find(':');
  return colon == std::string_view::npos ? "" : qualified.substr(0, colon);
}

std::string_view local_name_in(std::string_view qualified) {
  return qualified.substr(qualified.find(':') + 1);
}

bool is_namespace_declaration(std::string_view qualified) {
  return qualified.starts_with("xmlns") && (qualified.size() == 5 || qualified[5] == ':');
}

std::optional<std::string_view> usual_namespace(std::string_view prefix) {
  return lookup(usual_prefixes, prefix);
}

std::optional<std::string_view> usual_prefix(std::string_view uri) {
  for (const auto& [prefix, each] : usual_prefixes) {
    if (each == uri) return prefix;
  }
  return std::nullopt;
}

const ElementSyntax* SyntaxTree::root() const {
  const ElementSyntax* root = first_child_of(nullptr);
  while (root != nullptr && root->is_being_typed()) root = next_sibling_of(*root);
  return root;
}

const ElementSyntax* SyntaxTree::parent_of(const ElementSyntax& element) const {
  return element.parent == ElementSyntax::no_parent ? nullptr : &elements_[element.parent];
}

const ElementSyntax* SyntaxTree::nearest_declaring(const ElementSyntax* element) const {
  if (element == nullptr || element->namespace_scope == ElementSyntax::no_parent) return nullptr;
  return &elements_[element->namespace_scope];
}

const ElementSyntax* SyntaxTree::at_index(std::size_t index, const ElementSyntax* parent) const {
  return index < (parent == nullptr ? elements_.size() : parent->subtree_end) ? &elements_[index]
                                                                              : nullptr;
}

const ElementSyntax* SyntaxTree::first_child_of(const ElementSyntax* parent) const {
  return at_index(parent == nullptr ? 0 : static_cast<std::size_t>(parent - elements_.data()) + 1,
                  parent);
}

const ElementSyntax* SyntaxTree::next_sibling_of(const ElementSyntax& element) const {
  return at_index(element.subtree_end, parent_of(element));
}

std::span<const ElementSyntax> SyntaxTree::descendants_of(const ElementSyntax& element) const {
  return {&element + 1, elements_.data() + element.subtree_end};
}

const ElementSyntax* SyntaxTree::find_child(const ElementSyntax& parent,
                                            std::string_view local) const {
  const ElementSyntax* child = first_child_of(&parent);
  while (child != nullptr && local_name(*child) != local) child = next_sibling_of(*child);
  return child;
}

const ElementSyntax* SyntaxTree::last_before(std::size_t offset) const {
  const auto after = std::partition_point(elements_.begin(), elements_.end(),
                                          [&](const auto& each) { return each.start < offset; });
  return after == elements_.begin() ? nullptr : &*std::prev(after);
}

const ElementSyntax* SyntaxTree::parent_at(std::size_t offset) const {
  const ElementSyntax* element = last_before(offset);
  while (element != nullptr && !(element->can_have_content() && element->content().touches(offset)))
    element = parent_of(*element);
  return element;
}

const Markup* SyntaxTree::markup_at(std::size_t offset) const {
  const auto after = std::partition_point(
      markup_.begin(), markup_.end(), [&](const auto& each) { return each.range.start < offset; });
  if (after == markup_.begin() || std::prev(after)->range.end < offset) return nullptr;
  return &*std::prev(after);
}

std::string_view SyntaxTree::local_name(const ElementSyntax& element) const {
  return local_name_in(qualified_name(element));
}

ExpandedName SyntaxTree::name_of(const ElementSyntax& element) const {
  const std::string_view name = qualified_name(element);
  return {namespace_of(prefix_in(name), &element).value_or(""), local_name_in(name)};
}

ExpandedName SyntaxTree::name_of(const AttributeSyntax& attribute,
                                 const ElementSyntax& element) const {
  const std::string_view name = attribute.name.in(text_);
  if (prefix_in(name).empty()) return {"", name};
  return {namespace_of(prefix_in(name), &element).value_or(""), local_name_in(name)};
}

Range SyntaxTree::end_name(const ElementSyntax& element) const {
  if (element.end_tag().empty()) return element.end_tag();
  return {element.content_end + 2, qualified_name_end(text_, element.content_end + 2)};
}

std::optional<std::string_view> SyntaxTree::namespace_of(std::string_view prefix,
                                                         const ElementSyntax* scope) const {
  if (prefix == "xml") return ns::xml;
  for (scope = nearest_declaring(scope); scope != nullptr;
       scope = nearest_declaring(parent_of(*scope))) {
    TagLexer lexer(text_, scope->name_end);
    while (const auto attribute = lexer.next()) {
      const std::string_view name = attribute->name.in(text_);
      if (is_namespace_declaration(name) && declared_prefix(name) == prefix)
        return attribute->value.in(text_);
    }
  }
  return prefix.empty() ? std::optional<std::string_view>(outer_namespace_) : std::nullopt;
}

std::optional<std::string_view> SyntaxTree::prefix_of(std::string_view uri,
                                                      const ElementSyntax* scope) const {
  if (uri == ns::xml) return "xml";
  for (const ElementSyntax* each = nearest_declaring(scope); each != nullptr;
       each = nearest_declaring(parent_of(*each))) {
    for (const AttributeSyntax& attribute : attributes_of(*each)) {
      const std::string_view name = attribute.name.in(text_);
      if (prefix_in(name) == "xmlns" && namespace_of(local_name_in(name), scope) == uri)
        return local_name_in(name);
    }
  }
  return std::nullopt;
}

std::vector<AttributeSyntax> SyntaxTree::attributes_of(const ElementSyntax& element) const {
  std::vector<AttributeSyntax> attributes;
  TagLexer lexer(text_, element.name_end);
  while (const auto attribute = lexer.next()) attributes.push_back(*attribute);
  return attributes;
}

std::optional<AttributeSyntax> SyntaxTree::find_attribute(const ElementSyntax& element,
                                                          std::string_view qualified) const {
  if (!element.has_attributes) return std::nullopt;
  TagLexer lexer(text_, element.name_end);
  while (const auto attribute = lexer.next()) {
    if (attribute->has_quote() && attribute->name.in(text_) == qualified) return attribute;
  }
  return std::nullopt;
}

std::string SyntaxTree::value_of(const ElementSyntax& element, std::string_view qualified) const {
  const auto attribute = find_attribute(element, qualified);
  return attribute ? xml::unescape(trim(attribute->value.in(text_))) : "";
}

bool SyntaxTree::has_text(Range range) const {
  for (std::size_t at = range.start; at < range.end; ++at) {
    const char byte = text_[at];
    if (is_space(byte)) continue;
    const Markup* markup = byte == '<' ? markup_at(at + 1) : nullptr;
    if (markup == nullptr || markup->kind == Markup::Kind::cdata) return true;
    at = markup->range.end - 1;
  }
  return false;
}

std::string SyntaxTree::plain_text(Range content, std::size_t limit) const {
  std::string words;
  std::size_t at = content.start;
  for (; at < content.end && (words.size() < limit || is_utf8_continuation(text_[at])); ++at) {
    if (text_[at] == '<') {
      const Markup* markup = markup_at(at + 1);
      const std::size_t start = at;
      at = markup != nullptr ? markup->range.end - 1 : std::min(tag_end(text_, at), content.end);
      if (parts_words(Range{start, at + 1}.in(text_), text_.substr(std::min(at + 1, text_.size()))))
        words += ' ';
    } else if (!is_space(text_[at])) {
      words += text_[at];
    } else if (!words.empty() && words.back() != ' ') {
      words += ' ';
    }
  }
  return normalize_space(xml::unescape(words)) + (at < content.end ? "…" : "");
}

}  // namespace oddsmith::ide
