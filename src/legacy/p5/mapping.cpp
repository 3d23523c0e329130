#include "legacy/p5/mapping.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/diagnostics/error.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/xml/node.hpp"

namespace oddsmith::p5 {
namespace {

enum class Subject { element, attribute, either };
enum class Needs { nothing, names, words };

struct ActionSyntax {
  Action action;
  Subject subject;
  Needs needs;
};

constexpr StringTable<ActionSyntax, 20> action_syntax{{
    {"keep", {Action::keep, Subject::either, Needs::nothing}},
    {"becomes", {Action::becomes, Subject::either, Needs::names}},
    {"own", {Action::own, Subject::either, Needs::nothing}},
    {"review", {Action::review, Subject::element, Needs::words}},
    {"drop", {Action::drop, Subject::attribute, Needs::nothing}},
    {"pointer", {Action::pointer, Subject::attribute, Needs::nothing}},
    {"child", {Action::child, Subject::attribute, Needs::names}},
    {"content", {Action::content, Subject::attribute, Needs::nothing}},
    {"before", {Action::before, Subject::attribute, Needs::names}},
    {"after", {Action::after, Subject::attribute, Needs::names}},
    {"regularise", {Action::regularise, Subject::attribute, Needs::nothing}},
    {"value", {Action::value, Subject::element, Needs::words}},
    {"target", {Action::target, Subject::attribute, Needs::names}},
    {"wrap", {Action::wrap, Subject::element, Needs::names}},
    {"wrap-each", {Action::wrap_each, Subject::element, Needs::names}},
    {"reorder", {Action::reorder, Subject::element, Needs::nothing}},
    {"split", {Action::split, Subject::element, Needs::nothing}},
    {"supply", {Action::supply, Subject::either, Needs::names}},
    {"class", {Action::model_class, Subject::element, Needs::names}},
    {"language", {Action::language, Subject::element, Needs::names}},
}};

SourceLocation location_in(const SourceText& table, std::string_view word) {
  return {&table, static_cast<std::uint32_t>(word.data() - table.bytes.data()),
          static_cast<std::uint32_t>(word.size())};
}

[[noreturn]] void refuse_line(SourceLocation at, std::string text, Hint hint = {}) {
  throw DiagnosticError(Message{Code::bad_mapping, at, std::move(text), std::move(hint)});
}

ActionSyntax syntax_of(std::string_view word, const SourceText& table) {
  if (const auto found = lookup(action_syntax, word)) return *found;
  StringViews known;
  for (const auto& each : action_syntax) known.push_back(each.first);
  refuse_line(location_in(table, word), fmt::format("there is no action '{}'", word),
              did_you_mean(word, known, "'oddsmith generate mapping' explains them"));
}

/// Takes a name, or a path of names.
void require_names(std::string_view word, const SourceText& table) {
  for (const std::string& step : split_at(word, '/')) {
    std::string_view name = step;
    if (name.starts_with('@')) name.remove_prefix(1);
    if (name.ends_with('*')) name.remove_suffix(1);
    if (!xml::is_ncname(name))
      refuse_line(location_in(table, word), fmt::format("'{}' is not a name", name));
  }
}

void add_arguments(const StringViews& words, Needs needs, const SourceText& table, Rule& rule) {
  for (const std::string_view word : std::span(words).subspan(2)) {
    if (needs == Needs::nothing)
      refuse_line(location_in(table, word), fmt::format("nothing may follow '{}'", words[1]),
                  "a comment needs a line of its own");
    const std::size_t sign = needs == Needs::names ? word.find('=') : std::string_view::npos;
    if (needs == Needs::names) require_names(word.substr(0, sign), table);
    if (sign == std::string_view::npos) {
      rule.arguments.emplace_back(word);
    } else {
      rule.settings.emplace_back(word.substr(0, sign), word.substr(sign + 1));
    }
  }
  if (needs != Needs::nothing && rule.arguments.empty())
    refuse_line(location_in(table, words[1]), fmt::format("a name must follow '{}'", words[1]));
}

void require_known(std::string_view noun, const std::string& name, const StringViews& known,
                   const Rule& rule) {
  if (!contains(known, name))
    refuse_line(rule.at, fmt::format("P5 has no {} '{}'", noun, name),
                did_you_mean(name, known).text);
}

}  // namespace

void Mapping::read(const SourceText& table) {
  for (std::string_view rest = table.bytes; !rest.empty();) {
    const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size() - 1);
    const StringViews words = split_whitespace(rest.substr(0, end + 1));
    rest.remove_prefix(end + 1);
    if (!words.empty() && !words.front().starts_with('#')) add_line(words, table);
  }
  // Reading has searched the lines too, and that is no use of them.
  for (Rule& rule : rules_) rule.was_found = false;
}

