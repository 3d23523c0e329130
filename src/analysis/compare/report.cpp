#include "analysis/compare/report.hpp"

#include <fmt/core.h>

#include <set>

#include "analysis/compare/difference_tracer.hpp"
#include "analysis/validation/describe_pattern.hpp"

namespace oddsmith::compare {
namespace {

using Category = Difference::Category;
using Texts = std::vector<std::string>;

/// Attributes of one local name often differ in their namespace alone.
std::string as_attribute(const Name& name) {
  if (name.ns == ns::xml || name.ns == ns::xlink)
    return fmt::format("@{}:{}", name.ns == ns::xml ? "xml" : "xlink", name.local);
  return name.ns.empty() ? fmt::format("@{}", name.local)
                         : fmt::format("@{{{}}}{}", name.ns, name.local);
}

std::string format_node(const SimplePattern& leaf) {
  if (leaf.kind == Kind::attribute && names_of(leaf).is_single())
    return as_attribute(Name::of(names_of(leaf)));
  return join(validation::describe_names({&leaf}), " or ");
}

std::string format_node(const WitnessNode& witness_node) {
  if (witness_node.category == WitnessNode::Category::text) return "text";
  if (witness_node.category == WitnessNode::Category::attribute)
    return as_attribute(witness_node.name) + '=' + validation::quoted(witness_node.text);
  return names_of(*witness_node.leaf).is_finite() ? fmt::format("<{}>", witness_node.name.local)
                                                  : format_node(*witness_node.leaf);
}

/// A run of equal parts is given as a count.
std::string format_node(const WitnessNodes& parts) {
  Texts texts;
  for (auto run = parts.begin(); run != parts.end();) {
    const std::string text = format_node(**run);
    const auto end =
        std::find_if(run, parts.end(), [&](auto* each) { return format_node(*each) != text; });
    texts.push_back(end - run == 1 ? text : fmt::format("{} {} times", text, end - run));
    run = end;
  }
  return join(texts, ", ");
}

void add_literals(const SimplePattern* pattern, StringViews& literals) {
  grammar::for_each_leaf(pattern, [&](const SimplePattern& leaf) {
    if (leaf.kind == Kind::list) add_literals(leaf.first, literals);
    if (leaf.kind == Kind::value && !contains(literals, leaf.leaf->as<term::Value>()->text))
      literals.push_back(leaf.leaf->as<term::Value>()->text);
  });
}

/// Returns words such as " of p" for an attribute that an ODD declares.
std::string format_owner(const Pattern& attribute) {
  const xml::Node* parent = attribute.origin->parent;
  while (parent->is(ns::tei, "attList")) parent = parent->parent;
  return parent->is_in(ns::tei) && parent->attribute("ident")
             ? fmt::format(" of {}", parent->trimmed_attribute("ident"))
             : "";
}

/// Such a value differs from a plain one only in its spaces, which must then be seen.
std::string shown(std::string_view text) {
  return text == normalize_space(text) ? validation::quoted(text)
                                       : fmt::format("'{}'", sanitize_for_terminal(text));
}

struct Alphabetically {
  bool operator()(const std::string& a, const std::string& b) const {
    const auto folded = [](char c) -> int {
      if (c == '>') return 0;
      return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
    };
    const auto order = std::lexicographical_compare_three_way(
        a.begin(), a.end(), b.begin(), b.end(),
        [&](char x, char y) { return folded(x) <=> folded(y); });
    return std::is_eq(order) ? a < b : std::is_lt(order);
  }
};
using Names = std::set<std::string, Alphabetically>;

/// Holds the differences that are reported in one line.
struct Group {
  Category category;
  std::string detail;
  Origin origin;
  Names subjects;
  Names parents;
  bool is_certain = true;

