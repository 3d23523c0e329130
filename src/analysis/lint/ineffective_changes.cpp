#include <fmt/core.h>

#include "analysis/lint/lint.hpp"

namespace oddsmith::lint {
namespace {

/// Tells whether two elements say the same, whatever their layout.
bool are_alike(const xml::Node& a, const xml::Node& b) {
  const auto has_all = [](const xml::Node& one, const xml::Node& other) {
    return std::all_of(one.attributes.begin(), one.attributes.end(),
                       [&](const xml::Attribute& each) {
                         return other.trimmed_attribute(each.name->qualified) == trim(each.value);
                       });
  };
  if (!a.is(b.name->ns, b.local()) || !has_all(a, b) || !has_all(b, a)) return false;
  if (a.elements().empty() &&
      normalize_space(a.string_value()) != normalize_space(b.string_value()))
    return false;
  auto other = b.elements().begin();
  for (const xml::Node& child : a.elements()) {
    if (other == xml::Children::end() || !are_alike(child, *other)) return false;
    ++other;
  }
  return other == xml::Children::end();
}

/// Returns the child of this name that a declaration was last given.
const xml::Node* last_part(const Declaration& declaration, std::string_view name,
                           const xml::Node* before = nullptr) {
  const xml::Node* found = declaration.origin->child(ns::tei, name);
  for (const xml::Node* change : declaration.changes) {
    if (change == before) break;
    if (const xml::Node* part = change->child(ns::tei, name)) found = part;
  }
  return found;
}

bool says_nothing(const xml::Node& change, std::string_view idle_attributes) {
  const auto is_idle = [&](const xml::Attribute& each) {
    return !each.name->ns.empty() || is_one_of("ident mode module n", each.name->local) ||
           is_one_of(idle_attributes, each.name->local);
  };
  bool is_empty = true;
  xml::walk(change, [&](const xml::Node& node) {
    const bool is_frame =
        node.is(ns::tei, "attList") ||
        (node.is(ns::tei, "classes") && node.trimmed_attribute("mode") == "change");
    if (!is_frame) is_empty = false;
    return is_empty;
  });
  return is_empty && std::all_of(change.attributes.begin(), change.attributes.end(), is_idle);
}

class ChangeChecker {
 public:
  explicit ChangeChecker(const LintContext& context) : context_(context) {}

  void check(const Spec& spec) const {
    for (const xml::Node* change : spec.changes) {
      if (!context_.is_user_written(*change)) continue;
      if (says_nothing(*change, "type"))
        warn(change->value_location("ident"),
             fmt::format("this changes nothing in '{}'", spec.ident));
      check_part(spec, *change, "content");
      check_memberships(spec, *change);
    }
    check_descriptions(spec);
    if (!spec.attributes) return;
    for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& each) {
      if (each.last_overridden_in != spec.key || each.spec.changes.empty() ||
          !context_.is_user_written(each.spec.latest()))
        return;
      check_attribute(each.spec);
      if (spec.is_class()) check_overrides(spec, each);
    });
  }

 private:
  void warn(SourceLocation at, std::string message, std::string hint = "remove it") const {
    context_.diagnostics.add({Code::no_effect, at, std::move(message), std::move(hint)});
  }

  void check_part(const Declaration& declaration, const xml::Node& change,
                  std::string_view name) const {
    const xml::Node* given = change.child(ns::tei, name);
    const xml::Node* earlier = last_part(declaration, name, &change);
    if (given != nullptr && earlier != nullptr && are_alike(*given, *earlier))
      warn(given->location(), fmt::format("'{}' has this <{}> already", declaration.ident, name));
  }

  void check_memberships(const Spec& spec, const xml::Node& change) const {
    const Spec* original = context_.original(spec);
    const xml::Node* classes = change.child(ns::tei, "classes");
    if (original == nullptr || classes == nullptr ||
        classes->trimmed_attribute("mode") != "change" ||
        last_part(spec, "classes", &change) != last_part(*original, "classes"))
      return;
    const auto old = original->memberships();
    for (const xml::Node& node : classes->elements()) {
      const auto is_it = [&](const Membership& each) {
        return each.key == node.trimmed_attribute("key");
      };
      if (node.trimmed_attribute("mode") != "delete" && !node.attribute("min") &&
          !node.attribute("max") && std::any_of(old.begin(), old.end(), is_it))
        warn(node.value_location("key"), fmt::format("'{}' is a member of '{}' already", spec.ident,
                                                     node.trimmed_attribute("key")));
    }
  }

