#include "analysis/ide/quick_fixes.hpp"

#include <fmt/core.h>

#include "analysis/ide/cursor.hpp"
#include "analysis/ide/skeleton.hpp"
#include "core/xml/escape.hpp"
#include "odd/patch/queries.hpp"

namespace oddsmith::ide {
namespace {

/// Among more alternatives than this, only the usual one is offered.
constexpr std::size_t most_alternatives = 6;

validation::Leaves worth_offering(const validation::Leaves& needed) {
  validation::Leaves leaves = named_leaves(needed);
  if (leaves.size() <= most_alternatives) return leaves;
  const SimplePattern* usual = usual_choice(leaves);
  return usual == nullptr ? validation::Leaves() : validation::Leaves{usual};
}

/// A diagnostic starts at the '<' of a tag, at its name, or at an attribute or its value.
Cursor subject_of(const Document& document, const Diagnostic& diagnostic) {
  const std::size_t start = document.file().range_of(diagnostic.place).start;
  const std::string_view rest = document.text().substr(start);
  return cursor_at(document.tree(), start + (rest.starts_with("</")  ? 2
                                             : rest.starts_with('<') ? 1
                                                                     : 0));
}

class FixFinder {
 public:
  FixFinder(const Document& document, const ElementSyntax& element, std::vector<QuickFix>& fixes)
      : document_(document),
        tree_(document.tree()),
        walker_(*document.walker()),
        recovery_(walker_.validator().recovery),
        element_(element),
        fixes_(fixes) {}

  void add_attributes() {
    const SimplePattern* state = walker_.with_attributes(element_);
    const SkeletonWriter writer(document_, &element_);
    const auto attributes = tree_.attributes_of(element_);
    const std::size_t at = attributes.empty() ? element_.name_end : attributes.back().range.end;
    while (state != nullptr) {
      const validation::Leaves needed = recovery_.needed(state, grammar::attribute_flag);
      if (needed.empty()) return;
      for (const SimplePattern* leaf : worth_offering(needed))
        add(fmt::format("Add @{}", writer.attribute_name(names_of(*leaf)).qualified),
            {{at, at}, " " + writer.attribute(*leaf).plain_text("", "")});
      state = recovery_.relax(state, walker_.validator().derivatives.pool().set_of(needed));
    }
  }

  void add_last_child() {
    const SimplePattern* state = walker_.state_at(&element_, element_.content_end);
    if (state == nullptr) return;
    std::size_t at = element_.content_end;
    while (at > element_.content_start && is_space(tree_.text()[at - 1])) --at;
    const std::string outer = line_start_at(element_);
    const std::string inner = outer + std::string(indentation_unit(document_, &element_));
    const bool is_on_lines = contains(Range{at, element_.content_end}.in(tree_.text()), '\n');
    for (const SimplePattern* leaf :
         worth_offering(recovery_.needed(state, grammar::element_flag))) {
      auto [title, markup] = skeleton(*leaf, &element_, inner);
      if (is_on_lines) {
        add(title, {{at, at}, inner + markup});
      } else if (element_.can_have_content()) {
        add(title, {{at, at}, markup});
      } else {
        add(title,
            {{element_.end - 2, element_.end},
             fmt::format(">{}{}{}</{}>", inner, markup, outer, tree_.qualified_name(element_))});
      }
    }
  }

  void add_preceding_sibling() {
    const ElementSyntax* parent = tree_.parent_of(element_);
    const SimplePattern* state = walker_.state_at(parent, element_.start);
    if (state == nullptr) return;
    const SimplePattern* same =
        recovery_.anywhere_in(state, grammar::Kind::element, walker_.name_of(element_));
    const std::string line_start = line_start_at(element_);
    const bool starts_line = tree_.text().substr(0, element_.start).ends_with(line_start);
    for (const SimplePattern* leaf : worth_offering(recovery_.needed_before(state, same))) {
      const auto [title, markup] = skeleton(*leaf, parent, line_start);
      add(title + " before it",
          {{element_.start, element_.start}, markup + (starts_line ? line_start : "")});
    }
  }

 private:
  std::string line_start_at(const ElementSyntax& element) const {
    return fmt::format("{}{}", document_.file().newline(),
                       document_.file().indentation_at(element.start));
  }

