#include "compare/phrases.hpp"

#include <fmt/core.h>

#include <set>

#include "compare/origins.hpp"
#include "validate/wording.hpp"

namespace oddsmith::compare {
namespace {

using Sort = Difference::Sort;
using Texts = std::vector<std::string>;

/// Attributes of one local name often differ in their namespace alone.
std::string as_attribute(const Name& name) {
  if (name.ns == ns::xml || name.ns == ns::xlink)
    return fmt::format("@{}:{}", name.ns == ns::xml ? "xml" : "xlink", name.local);
  return name.ns.empty() ? fmt::format("@{}", name.local)
                         : fmt::format("@{{{}}}{}", name.ns, name.local);
}

std::string in_words(const Node& leaf) {
  if (leaf.kind == Kind::attribute && names_of(leaf).is_single())
    return as_attribute(Name::of(names_of(leaf)));
  return join(validation::names_in_words({&leaf}), " or ");
}

std::string in_words(const Specimen& specimen) {
  if (specimen.sort == Specimen::Sort::text) return "text";
  if (specimen.sort == Specimen::Sort::attribute)
    return as_attribute(specimen.name) + '=' + validation::quoted(specimen.text);
  return names_of(*specimen.leaf).is_finite() ? fmt::format("<{}>", specimen.name.local)
                                              : in_words(*specimen.leaf);
}

/// A run of the same is counted.
std::string in_words(const Parts& parts) {
  Texts texts;
  for (auto run = parts.begin(); run != parts.end();) {
    const std::string text = in_words(**run);
    const auto end =
        std::find_if(run, parts.end(), [&](auto* each) { return in_words(*each) != text; });
    texts.push_back(end - run == 1 ? text : fmt::format("{} {} times", text, end - run));
    run = end;
  }
  return join(texts, ", ");
}

void add_literals(const Node* pattern, Words& literals) {
  grammar::for_each_leaf(pattern, [&](const Node& leaf) {
    if (leaf.kind == Kind::list) add_literals(leaf.first, literals);
    if (leaf.kind == Kind::value && !contains(literals, leaf.leaf->as<term::Value>()->text))
      literals.push_back(leaf.leaf->as<term::Value>()->text);
  });
}

/// " of p", for an attribute that an ODD declares.
std::string holder_of(const Pattern& attribute) {
  const xml::Node* holder = attribute.origin->parent;
  while (holder->is(ns::tei, "attList")) holder = holder->parent;
  return holder->is_in(ns::tei) && holder->attribute("ident")
             ? fmt::format(" of {}", holder->token("ident"))
             : "";
}

/// Such a value differs from a plain one only in its spaces, which must then be seen.
std::string shown(std::string_view text) {
  return text == normalize_space(text) ? validation::quoted(text)
                                       : fmt::format("'{}'", printable(text));
}

struct Alphabetically {
  bool operator()(const std::string& a, const std::string& b) const {
    const auto folded = [](char c) {
      return c == '>' ? '\0' : c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
    };
    const auto order = std::lexicographical_compare_three_way(
        a.begin(), a.end(), b.begin(), b.end(),
        [&](char x, char y) { return folded(x) <=> folded(y); });
    return std::is_eq(order) ? a < b : std::is_lt(order);
  }
};
using Names = std::set<std::string, Alphabetically>;

/// Differences that are told in one line.
struct Group {
  Sort sort;
  std::string detail;
  Origin origin;
  Names subjects;
  Names holders;
  bool is_certain = true;

  void absorb(Group other) {
    subjects.merge(other.subjects);
    holders.merge(other.holders);
    if (origin.through != other.origin.through) origin.through = {};
    if (other.origin.is_own && !std::exchange(origin.is_own, true)) origin.at = other.origin.at;
  }
};

class Reporter {
 public:
  Reporter(Contest& contest, const Party& mine, const Party& theirs, bool lists_all)
      : contest_(contest),
        theirs_(theirs),
        origins_(mine, theirs, contest.excess),
        lists_all_(lists_all) {}

  std::vector<Change> run() && {
    for (const Difference& difference : find_differences(contest_)) add(difference);
    std::vector<Group> groups = merged();
    std::stable_sort(groups.begin(), groups.end(), [](auto& a, auto& b) {
      return std::pair(a.sort, a.origin.through) < std::pair(b.sort, b.origin.through);
    });
    std::vector<Change> changes;
    for (Group& group : groups) {
      std::string text = phrase(group);
      if (!group.origin.reason.empty()) text += "; " + group.origin.reason;
      changes.push_back({std::move(text), group.origin.at, group.origin.is_own, group.is_certain,
                         group.origin.remedy});
    }
    return changes;
  }

 private:
  const std::string& name_of(const Node& leaf) {
    const auto [entry, is_new] = names_.try_emplace(&leaf);
    return is_new ? entry->second = in_words(leaf) : entry->second;
  }