  void absorb(Group other) {
    subjects.merge(other.subjects);
    parents.merge(other.parents);
    if (origin.through != other.origin.through) origin.through = {};
    if (other.origin.is_user_written && !origin.is_user_written) {
      origin.is_user_written = true;
      origin.at = other.origin.at;
    }
  }
};

class Reporter {
 public:
  Reporter(InclusionCheck& check, const SchemaView& sub, const SchemaView& super, bool lists_all)
      : check_(check),
        super_(super),
        tracer_(sub, super, check.value_inclusion),
        lists_all_(lists_all) {}

  std::vector<Change> run() && {
    for (const Difference& difference : find_differences(check_)) add(difference);
    std::vector<Group> groups = merge_groups();
    std::stable_sort(groups.begin(), groups.end(), [](auto& a, auto& b) {
      return std::pair(a.category, a.origin.through) < std::pair(b.category, b.origin.through);
    });
    std::vector<Change> changes;
    for (Group& group : groups) {
      std::string text = format_group(group);
      if (!group.origin.reason.empty()) text += "; " + group.origin.reason;
      changes.push_back({std::move(text), group.origin.at, group.origin.is_user_written,
                         group.is_certain, group.origin.hint});
    }
    return changes;
  }

 private:
  const std::string& name_of(const SimplePattern& leaf) {
    const auto [entry, is_new] = names_.try_emplace(&leaf);
    if (is_new) entry->second = format_node(leaf);
    return entry->second;
  }

  /// First the elements are gathered in which the same thing differs for the same cause.
  void add(const Difference& difference) {
    Group group{difference.category, {}, tracer_.origin_of(difference)};
    const std::string& element = name_of(*difference.element->node);
    const bool has_subject =
        difference.leaf != nullptr &&
        (difference.category != Category::value || difference.leaf->kind == Kind::attribute);
    std::string subject;
    if (difference.category <= Category::root) {
      subject = element;
    } else if (has_subject) {
      subject = name_of(*difference.leaf);
    }
    if (difference.category == Category::value) describe_values(difference, group);
    if (difference.category == Category::content || difference.category == Category::combination) {
      group.detail = format_node(difference.parts);
      group.is_certain = are_certain(difference.parts);
    }
    if (difference.category == Category::combination) {
      const SimplePatterns& choices =
          check_.super.split_content(*difference.counterpart).dependent_attributes;
      group.detail =
          difference.parts.empty()
              ? "without any of " + format_list(validation::describe_names(choices), lists_all_)
              : "with " + group.detail;
    }
    const SourceLocation at = group.origin.is_user_written ? group.origin.at : SourceLocation{};
    // Where an element's own model is the cause, all that it gains is one change.
    const bool is_by_parent = group.category == Category::child && group.origin.through.empty();

    const auto [entry, is_new] = index_.try_emplace(
        {group.category, is_by_parent ? element : subject, group.detail + group.origin.reason,
         group.origin.through, at.text, at.offset},
        groups_.size());
    if (is_new) groups_.push_back(std::move(group));
    Group& kept = groups_[entry->second];
    kept.subjects.insert(subject);
    if (difference.category > Category::root) kept.parents.insert(element);
  }

  /// Returns what must be alike in groups that become one line.
  static auto group_key(const Group& group) {
    const Origin& origin = group.origin;
    const bool is_by_parent = group.category == Category::child && origin.through.empty();
    const bool is_of_one =
        group.parents.size() == 1 && !origin.is_datatype && group.category != Category::child;
    Names names;
    if (!origin.is_datatype) names = is_by_parent ? group.subjects : group.parents;
    return std::tuple(group.category, group.detail, origin.is_datatype ? "" : origin.reason,
                      is_of_one ? "" : origin.through, std::move(names));
  }

  /// Then the things are gathered that differ in the same elements.
  std::vector<Group> merge_groups() {
    std::vector<Group> result;
    std::map<decltype(group_key(Group())), std::size_t> index;
    for (Group& group : groups_) {
      const auto [entry, is_new] = index.try_emplace(group_key(group), result.size());
      if (is_new) {
        result.push_back(std::move(group));
      } else {
        result[entry->second].absorb(std::move(group));
      }
    }
    return result;
  }

