#include "compile/deprecations.hpp"

#include <fmt/core.h>

namespace oddsmith::compile {
namespace {

class Finder {
 public:
  explicit Finder(const Vocabulary& vocabulary)
      : vocabulary_(vocabulary), settings_(vocabulary.settings) {}

  std::vector<Deprecation> take() { return std::move(found_); }

  void check_element(const Spec& element) {
    if (const auto date = element.carried("validUntil"))
      add(element, {{&element}}, *date, "true()", "The element " + settings_.name_of(element));
    for_each_attribute(*element.attributes, [&](const Attribute& attribute) {
      const auto [entry, is_new] = reports_.try_emplace(&attribute);
      if (is_new) {
        entry->second.first = found_.size();
        check_attribute({&element, &attribute});
        entry->second.second = found_.size();
        return;
      }
      for (auto i = entry->second.first; i < entry->second.second; ++i)
        found_[i].sites.push_back({&element, &attribute});
    });
  }

  /// The values that an element, a macro or a datatype has as its content.
  void check_content(const Spec& spec, const Uses& uses) {
    const auto check = [&](const ValueList& list) {
      const auto is_deprecated = [](const ValueItem& item) {
        return item.carried("validUntil").has_value();
      };
      if (std::any_of(list.items.begin(), list.items.end(), is_deprecated))
        check_values(list, uses.sites_of(spec), spec.ident);
    };
    if (spec.values) check(*spec.values);
    if (!spec.content) return;
    for_each_pattern(*spec.content, [&](const Pattern& pattern) {
      if (const auto* list = pattern.as<ValueList>()) check(*list);
    });
  }

 private:
  void check_attribute(Site site) {
    const AttributeSpec& spec = site.attribute->spec;
    const Spec& owner = vocabulary_.specs.at(site.attribute->declared_in);
    auto date = spec.carried("validUntil");
    if (!date && owner.is_class()) date = owner.carried("validUntil");
    if (date) add(spec, {site}, *date, "true()", "The attribute " + settings_.name_of(spec));
    if (spec.values) check_values(*spec.values, {site}, settings_.name_of(spec));
  }

  void check_values(const ValueList& list, const std::vector<Site>& sites,
                    std::string_view holder) {
    const bool is_list = std::any_of(sites.begin(), sites.end(), [](Site site) {
      return site.attribute != nullptr && site.attribute->spec.takes_list();
    });
    for (const auto& item : list.items) {
      const auto until = item.carried("validUntil");
      if (!until || sites.empty()) continue;
      const std::string value = settings_.name_of(item);
      add(item, sites, *until,
          fmt::format("{} = '{}'",
                      is_list ? "tokenize(normalize-space(.), ' ')" : "normalize-space(.)",
                      replace_all(value, "'", "''")),
          fmt::format("The value \"{}\" of {}", value, holder));
    }
  }

  void add(const Declaration& subject, const std::vector<Site>& sites, std::string_view date,
           std::string test, const std::string& what) {
    std::string message =
        fmt::format("{} is deprecated, and may be removed after {}.", what, trim(date));
    if (const Prose* advice =
            subject.find_prose("deprecationInfo", settings_.documentation_languages))
      message += ' ' + advice->plain_text();
    found_.push_back({&subject, sites, std::move(test), std::move(message)});
  }

  const Vocabulary& vocabulary_;
  const Settings& settings_;
  std::vector<Deprecation> found_;
  /// Elements share inherited attributes; these are the reports that each has given.
  std::unordered_map<const Attribute*, std::pair<std::size_t, std::size_t>> reports_;
};

}  // namespace

std::vector<Deprecation> find_deprecations(const Vocabulary& vocabulary, const Uses& uses) {
  Finder finder(vocabulary);
  for (const auto& spec : vocabulary.specs) {
    if (spec.kind == SpecKind::element) finder.check_element(spec);
    if (uses.is_used(spec)) finder.check_content(spec, uses);
  }
  return finder.take();
}

}  // namespace oddsmith::compile