  /// Returns the title of a fix, and the markup.
  std::pair<std::string, std::string> skeleton(const SimplePattern& leaf,
                                               const ElementSyntax* parent,
                                               std::string_view line_start) const {
    const SkeletonWriter writer(document_, parent);
    return {
        fmt::format("Add <{}>", writer.element_name(names_of(leaf)).qualified),
        "<" + writer.element(leaf).plain_text(line_start, indentation_unit(document_, &element_))};
  }

  void add(std::string title, const Replacement& replacement) {
    fixes_.push_back({std::move(title), {document_.file().edit_of(replacement)}});
  }

  const Document& document_;
  const SyntaxTree& tree_;
  GrammarWalker& walker_;
  validation::ErrorRecovery& recovery_;
  const ElementSyntax& element_;
  std::vector<QuickFix>& fixes_;
};

std::optional<QuickFix> to_quick_fix(const Fix& fix, DocumentStore& store) {
  QuickFix found{fix.title};
  for (const TextEdit& edit : fix.edits) {
    auto location = locate(edit.range, store);
    if (!location) return std::nullopt;
    found.edits.push_back({std::move(*location), edit.new_text});
  }
  return found.edits.empty() ? std::nullopt : std::optional(std::move(found));
}

/// A value goes where the ODD has its list, which may be in a class. A list of the source's is
/// extended for the one element.
std::string_view key_of_list(const Spec& element, const AttributeSpec& attribute) {
  const xml::Node* holder = attribute.values->origin;
  while (holder != nullptr && !holder->is(ns::tei, "classSpec")) holder = holder->parent;
  const bool is_own = holder != nullptr &&
                      (element.selected_by == nullptr || holder->source != element.origin->source);
  return is_own ? holder->trimmed_attribute("ident") : element.key;
}

}  // namespace

std::string_view indentation_unit(const Document& document, const ElementSyntax* element) {
  for (; element != nullptr; element = document.tree().parent_of(*element)) {
    const ElementSyntax* child = document.tree().first_child_of(element);
    if (child == nullptr) continue;
    const std::string_view outer = document.file().indentation_at(element->start);
    const std::string_view inner = document.file().indentation_at(child->start);
    if (inner.size() > outer.size()) return inner.substr(outer.size());
  }
  return "  ";
}

std::vector<QuickFix> quick_fixes(const Document& document, const Diagnostic& diagnostic,
                                  DocumentStore& store) {
  std::vector<QuickFix> fixes;
  for (const Fix& each : diagnostic.fixes) {
    if (auto fix = to_quick_fix(each, store)) fixes.push_back(std::move(*fix));
  }
  const ElementSyntax* element = subject_of(document, diagnostic).element;
  if (element == nullptr || document.walker() == nullptr || document.is_odd()) return fixes;
  FixFinder finder(document, *element, fixes);
  if (has_code(diagnostic, Code::missing_attribute)) finder.add_attributes();
  // What is missing is told at the element that comes too early, or else at the end of its parent.
  const bool is_missing = has_code(diagnostic, Code::missing_element);
  if (is_missing || has_code(diagnostic, Code::element_not_allowed)) finder.add_preceding_sibling();
  if (is_missing) finder.add_last_child();
  return fixes;
}

std::optional<OddChange> change_to_allow_value(const Document& document,
                                               const Diagnostic& diagnostic) {
  const Cursor subject = subject_of(document, diagnostic);
  if (!has_code(diagnostic, Code::bad_value) || !subject.attribute) return std::nullopt;
  const auto info = attribute_info(document, *subject.element, *subject.attribute);
  if (!info || info->spec == nullptr || !info->spec->values || !info->is_closed)
    return std::nullopt;

  const std::string whole =
      normalize_space(xml::unescape(subject.attribute->value.in(document.text())));
  const Spec& element = *document.walker()->pattern_of(*subject.element)->spec;
  for (const std::string_view value :
       info->is_list ? split_whitespace(whole) : StringViews{whole}) {
    if (value.empty() || patch::find_value(*info->spec, value) != nullptr) continue;
    return OddChange{fmt::format("Allow '{}' in the ODD", value),
                     {{"action", "add-value"},
                      {"key", std::string(key_of_list(element, *info->spec))},
                      {"attribute", patch::id_of(*info->spec)},
                      {"value", std::string(value)}}};
  }
  return std::nullopt;
}

}  // namespace oddsmith::ide