  /// First the elements are gathered in which the same thing differs for the same cause.
  void add(const Difference& difference) {
    Group group{difference.sort, {}, origins_.origin_of(difference)};
    const std::string& element = name_of(*difference.element->node);
    const bool has_subject =
        difference.leaf != nullptr &&
        (difference.sort != Sort::value || difference.leaf->kind == Kind::attribute);
    const std::string subject = difference.sort <= Sort::root ? element
                                : has_subject                 ? name_of(*difference.leaf)
                                                              : "";
    if (difference.sort == Sort::value) describe_values(difference, group);
    if (difference.sort == Sort::content || difference.sort == Sort::combination) {
      group.detail = in_words(difference.parts);
      group.is_certain = are_certain(difference.parts);
    }
    if (difference.sort == Sort::combination) {
      const Nodes& choices = contest_.theirs.shape(*difference.rival).entangled;
      group.detail =
          difference.parts.empty()
              ? "without any of " + in_a_row(validation::names_in_words(choices), lists_all_)
              : "with " + group.detail;
    }
    const Position at = group.origin.is_own ? group.origin.at : Position{};
    // Where an element's own model is the cause, all that it gains is one change.
    const bool is_by_holder = group.sort == Sort::child && group.origin.through.empty();

    const auto [entry, is_new] = index_.try_emplace(
        {group.sort, is_by_holder ? element : subject, group.detail + group.origin.reason,
         group.origin.through, at.text, at.offset},
        groups_.size());
    if (is_new) groups_.push_back(std::move(group));
    Group& kept = groups_[entry->second];
    kept.subjects.insert(subject);
    if (difference.sort > Sort::root) kept.holders.insert(element);
  }

  /// What must be alike in groups that become one line.
  static auto likeness(const Group& group) {
    const Origin& origin = group.origin;
    const bool is_by_holder = group.sort == Sort::child && origin.through.empty();
    const bool is_of_one =
        group.holders.size() == 1 && !origin.is_datatype && group.sort != Sort::child;
    return std::tuple(group.sort, group.detail, origin.is_datatype ? "" : origin.reason,
                      is_of_one ? "" : origin.through,
                      origin.is_datatype ? Names()
                      : is_by_holder     ? group.subjects
                                         : group.holders);
  }

  /// Then the things are gathered that differ in the same elements.
  std::vector<Group> merged() {
    std::vector<Group> result;
    std::map<decltype(likeness(Group())), std::size_t> index;
    for (Group& group : groups_) {
      const auto [entry, is_new] = index.try_emplace(likeness(group), result.size());
      is_new ? result.push_back(std::move(group)) : result[entry->second].absorb(std::move(group));
    }
    return result;
  }

  void describe_values(const Difference& difference, Group& group) {
    const bool is_attribute = difference.leaf->kind == Kind::attribute;
    const Node* mine = is_attribute ? difference.leaf->first : difference.leaf;
    const Node* theirs = is_attribute ? difference.rival_leaf->first : difference.rival_leaf;
    const auto [entry, is_new] = values_.try_emplace({mine, theirs});
    if (is_new) entry->second = describe_values(mine, theirs);
    std::tie(group.detail, group.origin.reason) = entry->second;
    group.is_certain = contest_.excess.beyond(mine, theirs).text.has_value();
  }

  /// What only I allow, and what they do.
  std::pair<std::string, std::string> describe_values(const Node* mine, const Node* theirs) {
    const std::string takes =
        fmt::format("{} takes {}", theirs_.title,
                    validation::value_in_words(theirs, contest_.theirs.derivatives));
    Words literals;
    add_literals(mine, literals);
    Texts lost;
    for (const auto text : literals) {
      if (contest_.mine.values.allows(mine, text) && !contest_.theirs.values.allows(theirs, text))
        lost.push_back(shown(text));
    }
    for (const Node* alternative : grammar::members_of(mine)) {
      const auto& text = contest_.excess.beyond(alternative, theirs).text;
      if (text && !contains(lost, shown(*text)))
        return {text->empty() ? "an empty value" : "values such as " + shown(*text), takes};
    }
    if (!lost.empty()) return {"the value " + in_a_row(lost, lists_all_, "or"), ""};
    return {fmt::format("some value that is {}",
                        validation::value_in_words(mine, contest_.mine.derivatives)),
            takes};
  }

