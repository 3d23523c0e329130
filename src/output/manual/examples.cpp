#include "output/manual/examples.hpp"

#include <fmt/core.h>

#include "output/manual/descriptions.hpp"
#include "output/manual/direction.hpp"
#include "output/manual/listing.hpp"

namespace oddsmith::manual {
namespace {

void add_once(std::vector<std::string>& items, std::string item) {
  if (!contains(items, item)) items.push_back(std::move(item));
}

/// Returns the elements and attributes of an example that the customisation has taken away.
std::vector<std::string> absent_names(const ManualContext& context, const xml::Node& example) {
  std::vector<std::string> names;
  xml::walk(example, [&](const xml::Node& node) {
    if (!node.is_in(ns::examples)) return false;
    const Entry* entry = context.spec_index.element(node.local());
    if (entry == nullptr || entry->name != node.local()) {
      if (entry != nullptr || context.schema.find_exclusion(node.local()) != nullptr)
        add_once(names, fmt::format("<{}>", node.local()));
      return true;
    }
    for (const auto& [name, value] : node.attributes) {
      if (!name->ns.empty() && name->ns != ns::xml) continue;
      const ResolvedAttribute* known = context.spec_index.attribute(*entry->spec, name->qualified);
      if (known == nullptr || context.spec_index.name_of(*known) != name->qualified)
        add_once(names, fmt::format("@{}", name->qualified));
    }
    return true;
  });
  return names;
}

/// Returns the names of the required attributes that an element of an example lacks.
std::vector<std::string> lacking_attributes(const ManualContext& context,
                                            const xml::Node& element) {
  std::vector<std::string> names;
  const Entry* entry = context.spec_index.element(element.local());
  if (entry == nullptr || !entry->spec->attributes) return names;
  for_each_attribute(*entry->spec->attributes, [&](const ResolvedAttribute& each) {
    const std::string_view name = context.spec_index.name_of(each);
    if (each.spec.usage == Usage::required && !element.attribute(name))
      names.push_back(fmt::format("@{}", name));
  });
  return names;
}

/// The validator speaks English, so a manual names only what is wrong.
std::string subject_of(const ManualContext& context, const ExampleError& error) {
  const xml::Node& element = *error.element;
  if (!error.attribute.empty())
    return fmt::format("{}=\"{}\"", error.attribute,
                       normalize_space(element.trimmed_attribute(error.attribute)));
  const Language language = context.build.language();
  if (error.message.code == Code::missing_attribute) {
    if (const auto names = lacking_attributes(context, element); !names.empty())
      return fmt::format("<{}> ({} {})", element.local(), join(names, ", "),
                         language(&Phrases::required));
  }
  const xml::Node& parent = *element.parent;
  if (error.message.code == Code::element_not_allowed && !parent.is(ns::examples, "egXML"))
    return fmt::format("<{}>/<{}>", parent.local(), element.local());
  return fmt::format("<{}>", element.local());
}

std::string find_caution(const ManualContext& context, const xml::Node& example) {
  Phrase label = &Phrases::not_in_schema;
  std::vector<std::string> subjects = absent_names(context, example);
  if (subjects.empty() && example.is(ns::examples, "egXML")) {
    label = &Phrases::invalid_in_schema;
    for (const ExampleError& error : context.options.validate_example(example))
      add_once(subjects, subject_of(context, error));
  }
  if (subjects.empty()) return {};
  const Language language = context.build.language();
  return fmt::format("{}{}{}", language(label), language(&Phrases::colon), join(subjects, ", "));
}

/// It is empty for a valid example, and for one of the project's own, which `check` reports on.
std::string_view caution_for(ManualContext& context, const xml::Node& example) {
  if (!context.is_inherited(example)) return {};
  const auto [known, is_new] = context.cautions.try_emplace(&example);
  if (is_new) known->second = context.build.save(find_caution(context, example));
  return known->second;
}

/// The longer the cautions, the more is wrong.
std::size_t length_of_cautions(ManualContext& context, const DocElement& exemplum) {
  std::size_t length = 0;
  xml::walk(*exemplum.node, [&](const xml::Node& node) {
    if (!node.is(ns::examples, "egXML")) return true;
    length += caution_for(context, node).size();
    return false;
  });
  return length;
}

/// Cites the work that an example is taken from, if the ODD's bibliography has it.
ManualNodes source_of(ManualContext& context, const xml::Node& example) {
  const std::string_view target = example.trimmed_attribute("source");
  if (!target.starts_with('#') || &example.document() != &context.document) return {};
  const xml::Node* work = context.links.find(example, target.substr(1));
  if (work == nullptr || &work->document() != &context.document || work->elements().empty())
    return {};
  const auto [wrapper, label] = context.links.follow(example, "source", target);
  ManualNode line = context.build.labelled(&Phrases::source, context.build.wrap(wrapper, label));
  line.kind = Kind::caption;
  return {line};
}

}  // namespace

ManualNodes example(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  ManualNode listing = listing_of(element, context.build, context.spec_index);
  listing.text = element.trimmed_attribute("valid") == "false"
                     ? context.build.language()(&Phrases::invalid_example)
                     : caution_for(context, element);
  for (const ManualNode& token : listing.children) {
    if (has_right_to_left_letters(token.text)) context.has_right_to_left_text = true;
  }
  // An id inside an example is a reason to point at it.
  if (!element.attribute("xml:id") && !scope.is_quoted &&
      &element.document() == &context.document) {
    xml::walk(element, [&](const xml::Node& inner) {
      if (listing.anchor == nullptr && inner.attribute("xml:id"))
        listing.anchor = context.anchors.claim(element);
      return listing.anchor == nullptr;
    });
  }
  if (listing.children.empty()) return {};
  return joined({{listing}, source_of(context, element)}, "");
}

Examples examples_of(ManualContext& context, const Declaration& declaration,
                     const ProseContext& scope) {
  // Each side chooses its language, so that the source's English does not hide the project's own.
  Declaration own;
  Declaration inherited;
  for (const DocElement& item : declaration.prose) {
    if (item.group() == "exemplum")
      (context.is_inherited(*item.node) ? inherited : own).prose.push_back(item);
  }
  Examples examples{prose_of(context, own, "exemplum", scope)};
  const auto candidates = inherited.prose_to_show("exemplum", context.languages());
  for (const DocElement* item : candidates) {
    if (length_of_cautions(context, *item) == 0)
      append(examples.leading.empty() ? examples.leading : examples.further,
             blocks_of(context, *item, scope));
  }
  if (examples.leading.empty() && !candidates.empty()) {
    const auto has_less_wrong = [&](const DocElement* a, const DocElement* b) {
      return length_of_cautions(context, *a) < length_of_cautions(context, *b);
    };
    examples.leading = blocks_of(
        context, **std::min_element(candidates.begin(), candidates.end(), has_less_wrong), scope);
  }
  return examples;
}

}  // namespace oddsmith::manual
