#include "analysis/ide/skeleton.hpp"

#include <fmt/core.h>

#include "core/xml/escape.hpp"

namespace oddsmith::ide {
namespace {

/// These bounds end a schema's recursion, and keep a skeleton to a few screens.
constexpr unsigned deepest_skeleton = 6;
constexpr std::size_t most_required = 8;
constexpr std::size_t most_choices = 30;

std::string escaped(std::string_view value) {
  std::string text;
  xml::escape_value(text, value);
  return text;
}

void write_value(const std::vector<ValueInfo>& values, bool is_closed, Snippet& out) {
  if (is_closed && values.size() == 1) {
    out.add(escaped(values.front().value));
    return;
  }
  std::vector<std::string> choices;
  if (is_closed && values.size() <= most_choices) {
    for (const ValueInfo& each : values) choices.push_back(escaped(each.value));
  }
  out.add_tab_stop(std::move(choices));
}

}  // namespace

validation::Leaves named_leaves(validation::Leaves leaves) {
  std::erase_if(leaves, [](const SimplePattern* each) { return !names_of(*each).is_single(); });
  const auto key = [](const SimplePattern* leaf) {
    return std::pair(names_of(*leaf).local, names_of(*leaf).ns);
  };
  std::stable_sort(leaves.begin(), leaves.end(), [&](auto* a, auto* b) { return key(a) < key(b); });
  leaves.erase(
      std::unique(leaves.begin(), leaves.end(), [&](auto* a, auto* b) { return key(a) == key(b); }),
      leaves.end());
  return leaves;
}

const SimplePattern* usual_choice(const validation::Leaves& elements) {
  if (elements.size() == 1) return elements.front();
  for (const std::string_view name : {"text", "body", "item", "p", "l"}) {
    for (const SimplePattern* each : elements) {
      if (names_of(*each).local == name) return each;
    }
  }
  return nullptr;
}

SkeletonWriter::SkeletonWriter(const Document& document, const ElementSyntax* scope)
    : tree_(document.tree()),
      validator_(document.walker()->validator()),
      scope_(scope),
      namespace_(tree_.namespace_of("", scope).value_or("")) {
  const auto* pattern = scope == nullptr ? nullptr : document.walker()->pattern_of(*scope);
  is_in_text_ = pattern != nullptr && (pattern->content->content_flags & grammar::text_flag) != 0;
}

WrittenName SkeletonWriter::element_name(const NameClass& name,
                                         std::string_view default_namespace) const {
  const std::string_view uri = name.ns.value_or("");
  if (uri == default_namespace) return {std::string(name.local)};
  if (const auto prefix = tree_.prefix_of(uri, scope_))
    return {fmt::format("{}:{}", *prefix, name.local)};
  return {std::string(name.local), fmt::format(" xmlns=\"{}\"", escaped(uri))};
}

WrittenName SkeletonWriter::attribute_name(const NameClass& name) const {
  const std::string_view uri = name.ns.value_or("");
  if (uri.empty()) return {std::string(name.local)};
  if (const auto prefix = tree_.prefix_of(uri, scope_))
    return {fmt::format("{}:{}", *prefix, name.local)};
  std::string prefix(usual_prefix(uri).value_or("ns"));
  while (tree_.namespace_of(prefix, scope_)) prefix += '_';
  return {fmt::format("{}:{}", prefix, name.local),
          fmt::format(" xmlns:{}=\"{}\"", prefix, escaped(uri))};
}

Snippet SkeletonWriter::attribute(const SimplePattern& leaf) const {
  const WrittenName name = attribute_name(names_of(leaf));
  const AttributeInfo info = attribute_info(&leaf, nullptr, validator_);
  Snippet out(name.qualified + "=\"");
  write_value(info.values, info.is_closed, out);
  return out.add("\"").add(name.declaration);
}

/// Returns the state after the start tag.
const SimplePattern* SkeletonWriter::write_start_tag(const SimplePattern& leaf,
                                                     const WrittenName& name, Snippet& out) const {
  out.add(name.qualified).add(name.declaration);
  const SimplePattern* state = validator_.derivatives.enter(&leaf);
  for (auto needed = validator_.recovery.needed(state, grammar::attribute_flag); !needed.empty();
       needed = validator_.recovery.needed(state, grammar::attribute_flag)) {
    if (names_of(*needed.front()).is_single()) out.add(" ").add(attribute(*needed.front()));
    state = validator_.derivatives.derive_by_leaves(state, needed.front());
  }
  return validator_.derivatives.start_tag_close_deriv(state);
}

Snippet SkeletonWriter::start_tag(const SimplePattern& leaf) const {
  Snippet out;
  write_start_tag(leaf, element_name(names_of(leaf)), out);
  return out;
}

/// The list ends with null where the user has to choose.
validation::Leaves SkeletonWriter::required_children(const SimplePattern* state) const {
  validation::Leaves children;
  while (!state->nullable && children.size() < most_required) {
    const validation::Leaves needed =
        named_leaves(validator_.recovery.needed(state, grammar::element_flag));
    if (needed.empty()) break;
    children.push_back(usual_choice(needed));
    if (children.back() == nullptr) break;
    state = validator_.derivatives.derive_by_leaves(state, children.back());
  }
  return children;
}

void SkeletonWriter::write_element(const SimplePattern& leaf, std::string_view default_namespace,
                                   unsigned depth, Snippet& out) const {
  const WrittenName name = element_name(names_of(leaf), default_namespace);
  if (!name.declaration.empty()) default_namespace = names_of(leaf).ns.value_or("");
  const SimplePattern* state = write_start_tag(leaf, name, out);
  if (state->content_flags == 0) {
    out.add("/>");
    return;
  }
  out.add(">");
  const bool has_text = (state->content_flags & (grammar::text_flag | grammar::data_flag)) != 0;
  const auto break_line = [&](unsigned level) {
    if (!has_text && !is_in_text_) out.add("\n" + std::string(level, '\t'));
  };
  validation::Leaves children =
      depth < deepest_skeleton ? required_children(state) : validation::Leaves();
  if (children.empty()) children.push_back(nullptr);
  for (const SimplePattern* child : children) {
    break_line(depth + 1);
    if (child == nullptr) {
      out.add_tab_stop();
    } else {
      write_element(*child, default_namespace, depth + 1, out.add("<"));
    }
  }
  break_line(depth);
  out.add(fmt::format("</{}>", name.qualified));
}

Snippet SkeletonWriter::element(const SimplePattern& leaf) const {
  Snippet out;
  write_element(leaf, namespace_, 0, out);
  return out;
}

}  // namespace oddsmith::ide