void Mapping::add_line(const StringViews& words, const SourceText& table) {
  std::string_view subject = words.front();
  const SourceLocation at = location_in(table, subject);
  if (words.size() < 2)
    refuse_line(at, "this line has no action", "write it as in: ship becomes name type=ship");
  const ActionSyntax syntax = syntax_of(words[1], table);
  Rule& rule = rules_.emplace_back();
  rule.action = syntax.action;
  rule.at = at;
  add_arguments(words, syntax.needs, table, rule);
  if (const std::size_t sign = subject.find('='); sign != std::string_view::npos) {
    rule.value = subject.substr(sign + 1);
    subject = subject.substr(0, sign);
  }
  if (const std::size_t slash = subject.find('/'); slash != std::string_view::npos) {
    rule.owners = split_at(subject.substr(0, slash), '|');
    subject.remove_prefix(slash + 1);
  }
  const bool is_attribute = subject.starts_with('@');
  if (syntax.subject == (is_attribute ? Subject::element : Subject::attribute))
    refuse_line(
        at, fmt::format("'{}' is not for an {}", words[1], is_attribute ? "attribute" : "element"));
  if (rule.action == Action::becomes &&
      std::any_of(rule.arguments.begin(), rule.arguments.end(),
                  [&](const std::string& each) { return each.starts_with('@') != is_attribute; }))
    refuse_line(at, "an element becomes an element, and an attribute an attribute",
                "write an attribute with '@'; 'child' makes an element of one");
  for (const std::string& name : split_at(subject.substr(is_attribute ? 1 : 0), '|')) {
    by_name_[is_attribute ? '@' + name : name].push_back(&rule);
    if (!is_attribute && has_element(name)) spellings_.emplace(ascii_lower(name), name);
  }
}

const Rule* Mapping::find(const std::string& name, Actions actions, std::string_view owner,
                          std::string_view value) const {
  const auto found = by_name_.find(name);
  if (found == by_name_.end()) return nullptr;
  for (const Rule* rule : found->second) {
    if (contains(actions, rule->action) &&
        (rule->owners.empty() || contains(rule->owners, owner)) &&
        (!rule->value || iequals(*rule->value, trim(value)))) {
      if (!rule->was_found) rule->was_found = true;
      return rule;
    }
  }
  return nullptr;
}

void Mapping::require_known_names(const StringViews& elements,
                                  const StringViews& model_classes) const {
  constexpr std::array naming_elements{Action::becomes,  Action::child,  Action::before,
                                       Action::after,    Action::target, Action::wrap,
                                       Action::wrap_each};
  for (const Rule& rule : rules_) {
    if (is_built_in(rule)) continue;
    if (rule.action == Action::model_class)
      require_known("model class", rule.arguments.front(), model_classes, rule);
    if (!contains(naming_elements, rule.action)) continue;
    for (const std::string& step : split_at(replace_all(rule.arguments.front(), "*", ""), '/')) {
      if (!step.starts_with('@')) require_known("element", step, elements, rule);
    }
  }
}

std::vector<SourceLocation> Mapping::unused_lines() const {
  std::vector<SourceLocation> lines;
  for (const Rule& rule : rules_) {
    // A line about a class also ranks that class, and so it always has an effect.
    if (!is_built_in(rule) && !rule.was_found && rule.action != Action::model_class)
      lines.push_back(rule.at);
  }
  return lines;
}

std::string Mapping::spelling_of(const std::string& name) const {
  const auto found = spellings_.find(ascii_lower(name));
  return found == spellings_.end() ? name : found->second;
}

}  // namespace oddsmith::p5