  void check_descriptions(const Spec& spec) const {
    check_prose(spec);
    const auto check_values = [&](const ValueList& list) {
      for (const ValueItem& item : list.items) check_prose(item);
    };
    if (spec.values) check_values(*spec.values);
    if (spec.content) {
      for_each_pattern(*spec.content, [&](const Pattern& pattern) {
        if (const auto* list = pattern.as<ValueList>()) check_values(*list);
      });
    }
    if (!spec.attributes) return;
    for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& each) {
      if (each.last_overridden_in != spec.key) return;
      check_prose(each.spec);
      if (each.spec.values) check_values(*each.spec.values);
    });
  }

  void check_prose(const Declaration& declaration) const {
    constexpr StringTable<std::string_view, 3> nouns{
        {{"desc", "description"}, {"gloss", "gloss"}, {"remarks", "remarks"}}};
    const StringViews& languages = context_.schema.settings.documentation_languages;
    for (const DocElement& item : declaration.prose) {
      const auto noun = lookup(nouns, item.group());
      if (!noun || !context_.is_user_written(*item.node) || contains(languages, item.language))
        continue;
      const DocElement& shown = *declaration.find_prose(item.group(), languages);
      if (context_.is_user_written(*shown.node) || same_language(shown.language, item.language))
        continue;
      warn(item.node->location(),
           fmt::format("the source's {} of '{}' in '{}' is shown, and not this one", *noun,
                       declaration.ident, shown.language),
           languages.empty()
               ? fmt::format(R"(give the schemaSpec docLang="{}", or add one with xml:lang="{}")",
                             item.language, shown.language)
               : fmt::format("add one with xml:lang=\"{}\"", shown.language));
    }
  }

  void check_attribute(const AttributeSpec& attribute) const {
    const xml::Node& change = attribute.latest();
    std::string_view usage = attribute.origin->attribute("usage").value_or("opt");
    for (const xml::Node* earlier : attribute.changes) {
      if (earlier != &change) usage = earlier->attribute("usage").value_or(usage);
    }
    // To name an attribute in a choice is to put it there.
    if (change.parent->trimmed_attribute("org") != "choice" &&
        change.parent->parent->trimmed_attribute("org") != "choice" &&
        says_nothing(change, change.trimmed_attribute("usage") == usage ? "usage" : ""))
      warn(change.value_location("ident"),
           fmt::format("this changes nothing in the attribute '{}'", attribute.ident));
    check_part(attribute, change, "datatype");
  }

  /// A list that is closed for a class stays open in the members that have one of their own.
  void check_overrides(const Spec& owner, const ResolvedAttribute& closed) const {
    const auto is_closed = [](const AttributeSpec& each) {
      return each.values && each.values->list_type == ValListType::closed;
    };
    if (!is_closed(closed.spec) || !context_.is_user_written(*closed.spec.values->origin)) return;
    StringViews overriding;
    for (const auto& spec : context_.schema.specs) {
      if (spec.kind != SpecKind::element) continue;
      for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& each) {
        if (contains(each.spec.changes, &closed.spec.latest()) && !is_closed(each.spec) &&
            !context_.is_user_written(each.spec.latest()))
          overriding.push_back(spec.ident);
      });
    }
    if (overriding.empty()) return;
    warn(closed.spec.values->origin->location(),
         fmt::format("this closed list of '{}' does not hold in {}", owner.ident,
                     quoted_list(overriding, "and")),
         fmt::format(
             "the source gives '{}' a list of its own there; change it in each of these elements",
             closed.spec.ident));
  }

  const LintContext& context_;
};

}  // namespace

void check_changes(const LintContext& context) {
  const ChangeChecker checker(context);
  for (const auto& spec : context.schema.specs) {
    if (context.is_user_written(spec.latest())) checker.check(spec);
  }
}

}  // namespace oddsmith::lint
