#include <fmt/core.h>

#include "lint/lint.hpp"

namespace oddsmith::lint {
namespace {

/// Whether two elements say the same, whatever their layout.
bool are_alike(const xml::Node& a, const xml::Node& b) {
  const auto has_all = [](const xml::Node& one, const xml::Node& other) {
    return std::all_of(one.attributes.begin(), one.attributes.end(),
                       [&](const xml::Attribute& each) {
                         return other.token(each.name->qualified) == trim(each.value);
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

/// The child of this name that a declaration was last given.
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
    return !each.name->ns.empty() || has_word("ident mode module n", each.name->local) ||
           has_word(idle_attributes, each.name->local);
  };
  bool is_empty = true;
  xml::walk(change, [&](const xml::Node& node) {
    const bool is_frame = node.is(ns::tei, "attList") ||
                          (node.is(ns::tei, "classes") && node.token("mode") == "change");
    return is_empty = is_empty && is_frame;
  });
  return is_empty && std::all_of(change.attributes.begin(), change.attributes.end(), is_idle);
}

class ChangeChecker {
 public:
  explicit ChangeChecker(const Subject& subject) : subject_(subject) {}

  void check(const Spec& spec) const {
    for (const xml::Node* change : spec.changes) {
      if (!subject_.is_own(*change)) continue;
      if (says_nothing(*change, "type"))
        warn(change->value_position("ident"),
             fmt::format("this changes nothing in '{}'", spec.ident));
      check_part(spec, *change, "content");
      check_memberships(spec, *change);
    }
    check_descriptions(spec);
    if (!spec.attributes) return;
    for_each_attribute(*spec.attributes, [&](const Attribute& each) {
      if (each.settled_in != spec.key || each.spec.changes.empty() ||
          !subject_.is_own(each.spec.latest()))
        return;
      check_attribute(each.spec);
      if (spec.is_class()) check_overrides(spec, each);
    });
  }

 private:
  void warn(Position at, std::string message, std::string hint = "remove it") const {
    subject_.diagnostics.warning({"no-effect", at, std::move(message), std::move(hint)});
  }

  void check_part(const Declaration& declaration, const xml::Node& change,
                  std::string_view name) const {
    const xml::Node* given = change.child(ns::tei, name);
    const xml::Node* earlier = last_part(declaration, name, &change);
    if (given != nullptr && earlier != nullptr && are_alike(*given, *earlier))
      warn(given->position(), fmt::format("'{}' has this <{}> already", declaration.ident, name));
  }

  void check_memberships(const Spec& spec, const xml::Node& change) const {
    const Spec* original = subject_.original(spec);
    const xml::Node* classes = change.child(ns::tei, "classes");
    if (original == nullptr || classes == nullptr || classes->token("mode") != "change" ||
        last_part(spec, "classes", &change) != last_part(*original, "classes"))
      return;
    const auto old = original->memberships();
    for (const xml::Node& node : classes->elements()) {
      const auto is_it = [&](const Membership& each) { return each.key == node.token("key"); };
      if (node.token("mode") != "delete" && !node.attribute("min") && !node.attribute("max") &&
          std::any_of(old.begin(), old.end(), is_it))
        warn(node.value_position("key"),
             fmt::format("'{}' is a member of '{}' already", spec.ident, node.token("key")));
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
    for_each_attribute(*spec.attributes, [&](const Attribute& each) {
      if (each.settled_in != spec.key) return;
      check_prose(each.spec);
      if (each.spec.values) check_values(*each.spec.values);
    });
  }

  void check_prose(const Declaration& declaration) const {
    constexpr Keywords<std::string_view, 3> nouns{
        {{"desc", "description"}, {"gloss", "gloss"}, {"remarks", "remarks"}}};
    const Words& languages = subject_.schema.settings.documentation_languages;
    for (const Prose& item : declaration.prose) {
      const auto noun = value_of(nouns, item.family());
      if (!noun || !subject_.is_own(*item.node) || contains(languages, item.language)) continue;
      const Prose& shown = *declaration.find_prose(item.family(), languages);
      if (subject_.is_own(*shown.node) || same_language(shown.language, item.language)) continue;
      warn(item.node->position(),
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
    if (change.parent->token("org") != "choice" &&
        change.parent->parent->token("org") != "choice" &&
        says_nothing(change, change.token("usage") == usage ? "usage" : ""))
      warn(change.value_position("ident"),
           fmt::format("this changes nothing in the attribute '{}'", attribute.ident));
    check_part(attribute, change, "datatype");
  }

  /// A list that is closed for a class stays open in the members that have one of their own.
  void check_overrides(const Spec& owner, const Attribute& closed) const {
    const auto is_closed = [](const AttributeSpec& each) {
      return each.values && each.values->openness == Openness::closed;
    };
    if (!is_closed(closed.spec) || !subject_.is_own(*closed.spec.values->origin)) return;
    Words escapers;
    for (const auto& spec : subject_.schema.specs) {
      if (spec.kind != SpecKind::element) continue;
      for_each_attribute(*spec.attributes, [&](const Attribute& each) {
        if (contains(each.spec.changes, &closed.spec.latest()) && !is_closed(each.spec) &&
            !subject_.is_own(each.spec.latest()))
          escapers.push_back(spec.ident);
      });
    }
    if (escapers.empty()) return;
    warn(closed.spec.values->origin->position(),
         fmt::format("this closed list of '{}' does not hold in {}", owner.ident,
                     quoted_list(escapers, "and")),
         fmt::format(
             "the source gives '{}' a list of its own there; change it in each of these elements",
             closed.spec.ident));
  }

  const Subject& subject_;
};

}  // namespace

void check_changes(const Subject& subject) {
  const ChangeChecker checker(subject);
  for (const auto& spec : subject.schema.specs) {
    if (subject.is_own(spec.latest())) checker.check(spec);
  }
}

}  // namespace oddsmith::lint
