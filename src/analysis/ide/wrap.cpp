#include "analysis/ide/wrap.hpp"

#include <fmt/core.h>

#include "analysis/ide/cursor.hpp"
#include "analysis/ide/skeleton.hpp"
#include "core/base/tags.hpp"
#include "core/xml/escape.hpp"

namespace oddsmith::ide {
namespace {

bool is_inside_reference(std::string_view text, std::size_t offset) {
  while (offset > 0 && (is_name_byte(text[offset - 1]) || text[offset - 1] == '#')) --offset;
  return offset > 0 && text[offset - 1] == '&';
}

bool can_hold(const Document& document, const SimplePattern& leaf, const ElementSyntax* parent,
              Range selection) {
  GrammarWalker& walker = *document.walker();
  grammar::Derivatives& derivatives = walker.validator().derivatives;
  const SimplePattern* content = walker.close_start_tag(derivatives.enter(&leaf));
  const std::string_view text = selection.in(document.text());
  if ((content->content_flags & grammar::data_flag) != 0 && !contains(text, '<'))
    return derivatives.allows(content, xml::unescape(text),
                              NamespaceScope(document.tree(), parent));
  return walker.derive_over(content, parent, selection)->nullable;
}

}  // namespace

std::vector<Wrapper> find_wrappers(const Document& document, Range selection) {
  const std::string_view text = document.text();
  while (!selection.empty() && is_space(text[selection.start])) ++selection.start;
  while (!selection.empty() && is_space(text[selection.end - 1])) --selection.end;
  const Cursor start = cursor_at(document.tree(), selection.start);
  const Cursor end = cursor_at(document.tree(), selection.end);
  GrammarWalker* walker = document.walker();
  if (walker == nullptr || selection.empty() || start.kind != Cursor::Kind::content ||
      end.kind != Cursor::Kind::content || start.parent != end.parent ||
      is_inside_reference(text, selection.start) || is_inside_reference(text, selection.end))
    return {};
  const ElementSyntax* parent = start.parent;
  const SimplePattern* state = walker->state_at(parent, selection.start);
  if (state == nullptr) return {};

  validation::ValidatorState& validator = walker->validator();
  const Range rest{selection.end, parent == nullptr ? text.size() : parent->content_end};
  // An error that comes later in any case must not rule out every element.
  const bool is_rest_valid =
      walker->derive_over(state, parent, {selection.start, rest.end})->nullable;
  std::map<const SimplePattern*, bool> known;
  const auto fits_before_rest = [&](const SimplePattern* leaf) {
    const auto [entry, is_new] =
        known.try_emplace(validator.derivatives.derive_by_leaves(state, leaf));
    if (is_new) entry->second = walker->derive_over(entry->first, parent, rest)->nullable;
    return entry->second;
  };
  validation::Leaves leaves =
      grammar::members_of(validator.recovery.next(state, grammar::element_flag));
  std::erase_if(leaves, [&](const SimplePattern* leaf) {
    return (is_rest_valid && !fits_before_rest(leaf)) ||
           !can_hold(document, *leaf, parent, selection);
  });

  const SkeletonWriter writer(document, parent);
  std::vector<Wrapper> wrappers;
  for (const SimplePattern* leaf : named_leaves(std::move(leaves))) {
    const WrittenName name = writer.element_name(names_of(*leaf));
    // A new default namespace would pass to the elements inside.
    if (!name.declaration.empty() && contains(selection.in(text), '<')) continue;
    wrappers.push_back({name.qualified,
                        normalize_space(leaf->element->pattern->documentation),
                        {{{selection.start, selection.start},
                          fmt::format("<{}>", writer.start_tag(*leaf).plain_text("", ""))},
                         {{selection.end, selection.end}, fmt::format("</{}>", name.qualified)}}});
  }
  return wrappers;
}

}  // namespace oddsmith::ide
