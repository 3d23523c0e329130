#include <fmt/core.h>

#include "legacy/p5/dates.hpp"
#include "legacy/p5/languages.hpp"
#include "legacy/p5/pointers.hpp"

namespace oddsmith::p5 {
namespace {

/// Fits the attributes of one element.
class AttributeFitter {
 public:
  AttributeFitter(Node& element, Pointers& pointers, Languages& languages,
                  const ConversionContext& context)
      : element_(element),
        symbol_(symbol_of(element)),
        pointers_(pointers),
        languages_(languages),
        context_(context) {}

  void run() {
    if (is_one_of("xref xptr", element_.p4_name)) pointers_.convert_extended_pointer(element_);
    if (element_.is("language")) identify_language();
    std::vector<Attribute> given = std::exchange(element_.attributes, {});
    for (const Attribute& each : given) {
      if (each.ns.empty() && names_for(each) == std::vector{each.name}) claimed_.insert(each.name);
    }
    for (Attribute& each : given) fit(std::move(each));
    if (element_.is_tei()) supply_required();
  }

 private:
  /// The ID stays until it is known whether anything points to it.
  void identify_language() {
    const Attribute* id = element_.find("xml:id");
    if (id == nullptr || element_.find("ident") != nullptr) return;
    element_.attributes.push_back(
        {"ident", languages_.tag_for(id->value, element_.at), id->origin});
  }

  /// Returns the names that the attribute may have in P5, the best first.
  std::vector<std::string> names_for(const Attribute& attribute) const {
    if (attribute.name == "lang") return {"xml:lang"};
    const Rule* rule = context_.rule_for(element_, attribute);
    if (rule != nullptr && (rule->action == Action::own || rule->action == Action::pointer))
      return {};
    if (rule == nullptr || rule->action != Action::becomes) return {attribute.name};
    std::vector<std::string> names;
    for (const std::string& each : rule->arguments) names.push_back(each.substr(1));
    return names;
  }

  std::vector<std::string> spellings_of(const Attribute& attribute, const std::string& name) {
    if (name == "xml:lang") return {languages_.tag_for(attribute.value, element_.at)};
    if (context_.p5.is_pointer(symbol_, name)) {
      auto pointer = pointers_.convert(element_, attribute, name);
      return pointer ? std::vector{std::move(*pointer)} : std::vector<std::string>{};
    }
    if (context_.p5.has_datatype(symbol_, name, "temporal.w3c")) {
      auto date = as_w3c_date(attribute.value, element_.is("time"), context_.p5);
      return date ? std::vector{std::move(*date)} : std::vector<std::string>{};
    }
    if (context_.p5.has_datatype(symbol_, name, "temporal.iso") &&
        !is_iso_date(attribute.value, context_.p5))
      return {};
    if (context_.p5.allows_value(symbol_, name, attribute.value)) return {attribute.value};
    const std::string lower = ascii_lower(normalize_space(attribute.value));
    std::vector<std::string> spellings{replace_all(normalize_space(attribute.value), " ", "_"),
                                       lower};
    if (const Rule* rule = context_.mapping.find(lower, {Action::value}))
      spellings.push_back(join(rule->arguments, " "));
    return spellings;
  }

  void note_change(const Attribute& attribute, const std::string& name, const std::string& value) {
    const std::string subject = fmt::format("{}/@{}", label_of(element_), attribute.name);
    if (name == "xml:lang" || attribute.origin == 0) return;
    if (name != attribute.name) {
      context_.count_edit(fmt::format("{} becomes @{}", subject, name));
    } else if (context_.p5.is_pointer(symbol_, name)) {
      context_.count_edit(fmt::format("@{} becomes a URI", name));
    } else {
      context_.count_edit(contains(value, '_')
                              ? fmt::format("{} becomes one word", subject)
                              : fmt::format("@{}='{}' becomes '{}'", name, attribute.value, value));
    }
  }

  bool is_free(const std::string& name, const Attribute& attribute) const {
    return element_.find(name) == nullptr && (name == attribute.name || !claimed_.contains(name));
  }

