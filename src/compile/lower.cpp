#include "compile/lower.hpp"

#include <fmt/core.h>

#include <deque>
#include <functional>
#include <unordered_map>

#include "base/overloaded.hpp"
#include "base/spelling.hpp"
#include "base/unique_names.hpp"
#include "compile/lower_values.hpp"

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
  Lowerer(const Vocabulary& vocabulary, xml::Store& store, Diagnostics& diagnostics)
      : vocabulary_(vocabulary),
        settings_(vocabulary.settings),
        specs_(vocabulary.specs),
        store_(store),
        diagnostics_(diagnostics) {}

  Definitions run(bool with_spare) {
    std::vector<Pattern> starts;
    for (const auto key : settings_.start.value_or(Words{})) starts.push_back(use(specs_.at(key)));
    for (const auto& start : vocabulary_.further_starts) starts.push_back(lower(start, nullptr));
    Definitions result{group(Connector::alternate, std::move(starts), settings_.origin)};
    result.start.origin = settings_.origin;
    for (const auto& spec : specs_) {
      if (spec.kind == SpecKind::element) use(spec);
    }
    result.named = make_waiting();
    if (!with_spare) return result;
    for (const auto& spec : specs_) {
      if (are_akin(spec.kind, SpecKind::macro)) use(spec);
    }
    result.spare = make_waiting();
    return result;
  }

 private:
  struct Waiting {
    std::string_view name;
    const Spec* spec;
    std::function<Pattern()> make;
  };

  /// In the order of their specs.
  std::vector<Definition> make_waiting() {
    std::unordered_map<const Spec*, std::vector<Definition>> by_spec;
    for (; !waiting_.empty(); waiting_.pop_front()) {
      const Waiting& next = waiting_.front();
      by_spec[next.spec].push_back({next.name, next.make(), next.spec});
    }
    std::vector<Definition> made;
    for (const auto& spec : specs_)
      std::move(by_spec[&spec].begin(), by_spec[&spec].end(), std::back_inserter(made));
    std::move(by_spec[nullptr].begin(), by_spec[nullptr].end(), std::back_inserter(made));
    return made;
  }

  /// A reference to the definition of `subject`, which is a spec, an attribute or a wildcard.
  template <class MakeName, class Make>
  Pattern define(const void* subject, Expansion form, const Spec* spec, const MakeName& name,
                 Make make) {
    std::string_view& known = names_[subject].at(static_cast<std::size_t>(form));
    if (known.empty()) {
      known = store_.keep(taken_.claim(name()));
      waiting_.push_back({known, spec, std::move(make)});
    }
    return call(known);
  }

  Pattern use(const Spec& spec, Expansion form = Expansion::alternation) {
    const auto name = [&] {
      if (spec.kind == SpecKind::attribute_class)
        return settings_.pattern_name(spec) + ".attributes";
      if (form == Expansion::alternation) return settings_.pattern_name(spec);
      return fmt::format("{}_{}", settings_.pattern_name(spec), keyword_of(expansions, form));
    };
    return define(&spec, form, &spec, name, [this, &spec, form] { return pattern_of(spec, form); });
  }

  Pattern pattern_of(const Spec& spec, Expansion form) {
    if (spec.kind == SpecKind::attribute_class) return attributes_in(*spec.attributes, spec);
    Pattern pattern = spec.kind == SpecKind::element ? element(spec)
                      : spec.kind == SpecKind::model_class
                          ? members(spec, {spec.kind, spec.key, form}, false)
                          : lower(content_of(spec), &spec);
    if (form != Expansion::alternation) return pattern;
    for (const auto& [connector, addition] : spec.extensions) {
      pattern = flat_group(connector, patterns(std::move(pattern), lower(addition, nullptr)));
    }
    return pattern;
  }

  Pattern element(const Spec& spec) {
    const auto names =
        NameClass::of(settings_.namespace_of(spec), store_.keep(settings_.name_of(spec)));
    Pattern body =
        flat_group(Connector::sequence,
                   patterns(attributes_in(*spec.attributes, spec), lower(content_of(spec), &spec)),
                   &spec.latest());
    Pattern result = wrap(term::Element{names}, std::move(body), &spec.latest());
    result.documentation = store_.keep(spec.summary(settings_.documentation_languages));
    return result;
  }

  /// The members of a class. With a list of names, subclasses are written out and filtered too.
  Pattern members(const Spec& owner, const term::Reference& how, bool is_admitted) {
    std::vector<Pattern> result;
    result.reserve(owner.members.size());
    for (const auto& membership : owner.members) {
      const Spec& member = specs_.at(membership.key);
      const bool is_listed = contains(how.listed, member.ident);
      if (is_listed && !how.keeps_listed) continue;
      if (member.kind == SpecKind::model_class) {
        const bool is_whole = how.listed.empty() && !how.keeps_listed;
        result.push_back(is_whole ? use(member, how.expansion)
                                  : members(member, how, is_admitted || is_listed));
      } else if (is_listed || is_admitted || !how.keeps_listed) {
        // A choice is of one member at a time, so it cannot count them.
        const Occurs own = how.expansion == Expansion::alternation ? Occurs{} : membership.occurs;
        result.push_back(repeat(repeat(use(member), own), occurs_in(how.expansion)));
      }
    }
    return flat_group(
        how.expansion == Expansion::alternation ? Connector::alternate : Connector::sequence,
        std::move(result));
  }

  void add_member_names(const Spec& owner, Words& names) const {
    for (const auto& membership : owner.members) {
      const Spec& member = specs_.at(membership.key);
      if (contains(names, member.ident)) continue;
      names.push_back(member.ident);
      add_member_names(member, names);
    }
  }

  Pattern filtered_members(const Spec& owner, const term::Reference& how, const xml::Node& origin) {
    Words names;
    add_member_names(owner, names);
    for (const auto name : how.listed) {
      if (contains(names, name)) continue;
      diagnostics_.warning(
          {"unknown-name", origin.value_position(how.keeps_listed ? "include" : "except", name),
           fmt::format("'{}' is not a member of '{}' in this schema", name, owner.ident),
           did_you_mean(name, names)});
    }
    return members(owner, how, false);
  }

  Pattern attributes_in(const AttributeTree& tree, const Spec& holder) {
    if (tree.pattern) return lower(*tree.pattern, nullptr);
    if (tree.attribute) return use(*tree.attribute, holder);
    if (!tree.whole_class.empty() && tree.whole_class != holder.key) {
      return tree.children.empty() ? Pattern{} : use(specs_.at(tree.whole_class));
    }
    std::vector<Pattern> parts;
    parts.reserve(tree.children.size());
    for (const auto& child : tree.children) parts.push_back(attributes_in(*child, holder));
    return flat_group(tree.is_choice ? Connector::alternate : Connector::sequence,
                      std::move(parts));
  }

  Pattern use(const Attribute& attribute, const Spec& holder) {
    if (holder.kind == SpecKind::element && attribute.settled_in == holder.key)
      return pattern_of(attribute);
    const Spec& owner = specs_.at(attribute.settled_in);
    const auto name = [&] {
      return fmt::format("{}.attribute.{}", settings_.pattern_name(owner),
                         replace_all(attribute.spec.ident, ":", ""));
    };
    return define(&attribute, {}, &owner, name,
                  [this, &attribute] { return pattern_of(attribute); });
  }

  Pattern pattern_of(const Attribute& attribute) {
    const AttributeSpec& spec = attribute.spec;
    const std::string_view name = store_.keep(settings_.name_of(spec));
    term::Attribute term{NameClass::of(name.starts_with("xml:") ? ns::xml : spec.ns.value_or(""),
                                       name.substr(name.find(':') + 1))};
    const bool is_required = spec.usage == Usage::required;
    if (const std::string value = settings_.default_of(spec); !is_required && !value.empty())
      term.default_value = store_.keep(value);
    Pattern result =
        wrap(std::move(term), lower(type_of(spec, specs_), &specs_.at(attribute.settled_in)),
             &spec.latest());
    result.documentation = store_.keep(spec.summary(settings_.documentation_languages));
    return is_required ? result : repeat(std::move(result), optionally);
  }

  Pattern reference(const term::Reference& reference, const xml::Node* origin) {
    const Spec& spec = specs_.at(reference.key);
    if (reference.listed.empty() && !reference.keeps_listed) return use(spec, reference.expansion);
    if (spec.kind == SpecKind::model_class) return filtered_members(spec, reference, *origin);
    Pattern found;
    for_each_attribute(*spec.attributes, [&](const Attribute& each) {
      if (replace_all(each.spec.ident, ":", "") == reference.listed.front())
        found = use(each, spec);
    });
    return found;
  }

  /// An element of the given names, with any attributes, whose content is `inner` and text.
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

  /// `holder` gives its namespace to names in embedded RELAX NG that state none.
  Pattern lower(const Pattern& pattern, const Spec* holder) {
    std::vector<Pattern> children;
    children.reserve(pattern.children.size());
    const bool needs_words = pattern.is<term::List>() && leads_to_implied_list(pattern, specs_);
    for (const auto& child : pattern.children) {
      if (needs_words) {
        children.push_back(lower(as_words(child, specs_), holder));
      } else {
        children.push_back(lower(child, holder));
      }
    }
    const auto with_namespace = [&](auto named) {
      fill_namespace(named.names, holder == nullptr ? settings_.default_namespace()
                                                    : settings_.namespace_of(*holder));
      return Pattern{std::move(named), std::move(children)};
    };
    Pattern result = std::visit(
        Overloaded{[&](const term::Reference& term) { return reference(term, pattern.origin); },
                   [&](const term::Wildcard& term) { return wildcard(term, pattern.origin); },
                   [&](const ValueList& list) { return listed_values(list, settings_, store_); },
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

  const Vocabulary& vocabulary_;
  const Settings& settings_;
  const SpecTable& specs_;
  xml::Store& store_;
  Diagnostics& diagnostics_;
  UniqueNames taken_;
  std::unordered_map<const void*, std::array<std::string_view, expansions.size()>> names_;
  std::deque<Waiting> waiting_;
  std::deque<std::vector<NameClass>> wildcards_;
};

}  // namespace

Definitions lower(const Vocabulary& vocabulary, bool with_spare, xml::Store& store,
                  Diagnostics& diagnostics) {
  return Lowerer(vocabulary, store, diagnostics).run(with_spare);
}

}  // namespace oddsmith::compile
