#include "odd/compile/lower.hpp"

#include <fmt/core.h>

#include <deque>
#include <functional>
#include <unordered_map>

#include "core/base/overloaded.hpp"
#include "core/base/unique_names.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "odd/compile/lower_values.hpp"

namespace oddsmith::compile {
namespace {

Occurs occurs_in(Expansion expansion) {
  if (expansion == Expansion::optional) return optionally;
  if (expansion == Expansion::repeatable) return one_or_more;
  return expansion == Expansion::optional_repeatable ? zero_or_more : Occurs{};
}

void fill_namespace(NameClass& names, std::string_view ns) {
  if (!names.ns && (names.is_single() || names.kind == NameClass::Kind::any_in_namespace))
    names.ns = ns;
  for (auto& part : names.parts) fill_namespace(part, ns);
}

Pattern flat_group(Connector connector, std::vector<Pattern> members,
                   const xml::Node* origin = nullptr) {
  const auto is_plain = [&](const Pattern& member) {
    return !member.is_group(connector) && !member.is<term::Empty>();
  };
  if (std::all_of(members.begin(), members.end(), is_plain))
    return group(connector, std::move(members), origin);
  std::vector<Pattern> flat;
  flat.reserve(members.size());
  for (auto& member : members) {
    if (member.is_group(connector) && member.occurs.is_once() && member.documentation.empty()) {
      std::move(member.children.begin(), member.children.end(), std::back_inserter(flat));
    } else if (connector == Connector::alternate || !member.is<term::Empty>()) {
      flat.push_back(std::move(member));
    }
  }
  return group(connector, std::move(flat), origin);
}

/// Definitions are named when first referred to and filled in later, so recursion stays shallow.
class Lowerer {
 public:
  Lowerer(const SpecSet& spec_set, xml::Arena& arena, Diagnostics& diagnostics)
      : spec_set_(spec_set),
        settings_(spec_set.settings),
        specs_(spec_set.specs),
        arena_(arena),
        diagnostics_(diagnostics) {}

  RngGrammar run(bool with_unreachable) {
    std::vector<Pattern> starts;
    for (const auto key : settings_.start.value_or(StringViews{}))
      starts.push_back(use(specs_.at(key)));
    for (const auto& start : spec_set_.extra_start_patterns)
      starts.push_back(lower(start, nullptr));
    RngGrammar result{group(Connector::alternate, std::move(starts), settings_.origin)};
    result.start.origin = settings_.origin;
    for (const auto& spec : specs_) {
      if (spec.kind == SpecKind::element) use(spec);
    }
    result.named = build_pending();
    if (!with_unreachable) return result;
    for (const auto& spec : specs_) {
      if (kinds_compatible(spec.kind, SpecKind::macro)) use(spec);
    }
    result.unreachable = build_pending();
    return result;
  }

 private:
  struct PendingDefine {
    std::string_view name;
    const Spec* spec;
    std::function<Pattern()> make;
  };

  /// Returns the definitions in the order of their specs.
  std::vector<Definition> build_pending() {
    std::unordered_map<const Spec*, std::vector<Definition>> by_spec;
    for (; !pending_.empty(); pending_.pop_front()) {
      const PendingDefine& next = pending_.front();
      by_spec[next.spec].push_back({next.name, next.make(), next.spec});
    }
    std::vector<Definition> made;
    for (const auto& spec : specs_)
      std::move(by_spec[&spec].begin(), by_spec[&spec].end(), std::back_inserter(made));
    std::move(by_spec[nullptr].begin(), by_spec[nullptr].end(), std::back_inserter(made));
    return made;
  }

  /// Returns a reference to the definition of `subject`, which is a spec, an attribute or a
  /// wildcard.
  template <class MakeName, class Make>
  Pattern define(const void* subject, Expansion form, const Spec* spec, const MakeName& name,
                 Make make) {
    std::string_view& known = names_[subject].at(static_cast<std::size_t>(form));
    if (known.empty()) {
      known = arena_.save(taken_.make_unique_name(name()));
      pending_.push_back({known, spec, std::move(make)});
    }
    return make_ref(known);
  }

  Pattern use(const Spec& spec, Expansion form = Expansion::alternation) {
    const auto name = [&] {
      if (spec.kind == SpecKind::attribute_class)
        return settings_.pattern_name(spec) + ".attributes";
      if (form == Expansion::alternation) return settings_.pattern_name(spec);
      return fmt::format("{}_{}", settings_.pattern_name(spec), name_for(expansions, form));
    };
    return define(&spec, form, &spec, name, [this, &spec, form] { return pattern_of(spec, form); });
  }