  void describe_values(const Difference& difference, Group& group) {
    const bool is_attribute = difference.leaf->kind == Kind::attribute;
    const SimplePattern* sub = is_attribute ? difference.leaf->first : difference.leaf;
    const SimplePattern* super =
        is_attribute ? difference.counterpart_leaf->first : difference.counterpart_leaf;
    const auto [entry, is_new] = values_.try_emplace({sub, super});
    if (is_new) entry->second = describe_values(sub, super);
    std::tie(group.detail, group.origin.reason) = entry->second;
    group.is_certain = check_.value_inclusion.find_counterexample(sub, super).text.has_value();
  }

  /// Returns words for what only `sub` allows, and for what `super` allows.
  std::pair<std::string, std::string> describe_values(const SimplePattern* sub,
                                                      const SimplePattern* super) {
    const std::string takes = fmt::format(
        "{} takes {}", super_.title, validation::describe_value(super, check_.super.derivatives));
    StringViews literals;
    add_literals(sub, literals);
    Texts lost;
    for (const auto text : literals) {
      if (check_.sub.values.allows(sub, text) && !check_.super.values.allows(super, text))
        lost.push_back(shown(text));
    }
    for (const SimplePattern* alternative : grammar::members_of(sub)) {
      const auto& text = check_.value_inclusion.find_counterexample(alternative, super).text;
      if (text && !contains(lost, shown(*text)))
        return {text->empty() ? "an empty value" : "values such as " + shown(*text), takes};
    }
    if (!lost.empty()) return {"the value " + format_list(lost, lists_all_, "or"), ""};
    return {fmt::format("some value that is {}",
                        validation::describe_value(sub, check_.sub.derivatives)),
            takes};
  }

  std::string format_group(const Group& group) const {
    const Texts subjects(group.subjects.begin(), group.subjects.end());
    const std::string what = format_list(subjects, lists_all_);
    const std::string where = format_list({group.parents.begin(), group.parents.end()}, lists_all_);
    const auto aside = [&](std::string_view words) {
      return group.origin.through.empty() ? ""
                                          : fmt::format(" ({} {})", words, group.origin.through);
    };
    const std::string_view plural = group.subjects.size() > 1 ? "s" : "";
    switch (group.category) {
      case Category::element:
        return fmt::format("the element{} {}{}", plural, what,
                           aside(contains(group.origin.through, ':') ? "namespace" : "module"));
      case Category::root:
        return fmt::format("{} as the root", format_list(subjects, lists_all_, "or"));
      case Category::child: return fmt::format("{}{} in {}", what, aside("through"), where);
      case Category::lacking_child:
        return fmt::format("{} without the required child{} {}", where, plural.empty() ? "" : "ren",
                           what);
      case Category::text: return fmt::format("text in {}", where);
      case Category::attribute: return fmt::format("{}{} on {}", what, aside("of"), where);
      case Category::lacking_attribute:
        return fmt::format("{} without {}{}", where, what, aside("of"));
      case Category::content:
        return group.detail.empty() ? fmt::format("{} with no content", where)
                                    : fmt::format("{} with the content ({})", where, group.detail);
      case Category::combination: return fmt::format("{} {}", where, group.detail);
      case Category::value: break;
    }
    if (what.empty()) return fmt::format("{} as the text of {}", group.detail, where);
    if (group.origin.is_datatype)
      return fmt::format("{} in {}, which is the type of {}", group.detail, group.origin.through,
                         what);
    return fmt::format("{} for {}{} on {}", group.detail, what, aside("of"), where);
  }

