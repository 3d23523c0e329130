#include "odd/compile/deprecations.hpp"

#include <fmt/core.h>

namespace oddsmith::compile {
namespace {

class Finder {
 public:
  explicit Finder(const SpecSet& spec_set) : spec_set_(spec_set), settings_(spec_set.settings) {}

  std::vector<Deprecation> take() { return std::move(found_); }

  void check_element(const Spec& element) {
    if (const auto date = element.passthrough_attribute("validUntil"))
      add(element, {{&element}}, *date, "true()", "The element " + settings_.name_of(element));
    for_each_attribute(*element.attributes, [&](const ResolvedAttribute& attribute) {
      const auto [entry, is_new] = reports_.try_emplace(&attribute);
      if (is_new) {
        entry->second.first = found_.size();
        check_attribute({&element, &attribute});
        entry->second.second = found_.size();
        return;
      }
      for (auto i = entry->second.first; i < entry->second.second; ++i)
        found_[i].contexts.push_back({&element, &attribute});
    });
  }

  /// Checks the values that an element, a macro or a datatype has as its content.
  void check_content(const Spec& spec, const UsageIndex& usage) {
    const auto check = [&](const ValueList& list) {
      const auto is_deprecated = [](const ValueItem& item) {
        return item.passthrough_attribute("validUntil").has_value();
      };
      if (std::any_of(list.items.begin(), list.items.end(), is_deprecated))
        check_values(list, usage.contexts_of(spec), spec.ident);
    };
    if (spec.values) check(*spec.values);
    if (!spec.content) return;
    for_each_pattern(*spec.content, [&](const Pattern& pattern) {
      if (const auto* list = pattern.as<ValueList>()) check(*list);
    });
  }

 private:
  void check_attribute(ConstraintContext rule_context) {
    const AttributeSpec& spec = rule_context.attribute->spec;
    const Spec& owner = spec_set_.specs.at(rule_context.attribute->declared_in);
    auto date = spec.passthrough_attribute("validUntil");
    if (!date && owner.is_class()) date = owner.passthrough_attribute("validUntil");
    if (date)
      add(spec, {rule_context}, *date, "true()", "The attribute " + settings_.name_of(spec));
    if (spec.values) check_values(*spec.values, {rule_context}, settings_.name_of(spec));
  }

  void check_values(const ValueList& list, const std::vector<ConstraintContext>& contexts,
                    std::string_view parent) {
    const bool is_list =
        std::any_of(contexts.begin(), contexts.end(), [](ConstraintContext rule_context) {
          return rule_context.attribute != nullptr && rule_context.attribute->spec.takes_list();
        });
    for (const auto& item : list.items) {
      const auto until = item.passthrough_attribute("validUntil");
      if (!until || contexts.empty()) continue;
      const std::string value = settings_.name_of(item);
      add(item, contexts, *until,
          fmt::format("{} = '{}'",
                      is_list ? "tokenize(normalize-space(.), ' ')" : "normalize-space(.)",
                      replace_all(value, "'", "''")),
          fmt::format("The value \"{}\" of {}", value, parent));
    }
  }

  void add(const Declaration& subject, const std::vector<ConstraintContext>& contexts,
           std::string_view date, std::string test, const std::string& what) {
    std::string message =
        fmt::format("{} is deprecated, and may be removed after {}.", what, trim(date));
    if (const DocElement* advice =
            subject.find_prose("deprecationInfo", settings_.documentation_languages))
      message += ' ' + advice->plain_text();
    found_.push_back({&subject, contexts, std::move(test), std::move(message)});
  }

  const SpecSet& spec_set_;
  const SchemaSpec& settings_;
  std::vector<Deprecation> found_;
  /// Elements share inherited attributes; these are the reports that each has given.
  std::unordered_map<const ResolvedAttribute*, std::pair<std::size_t, std::size_t>> reports_;
};

}  // namespace

std::vector<Deprecation> find_deprecations(const SpecSet& spec_set, const UsageIndex& usage) {
  Finder finder(spec_set);
  for (const auto& spec : spec_set.specs) {
    if (spec.kind == SpecKind::element) finder.check_element(spec);
    if (usage.is_used(spec)) finder.check_content(spec, usage);
  }
  return finder.take();
}

}  // namespace oddsmith::compile
