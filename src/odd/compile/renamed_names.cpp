#include "odd/compile/renamed_names.hpp"

#include <fmt/core.h>

#include "odd/compile/xpath_names.hpp"

namespace oddsmith::compile {
namespace {

/// This is a name in a constraint, and the attribute of Schematron that it stands in.
struct Mention {
  XPathName name;
  SourceLocation at;
};

std::vector<Mention> mentions_in(const xml::Node& body) {
  std::vector<Mention> mentions;
  xml::walk(body, [&](const xml::Node& node) {
    for (const xml::Attribute& attribute : node.attributes) {
      if (!is_one_of("context test value match use", attribute.name->qualified)) continue;
      for (const XPathName& name : names_in_xpath(attribute.value))
        mentions.push_back({name, node.location()});
    }
    return true;
  });
  return mentions;
}

bool mentions_name(const std::vector<Mention>& mentions, XPathName::Role role,
                   std::string_view local) {
  return std::any_of(mentions.begin(), mentions.end(), [&](const Mention& each) {
    return each.name.role == role && each.name.local() == local;
  });
}

class RenameChecker {
 public:
  RenameChecker(const SpecSet& spec_set, const XPathPrefixes& prefixes, Diagnostics& diagnostics)
      : settings_(spec_set.settings),
        specs_(spec_set.specs),
        prefixes_(prefixes),
        diagnostics_(diagnostics) {}

  bool has_renamed_anything() const {
    for (const Spec& spec : specs_) {
      bool is_renamed = spec.kind == SpecKind::element && (has_other_name(spec) || has_moved(spec));
      for_each_entry<AttributeSpec>(spec.attribute_list, [&](const AttributeSpec& each) {
        is_renamed = is_renamed || has_other_name(each);
      });
      if (is_renamed) return true;
    }
    return false;
  }

  /// Reports the first such name only.
  void check(const ConstraintSource& source) const {
    const std::vector<Mention> mentions = mentions_in(*source.body);
    std::vector<const Spec*> elements;
    for (const Mention& mention : mentions) {
      const Spec* element = element_named(mention.name);
      if (element == nullptr) continue;
      elements.push_back(element);
      const std::string name = settings_.name_of(*element);
      if (name != element->ident && !mentions_name(mentions, XPathName::Role::element, name)) {
        report(source, mention, *element, fmt::format("calls '{}'", name));
        return;
      }
      if (!is_in_namespace(*element, mention.name)) {
        report(source, mention, *element, "puts in another namespace");
        return;
      }
    }

    for (const ConstraintContext& rule_context :
         source.contexts ? source.contexts() : std::vector<ConstraintContext>())
      elements.push_back(rule_context.element);
    for (const Mention& mention : mentions) {
      const AttributeSpec* attribute = renamed_attribute(mention.name, elements);
      if (attribute == nullptr) continue;
      const std::string name = settings_.name_of(*attribute);
      if (!mentions_name(mentions, XPathName::Role::attribute, name)) {
        report(source, mention, *attribute, fmt::format("calls '{}'", name));
        return;
      }
    }
  }

 private:
  bool has_other_name(const Declaration& declaration) const {
    return settings_.name_of(declaration) != declaration.ident;
  }

  /// Tells whether its source has it in this namespace. The sources of the TEI and of MEI do not
  /// say.
  static bool is_at_home_in(const Spec& element, std::string_view uri) {
    const auto declared = element.origin->inherited("ns");
    return declared ? trim(*declared) == uri : uri == ns::tei || uri == ns::mei;
  }

  bool has_moved(const Spec& element) const {
    return element.selected_by != nullptr &&
           !is_at_home_in(element, settings_.namespace_of(element));
  }

  std::string_view namespace_of(const XPathName& name) const {
    const XPathPrefixes::Entry* entry = prefixes_.find(name.prefix());
    return entry == nullptr ? "" : entry->uri;
  }

  bool is_in_namespace(const Spec& element, const XPathName& name) const {
    return name.prefix() == "*" || namespace_of(name) == settings_.namespace_of(element);
  }

  /// Returns the element that a name was written for.
  const Spec* element_named(const XPathName& name) const {
    const Spec* spec = name.role == XPathName::Role::element ? specs_.find(name.local()) : nullptr;
    if (spec == nullptr || spec->kind != SpecKind::element) return nullptr;
    const bool has_old_namespace = has_moved(*spec) && is_at_home_in(*spec, namespace_of(name));
    return is_in_namespace(*spec, name) || has_old_namespace ? spec : nullptr;
  }

  const AttributeSpec* renamed_attribute(const XPathName& name,
                                         const std::vector<const Spec*>& elements) const {
    const AttributeSpec* found = nullptr;
    for (const Spec* element :
         name.role == XPathName::Role::attribute ? elements : std::vector<const Spec*>()) {
      for_each_attribute(*element->attributes, [&](const ResolvedAttribute& each) {
        if (each.spec.ident == name.qualified && has_other_name(each.spec)) found = &each.spec;
      });
    }
    return found;
  }

  void report(const ConstraintSource& source, const Mention& mention, const Declaration& subject,
              const std::string& change) const {
    const SourceLocation at = diagnostics_.is_external(subject.location())
                                  ? settings_.origin->location()
                                  : subject.location();
    diagnostics_.add(
        {Code::dead_constraint, at,
         fmt::format("the constraint '{}' no longer applies to '{}', which the schema {}",
                     source.id, mention.name.qualified, change),
         "its XPath has the old name; replace the constraint with one that has the new name, or "
         "delete it",
         mention.at, "the old name is here"});
  }

  const SchemaSpec& settings_;
  const SpecTable& specs_;
  const XPathPrefixes& prefixes_;
  Diagnostics& diagnostics_;
};

}  // namespace

void check_renamed_names(const SpecSet& spec_set, const std::vector<ConstraintSource>& sources,
                         const XPathPrefixes& prefixes, Diagnostics& diagnostics) {
  const RenameChecker checker(spec_set, prefixes, diagnostics);
  if (!checker.has_renamed_anything()) return;
  for (const ConstraintSource& source : sources) checker.check(source);
}

}  // namespace oddsmith::compile