  bool try_name(Attribute& attribute, const std::string& name) {
    if (!is_free(name, attribute) || context_.p5.find_attribute(symbol_, name) == nullptr)
      return false;
    for (std::string& value : spellings_of(attribute, name)) {
      if (!context_.p5.allows_value(symbol_, name, value)) continue;
      if (name != attribute.name || value != attribute.value) note_change(attribute, name, value);
      attribute.name = name;
      attribute.value = std::move(value);
      return true;
    }
    return false;
  }

  bool is_taken(const Attribute& attribute) const {
    return std::any_of(element_.attributes.begin(), element_.attributes.end(), [&](auto& each) {
      return each.name == attribute.name && each.ns == attribute.ns;
    });
  }

  /// The project's own elements need no namespace for their attributes, unless P5 has the name.
  void keep_as_own(Attribute attribute) {
    const Rule* rule = context_.rule_for(element_, attribute);
    const bool is_pointer = attribute.is_declared_as("IDREF IDREFS") ||
                            attribute.form == Attribute::Form::entity ||
                            (rule != nullptr && rule->action == Action::pointer);
    if (auto uri = is_pointer && !attribute.is_implied ? pointers_.convert(element_, attribute, "")
                                                       : std::nullopt) {
      attribute.value = std::move(*uri);
      attribute.form = Attribute::Form::uri;
    }
    if (attribute.ns.empty() &&
        (element_.is_tei() || context_.p5.find_attribute(symbol_, attribute.name) != nullptr ||
         contains(attribute.name, ':')))
      attribute.ns = context_.project_namespace;
    attribute.name = to_ncname(attribute.name);
    while (is_taken(attribute)) attribute.name += '_';
    element_.attributes.push_back(std::move(attribute));
  }

  void fit(Attribute attribute) {
    const std::vector<std::string> names =
        attribute.ns.empty() ? names_for(attribute) : std::vector<std::string>{};
    const bool is_known = std::any_of(names.begin(), names.end(), [&](const std::string& name) {
      return context_.p5.find_attribute(symbol_, name) != nullptr;
    });
    const bool is_empty = trim(attribute.value).empty();
    for (const std::string& name : names) {
      if (!try_name(attribute, name)) continue;
      element_.attributes.push_back(std::move(attribute));
      return;
    }
    attribute.is_implied = attribute.is_default();
    if (attribute.is_implied || (is_empty && is_known))
      context_.ledger.note_dropped(std::exchange(attribute.origin, 0));
    if (is_empty && is_known) return;
    if (is_known && !attribute.is_implied) note_refusal(attribute, names);
    keep_as_own(std::move(attribute));
  }

  void note_refusal(const Attribute& attribute, const std::vector<std::string>& names) const {
    const std::string cause = is_free(names.front(), attribute)
                                  ? "has a value that P5 does not allow"
                                  : fmt::format("would become a second @{}", names.front());
    context_.ask(element_.at,
                 fmt::format("{}/@{} {}, and is kept as {}:{}", label_of(element_), attribute.name,
                             cause, project_prefix, to_ncname(attribute.name)));
  }

  void supply_required() {
    for (const std::string& name : context_.p5.required_attributes(symbol_)) {
      const Rule* rule = context_.mapping.find('@' + name, {Action::supply}, element_.name);
      if (rule == nullptr || element_.find(name) != nullptr) continue;
      element_.attributes.push_back({name, rule->arguments.front()});
      context_.ask(element_.at, fmt::format("P5 requires {}/@{}, which is set to '{}'",
                                            element_.name, name, rule->arguments.front()));
    }
  }

  Node& element_;
  const Symbol symbol_;
  Pointers& pointers_;
  Languages& languages_;
  const ConversionContext& context_;
  /// These attributes keep their names, so no other may take one.
  std::set<std::string> claimed_;
};

}  // namespace

void fit_attributes(Node& document, Pointers& pointers, const ConversionContext& context) {
  Languages languages(document, context);
  for_each_element(document, [&](Node& element) {
    AttributeFitter(element, pointers, languages, context).run();
  });
}

}  // namespace oddsmith::p5
