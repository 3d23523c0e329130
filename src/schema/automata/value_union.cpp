#include "schema/automata/value_union.hpp"

#include "schema/datatypes/checks.hpp"
#include "schema/model/spec.hpp"

namespace oddsmith::automata {
namespace {

unsigned capped(unsigned long long count) {
  return static_cast<unsigned>(std::min<unsigned long long>(count, Occurs::unbounded));
}

class Collector {
 public:
  Collector(const ComplexTypeBuilder& complex_types, bool keeps_names)
      : complex_types_(complex_types), keeps_names_(keeps_names) {}

  void add_value(const Pattern& pattern, ValueUnion& type) const {
    const Occurs count = add(pattern, type, keeps_names_);
    if (count.min == 0) type.takes_empty = true;
  }

 private:
  /// Adds the leaves of a pattern, and returns how many of them a match has.
  Occurs add(const Pattern& pattern, ValueUnion& type, bool keeps_names) const {
    const Occurs once = add_once(pattern, type, keeps_names);
    if (pattern.occurs.min != pattern.occurs.max && once.min > 1) type.is_exact = false;
    return {capped(1ULL * once.min * pattern.occurs.min),
            capped(1ULL * once.max * pattern.occurs.max)};
  }

  Occurs add_once(const Pattern& pattern, ValueUnion& type, bool keeps_names) const {
    if (const auto* group = pattern.as<term::Group>())
      return add_group(pattern, group->connector, type, keeps_names);
    if (const auto* reference = pattern.as<term::Reference>()) {
      const Definition& definition = complex_types_.definition(reference->key);
      if (!keeps_names || definition.spec == nullptr || definition.spec->kind != SpecKind::datatype)
        return add(definition.pattern, type, keeps_names);
      if (!contains(type.named, &definition)) type.named.push_back(&definition);
    } else if (pattern.is<term::List>()) {
      // A dataSpec may itself be a list or a sequence of words, so it is written out.
      ValueUnion words;
      words.length = add(pattern.children.front(), words, false);
      type.is_exact = type.is_exact && words.is_exact;
      type.lists.push_back(std::move(words));
    } else if (const auto* value = pattern.as<term::Value>()) {
      if (!type.lists_value(value->text)) type.values.push_back(&pattern);
    } else if (pattern.is<term::Data>()) {
      if (!contains(type.data, &pattern)) type.data.push_back(&pattern);
      type.is_exact = type.is_exact && pattern.children.empty();
    } else if (pattern.is<term::Text>()) {
      type.takes_any = true;
    } else if (!pattern.is<term::NotAllowed>()) {
      return {0, 0};
    }
    return {};
  }

  Occurs add_group(const Pattern& group, Connector connector, ValueUnion& type,
                   bool keeps_names) const {
    const bool is_choice = connector == Connector::alternate;
    Occurs all{is_choice ? Occurs::unbounded : 0, 0};
    for (const auto& child : group.children) {
      const auto [min, max] = add(child, type, keeps_names);
      // Which word may stand where, or with which others, is lost.
      if (max > 0 && all.max > 0 && (!is_choice || max > 1 || all.max > 1)) type.is_exact = false;
      all = is_choice ? Occurs{std::min(all.min, min), std::max(all.max, max)}
                      : Occurs{capped(1ULL * all.min + min), capped(1ULL * all.max + max)};
    }
    return all;
  }

  const ComplexTypeBuilder& complex_types_;
  bool keeps_names_;
};

}  // namespace

std::size_t ValueUnion::part_count() const {
  return (takes_empty || !values.empty() ? 1 : 0) + data.size() + named.size() + lists.size();
}

bool ValueUnion::lists_value(std::string_view text) const {
  return std::any_of(values.begin(), values.end(), [&](const Pattern* value) {
    return trim(value->as<term::Value>()->text) == trim(text);
  });
}

bool ValueUnion::definitely_accepts(std::string_view text) const {
  return takes_any || lists_value(text) ||
         std::any_of(data.begin(), data.end(), [&](const Pattern* each) {
           const auto& term = *each->as<term::Data>();
           return term.facets.empty() &&
                  !is_one_of("ID QName NOTATION ENTITY ENTITIES", term.type) &&
                  datatypes::is_of_type(text, term.type);
         });
}

std::string_view ValueUnion::only_type() const {
  return !takes_any && part_count() == 1 && !data.empty() ? data.front()->as<term::Data>()->type
                                                          : "";
}

ValueUnion value_union(const std::vector<const Pattern*>& parents,
                       const ComplexTypeBuilder& complex_types, bool keeps_names) {
  ValueUnion type;
  for (const Pattern* parent : parents)
    Collector(complex_types, keeps_names).add_value(parent->children.front(), type);
  return type;
}

ValueUnion value_union(const Definition& datatype, const ComplexTypeBuilder& complex_types) {
  ValueUnion type;
  Collector(complex_types, true).add_value(datatype.pattern, type);
  return type;
}

}  // namespace oddsmith::automata
