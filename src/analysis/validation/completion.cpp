#include "analysis/validation/completion.hpp"

#include "analysis/validation/describe_pattern.hpp"
#include "core/xml/prefilter.hpp"
#include "core/xml/sax.hpp"
#include "core/xml/xinclude_filter.hpp"

namespace oddsmith::validation {
namespace {

using grammar::members_of;
using grammar::SimplePattern;

struct CompletionPrefix {
  std::string text;
  bool is_in_start_tag = false;
};

/// Returns the text without what is half typed at its end. A start tag keeps its name and its whole
/// attributes.
CompletionPrefix trim_incomplete_markup(std::string_view before) {
  const std::size_t start = before.rfind('<');
  if (start == std::string_view::npos || tag_end(before, start) != std::string_view::npos)
    return {std::string(before)};
  const std::string_view tag = before.substr(start);
  const std::size_t name_end = tag.find_first_of(" \t\r\n");
  if (name_end == std::string_view::npos || !xml::is_name(tag.substr(1, name_end - 1)))
    return {std::string(before.substr(0, start))};
  std::size_t whole = name_end;
  for (auto open = tag.find_first_of("\"'", whole); open != std::string_view::npos;
       open = tag.find_first_of("\"'", whole)) {
    const auto close = tag.find(tag[open], open + 1);
    if (close == std::string_view::npos) break;
    whole = close + 1;
  }
  return {std::string(before.substr(0, start + whole)) + '>', true};
}

std::vector<Completions::Completion> find_completions(ValidatorState& validator,
                                                      const SimplePattern* state,
                                                      grammar::ContentFlags kinds) {
  const Leaves needed = validator.recovery.needed(state, kinds);
  std::vector<Completions::Completion> completions;
  for (const SimplePattern* leaf : members_of(validator.recovery.next(state, kinds))) {
    const Pattern& pattern = leaf->element != nullptr ? *leaf->element->pattern : *leaf->leaf;
    Completions::Completion completion{names_of(*leaf),
                                       leaf->element != nullptr ? leaf->element->spec : nullptr,
                                       pattern.documentation, contains(needed, leaf)};
    if (kinds == grammar::attribute_flag) {
      const SimplePattern* value =
          leaf->first->kind == grammar::Kind::list ? leaf->first->first : leaf->first;
      completion.values = values_among(members_of(validator.derivatives.first_set(value)));
    }
    completions.push_back(std::move(completion));
  }
  std::stable_sort(completions.begin(), completions.end(),
                   [](auto& a, auto& b) { return a.names.local < b.names.local; });
  completions.erase(std::unique(completions.begin(), completions.end(),
                                [](auto& a, auto& b) { return a.names == b.names; }),
                    completions.end());
  return completions;
}

}  // namespace

Completions complete(std::string_view before, const std::string& uri, ValidatorState& validator,
                     xml::ResourceLoader& loader) {
  auto [typed, is_in_start_tag] = trim_incomplete_markup(before);
  xml::Arena arena;
  const SourceText& text = arena.save(SourceText{uri, uri, std::move(typed)});
  xml::StreamingParser parser(arena, loader);
  ErrorList errors(1);
  Matcher matcher(validator, errors);
  xml::XIncludeFilter xinclude(parser, matcher,
                               [&](const DiagnosticError& /*failure*/, SourceLocation /*at*/) {
                                 matcher.skip_unknown_content();
                               });
  xml::SlicedInput input(text.bytes, {xml::without_blank_start(text.bytes)});
  try {
    xml::read_events(text, input, arena, loader, xinclude);
  } catch (const DiagnosticError&) {
    // The text stops short, as it was bound to.
  }
  const SimplePattern* state = is_in_start_tag ? matcher.state_in_tag() : matcher.state();
  if (state == nullptr) return {};
  if (is_in_start_tag)
    return {.attributes = find_completions(validator, state, grammar::attribute_flag)};
  const SimplePattern* data =
      validator.recovery.next(state, grammar::text_flag | grammar::data_flag);
  return {.elements = find_completions(validator, state, grammar::element_flag),
          .values = values_among(members_of(data)),
          .allows_text = data->content_flags != 0,
          .allows_end = state->nullable};
}

}  // namespace oddsmith::validation