  std::string phrase(const Group& group) const {
    const Texts subjects(group.subjects.begin(), group.subjects.end());
    const std::string what = in_a_row(subjects, lists_all_);
    const std::string where = in_a_row({group.holders.begin(), group.holders.end()}, lists_all_);
    const auto aside = [&](std::string_view words) {
      return group.origin.through.empty() ? ""
                                          : fmt::format(" ({} {})", words, group.origin.through);
    };
    const std::string_view plural = group.subjects.size() > 1 ? "s" : "";
    switch (group.sort) {
      case Sort::element:
        return fmt::format("the element{} {}{}", plural, what,
                           aside(contains(group.origin.through, ':') ? "namespace" : "module"));
      case Sort::root: return fmt::format("{} as the root", in_a_row(subjects, lists_all_, "or"));
      case Sort::child: return fmt::format("{}{} in {}", what, aside("through"), where);
      case Sort::lacking_child:
        return fmt::format("{} without the required child{} {}", where, plural.empty() ? "" : "ren",
                           what);
      case Sort::text: return fmt::format("text in {}", where);
      case Sort::attribute: return fmt::format("{}{} on {}", what, aside("of"), where);
      case Sort::lacking_attribute: return fmt::format("{} without {}{}", where, what, aside("of"));
      case Sort::content:
        return group.detail.empty() ? fmt::format("{} with no content", where)
                                    : fmt::format("{} with the content ({})", where, group.detail);
      case Sort::combination: return fmt::format("{} {}", where, group.detail);
      case Sort::value: break;
    }
    if (what.empty()) return fmt::format("{} as the text of {}", group.detail, where);
    if (group.origin.is_datatype)
      return fmt::format("{} in {}, which is the type of {}", group.detail, group.origin.through,
                         what);
    return fmt::format("{} for {}{} on {}", group.detail, what, aside("of"), where);
  }

  Contest& contest_;
  const Party& theirs_;
  Origins origins_;
  bool lists_all_;
  std::vector<Group> groups_;
  std::map<std::tuple<Sort, std::string, std::string, std::string_view, const SourceText*,
                      std::uint32_t>,
           std::size_t>
      index_;
  std::unordered_map<const Node*, std::string> names_;
  std::map<std::pair<const Node*, const Node*>, std::pair<std::string, std::string>> values_;
};

}  // namespace

std::string in_a_row(const Texts& items, bool lists_all, std::string_view conjunction) {
  constexpr std::size_t most = 8;
  constexpr std::size_t sample = 5;
  if (items.size() < 2) return join(items, "");
  if (items.size() > most && !lists_all)
    return fmt::format("{} {} {} more", join(std::span(items).first(sample), ", "), conjunction,
                       items.size() - sample);
  return fmt::format("{} {} {}", join(std::span(items).first(items.size() - 1), ", "), conjunction,
                     items.back());
}

std::vector<Change> find_changes(Contest& contest, const Party& mine, const Party& theirs,
                                 bool lists_all) {
  return Reporter(contest, mine, theirs, lists_all).run();
}

std::vector<Change> describe(const std::vector<Rename>& renames, const Party& after,
                             bool lists_all) {
  std::vector<Change> changes;
  std::map<std::pair<std::string_view, std::string_view>, std::pair<Texts, Position>> moves;
  for (const auto& [kind, before, now, pattern] : renames) {
    const auto sort = kind == Kind::element ? "<{}>" : "@{}";
    const std::string name = fmt::format(fmt::runtime(sort), before.local);
    if (before.ns != now.ns) {
      auto& [names, at] =
          moves.try_emplace({before.ns, now.ns}, Texts{}, pattern->position()).first->second;
      if (!contains(names, name)) names.push_back(name);
    }
    Change change{
        fmt::format("{}{} is now {}", name, kind == Kind::attribute ? holder_of(*pattern) : "",
                    fmt::format(fmt::runtime(sort), now.local)),
        pattern->position()};
    change.is_own = change.at.text != nullptr && after.is_own(change.at);
    const auto is_told = [&](const Change& each) { return each.text == change.text; };
    if (before.local != now.local && std::none_of(changes.begin(), changes.end(), is_told))
      changes.push_back(std::move(change));
  }
  for (const auto& [spaces, moved] : moves) {
    const auto& [names, at] = moved;
    changes.push_back(
        {fmt::format("{} {} now in {}", in_a_row(names, lists_all),
                     names.size() == 1 ? "is" : "are",
                     spaces.second.empty() ? "no namespace"
                                           : fmt::format("the namespace {}", spaces.second)),
         after.odd == nullptr || after.is_own(at) ? at
                                                  : after.odd->settings.origin->position_of("ns")});
  }
  return changes;
}

Change explain_doubt(const Specimen& root, const Party& theirs) {
  const Specimen* holder = &root;
  const Specimen* part = &root;
  while (part->doubt == Specimen::Doubt::none) {
    holder = part;
    part = *std::find_if(part->parts.begin(), part->parts.end(),
                         [](auto* each) { return !each->is_certain; });
  }
  const bool is_attribute = part->sort == Specimen::Sort::attribute;
  const std::string subject = fmt::format(
      "{} {}", is_attribute ? in_words(*part->leaf) + " on" : "the text of", in_words(*holder));
  const Position at =
      is_attribute ? part->leaf->leaf->position() : holder->leaf->element->pattern->position();
  if (part->doubt == Specimen::Doubt::size)
    return {fmt::format("something in {}, whose patterns have too many states to compare",
                        in_words(*part)),
            part->leaf->element->pattern->position(), false, false};
  if (part->doubt == Specimen::Doubt::id)
    return {fmt::format("some values of {}, which only {} holds to the rules for IDs", subject,
                        theirs.title),
            at, false, false};
  return {fmt::format("some value of {}; none was found, and none could be ruled out", subject), at,
          false, false};
}

}  // namespace oddsmith::compare