  Pattern pattern_of(const Spec& spec, Expansion form) {
    if (spec.kind == SpecKind::attribute_class) return attributes_in(*spec.attributes, spec);
    Pattern pattern;
    if (spec.kind == SpecKind::element) {
      pattern = element(spec);
    } else if (spec.kind == SpecKind::model_class) {
      pattern = members(spec, {spec.kind, spec.key, form}, false);
    } else {
      pattern = lower(content_of(spec), &spec);
    }
    if (form != Expansion::alternation) return pattern;
    for (const auto& [connector, addition] : spec.extensions) {
      pattern = flat_group(connector, patterns(std::move(pattern), lower(addition, nullptr)));
    }
    return pattern;
  }

  Pattern element(const Spec& spec) {
    const auto names =
        NameClass::of(settings_.namespace_of(spec), arena_.save(settings_.name_of(spec)));
    Pattern body =
        flat_group(Connector::sequence,
                   patterns(attributes_in(*spec.attributes, spec), lower(content_of(spec), &spec)),
                   &spec.latest());
    Pattern result = wrap(term::Element{names}, std::move(body), &spec.latest());
    result.documentation = arena_.save(spec.summary(settings_.documentation_languages));
    return result;
  }

  /// Returns the members of a class. With a list of names, subclasses are written out and filtered
  /// too.
  Pattern members(const Spec& owner, const term::Reference& how, bool is_admitted) {
    std::vector<Pattern> result;
    result.reserve(owner.members.size());
    for (const auto& membership : owner.members) {
      const Spec& member = specs_.at(membership.key);
      const bool is_listed = contains(how.names, member.ident);
      if (is_listed && !how.includes_names) continue;
      if (member.kind == SpecKind::model_class) {
        const bool is_whole = how.names.empty() && !how.includes_names;
        result.push_back(is_whole ? use(member, how.expansion)
                                  : members(member, how, is_admitted || is_listed));
      } else if (is_listed || is_admitted || !how.includes_names) {
        // A choice is of one member at a time, so it cannot count them.
        const Occurs own = how.expansion == Expansion::alternation ? Occurs{} : membership.occurs;
        result.push_back(repeat(repeat(use(member), own), occurs_in(how.expansion)));
      }
    }
    return flat_group(
        how.expansion == Expansion::alternation ? Connector::alternate : Connector::sequence,
        std::move(result));
  }

  void add_member_names(const Spec& owner, StringViews& names) const {
    for (const auto& membership : owner.members) {
      const Spec& member = specs_.at(membership.key);
      if (contains(names, member.ident)) continue;
      names.push_back(member.ident);
      add_member_names(member, names);
    }
  }

  Pattern filtered_members(const Spec& owner, const term::Reference& how, const xml::Node& origin) {
    StringViews names;
    add_member_names(owner, names);
    for (const auto name : how.names) {
      if (contains(names, name)) continue;
      diagnostics_.add(
          {Code::unknown_name,
           origin.value_location(how.includes_names ? "include" : "except", name),
           fmt::format("'{}' is not a member of '{}' in this schema", name, owner.ident),
           did_you_mean(name, names)});
    }
    return members(owner, how, false);
  }

  Pattern attributes_in(const AttributeTree& tree, const Spec& parent) {
    if (tree.pattern) return lower(*tree.pattern, nullptr);
    if (tree.attribute) return use(*tree.attribute, parent);
    if (!tree.whole_class.empty() && tree.whole_class != parent.key) {
      return tree.children.empty() ? Pattern{} : use(specs_.at(tree.whole_class));
    }
    std::vector<Pattern> parts;
    parts.reserve(tree.children.size());
    for (const auto& child : tree.children) parts.push_back(attributes_in(*child, parent));
    return flat_group(tree.is_choice ? Connector::alternate : Connector::sequence,
                      std::move(parts));
  }

  Pattern use(const ResolvedAttribute& attribute, const Spec& parent) {
    if (parent.kind == SpecKind::element && attribute.last_overridden_in == parent.key)
      return pattern_of(attribute);
    const Spec& owner = specs_.at(attribute.last_overridden_in);
    const auto name = [&] {
      return fmt::format("{}.attribute.{}", settings_.pattern_name(owner),
                         replace_all(attribute.spec.ident, ":", ""));
    };
    return define(&attribute, {}, &owner, name,
                  [this, &attribute] { return pattern_of(attribute); });
  }

  Pattern pattern_of(const ResolvedAttribute& attribute) {
    const AttributeSpec& spec = attribute.spec;
    const std::string_view name = arena_.save(settings_.name_of(spec));
    term::Attribute term{NameClass::of(name.starts_with("xml:") ? ns::xml : spec.ns.value_or(""),
                                       name.substr(name.find(':') + 1))};
    const bool is_required = spec.usage == Usage::required;
    if (const std::string value = settings_.default_of(spec); !is_required && !value.empty())
      term.default_value = arena_.save(value);
    Pattern result = wrap(std::move(term),
                          lower(type_of(spec, specs_), &specs_.at(attribute.last_overridden_in)),
                          &spec.latest());
    result.documentation = arena_.save(spec.summary(settings_.documentation_languages));
    return is_required ? result : repeat(std::move(result), optionally);
  }