  InclusionCheck& check_;
  const SchemaView& super_;
  DifferenceTracer tracer_;
  bool lists_all_;
  std::vector<Group> groups_;
  std::map<std::tuple<Category, std::string, std::string, std::string_view, const SourceText*,
                      std::uint32_t>,
           std::size_t>
      index_;
  std::unordered_map<const SimplePattern*, std::string> names_;
  std::map<std::pair<const SimplePattern*, const SimplePattern*>,
           std::pair<std::string, std::string>>
      values_;
};

}  // namespace

std::string format_list(const Texts& items, bool lists_all, std::string_view conjunction) {
  constexpr std::size_t max_items = 8;
  constexpr std::size_t sample = 5;
  if (items.size() < 2) return join(items, "");
  if (items.size() > max_items && !lists_all)
    return fmt::format("{} {} {} more", join(std::span(items).first(sample), ", "), conjunction,
                       items.size() - sample);
  return fmt::format("{} {} {}", join(std::span(items).first(items.size() - 1), ", "), conjunction,
                     items.back());
}

std::vector<Change> find_changes(InclusionCheck& check, const SchemaView& sub,
                                 const SchemaView& super, bool lists_all) {
  return Reporter(check, sub, super, lists_all).run();
}

std::vector<Change> describe(const std::vector<Rename>& renames, const SchemaView& after,
                             bool lists_all) {
  std::vector<Change> changes;
  std::map<std::pair<std::string_view, std::string_view>, std::pair<Texts, SourceLocation>>
      by_namespaces;
  for (const auto& [kind, before, now, pattern] : renames) {
    const auto form = kind == Kind::element ? "<{}>" : "@{}";
    const std::string name = fmt::format(fmt::runtime(form), before.local);
    if (before.ns != now.ns) {
      auto& [names, at] =
          by_namespaces.try_emplace({before.ns, now.ns}, Texts{}, pattern->location())
              .first->second;
      if (!contains(names, name)) names.push_back(name);
    }
    Change change{
        fmt::format("{}{} is now {}", name, kind == Kind::attribute ? format_owner(*pattern) : "",
                    fmt::format(fmt::runtime(form), now.local)),
        pattern->location()};
    change.is_user_written = change.at.text != nullptr && after.is_user_written(change.at);
    const auto is_listed = [&](const Change& each) { return each.text == change.text; };
    if (before.local != now.local && std::none_of(changes.begin(), changes.end(), is_listed))
      changes.push_back(std::move(change));
  }
  for (const auto& [spaces, moved] : by_namespaces) {
    const auto& [names, at] = moved;
    changes.push_back(
        {fmt::format("{} {} now in {}", format_list(names, lists_all),
                     names.size() == 1 ? "is" : "are",
                     spaces.second.empty() ? "no namespace"
                                           : fmt::format("the namespace {}", spaces.second)),
         after.odd == nullptr || after.is_user_written(at)
             ? at
             : after.odd->settings.origin->location_of("ns")});
  }
  return changes;
}

Change explain_uncertainty(const WitnessNode& root, const SchemaView& super) {
  const WitnessNode* parent = &root;
  const WitnessNode* part = &root;
  while (part->uncertainty == WitnessNode::Uncertainty::none) {
    parent = part;
    part = *std::find_if(part->parts.begin(), part->parts.end(),
                         [](auto* each) { return !each->is_certain; });
  }
  const bool is_attribute = part->category == WitnessNode::Category::attribute;
  const std::string subject =
      fmt::format("{} {}", is_attribute ? format_node(*part->leaf) + " on" : "the text of",
                  format_node(*parent));
  const SourceLocation at =
      is_attribute ? part->leaf->leaf->location() : parent->leaf->element->pattern->location();
  if (part->uncertainty == WitnessNode::Uncertainty::size)
    return {fmt::format("something in {}, whose patterns have too many states to compare",
                        format_node(*part)),
            part->leaf->element->pattern->location(), false, false};
  if (part->uncertainty == WitnessNode::Uncertainty::id)
    return {fmt::format("some values of {}, which only {} holds to the rules for IDs", subject,
                        super.title),
            at, false, false};
  return {fmt::format("some value of {}; none was found, and none could be ruled out", subject), at,
          false, false};
}

}  // namespace oddsmith::compare