  Pattern reference(const term::Reference& reference, const xml::Node* origin) {
    const Spec& spec = specs_.at(reference.key);
    if (reference.names.empty() && !reference.includes_names) return use(spec, reference.expansion);
    if (spec.kind == SpecKind::model_class) return filtered_members(spec, reference, *origin);
    Pattern found;
    for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& each) {
      if (replace_all(each.spec.ident, ":", "") == reference.names.front()) found = use(each, spec);
    });
    return found;
  }

  /// Returns an element of the given names, with any attributes, whose content is `inner` and text.
  static Pattern open_element(NameClass names, Pattern inner, const xml::Node* origin) {
    Pattern attribute = wrap(term::Attribute{{NameClass::Kind::any_name}}, {term::Text{}});
    Pattern content =
        group(Connector::alternate, patterns(Pattern{term::Text{}}, std::move(inner)));
    Pattern body = group(Connector::sequence, patterns(repeat(std::move(attribute), zero_or_more),
                                                       repeat(std::move(content), zero_or_more)));
    return wrap(term::Element{std::move(names)}, std::move(body), origin);
  }

  Pattern any_element(const std::vector<NameClass>& exceptions, const xml::Node* origin) {
    auto known = std::find(wildcards_.begin(), wildcards_.end(), exceptions);
    const auto& kept = known != wildcards_.end() ? *known : wildcards_.emplace_back(exceptions);
    return define(
        &kept, {}, nullptr, [&] { return fmt::format("{}anyElement", settings_.prefix); },
        [this, &kept, origin] {
          return open_element({.kind = NameClass::Kind::any_name, .parts = kept},
                              any_element(kept, origin), origin);
        });
  }

  Pattern wildcard(const term::Wildcard& wildcard, const xml::Node* origin) {
    const auto exceptions = wildcard.exceptions.value_or(settings_.default_exceptions.value_or(
        std::vector{NameClass{NameClass::Kind::any_in_namespace, ns::tei},
                    NameClass::of(ns::examples, "egXML")}));
    Pattern any = any_element(exceptions, origin);
    if (wildcard.required_namespaces.empty()) return any;
    NameClass names{NameClass::Kind::choice};
    for (const auto required : wildcard.required_namespaces) {
      NameClass& part =
          names.parts.emplace_back(NameClass{NameClass::Kind::any_in_namespace, required});
      std::copy_if(exceptions.begin(), exceptions.end(), std::back_inserter(part.parts),
                   [&](const NameClass& each) { return each.is_single() && each.ns == required; });
    }
    return open_element(names.parts.size() == 1 ? names.parts.front() : names, std::move(any),
                        origin);
  }

  /// `parent` gives its namespace to names in embedded RELAX NG that state none.
  Pattern lower(const Pattern& pattern, const Spec* parent) {
    std::vector<Pattern> children;
    children.reserve(pattern.children.size());
    const bool needs_words = pattern.is<term::List>() && leads_to_implied_list(pattern, specs_);
    for (const auto& child : pattern.children) {
      if (needs_words) {
        children.push_back(lower(as_words(child, specs_), parent));
      } else {
        children.push_back(lower(child, parent));
      }
    }
    const auto with_namespace = [&](auto named) {
      fill_namespace(named.names, parent == nullptr ? settings_.default_namespace()
                                                    : settings_.namespace_of(*parent));
      return Pattern{std::move(named), std::move(children)};
    };
    Pattern result = std::visit(
        Overloaded{[&](const term::Reference& term) { return reference(term, pattern.origin); },
                   [&](const term::Wildcard& term) { return wildcard(term, pattern.origin); },
                   [&](const ValueList& list) { return listed_values(list, settings_, arena_); },
                   [&](const term::Group& term) {
                     return flat_group(term.connector, std::move(children));
                   },
                   [&](const term::Element& term) { return with_namespace(term); },
                   [&](const term::Attribute& term) { return with_namespace(term); },
                   [&](const auto& term) {
                     return Pattern{term, std::move(children)};
                   }},
        pattern.term);
    if (result.origin == nullptr) result.origin = pattern.origin;
    if (!pattern.documentation.empty()) result.documentation = pattern.documentation;
    if (result.is<term::Empty>()) return result;
    return repeat(std::move(result), pattern.occurs);
  }

  const SpecSet& spec_set_;
  const SchemaSpec& settings_;
  const SpecTable& specs_;
  xml::Arena& arena_;
  Diagnostics& diagnostics_;
  UniqueNames taken_;
  std::unordered_map<const void*, std::array<std::string_view, expansions.size()>> names_;
  std::deque<PendingDefine> pending_;
  std::deque<std::vector<NameClass>> wildcards_;
};

}  // namespace

RngGrammar lower(const SpecSet& spec_set, bool with_unreachable, xml::Arena& arena,
                 Diagnostics& diagnostics) {
  return Lowerer(spec_set, arena, diagnostics).run(with_unreachable);
}

}  // namespace oddsmith::compile
