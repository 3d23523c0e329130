#include "analysis/ide/completion.hpp"

#include <fmt/core.h>

#include "analysis/ide/odd_names.hpp"
#include "analysis/ide/pointer_completion.hpp"
#include "analysis/ide/skeleton.hpp"
#include "core/base/tags.hpp"
#include "core/xml/escape.hpp"

namespace oddsmith::ide {
namespace {

using ItemKind = CompletionItem::Kind;
using Rank = CompletionItem::Rank;

/// A new element must leave room for so many of the siblings after it.
constexpr std::size_t following_siblings = 50;

Rank rank_among(const validation::Leaves& needed, const SimplePattern& leaf) {
  const auto has_name = [&](auto* each) { return names_of(*each) == names_of(leaf); };
  return std::any_of(needed.begin(), needed.end(), has_name) ? Rank::required : Rank::usual;
}

class Completer {
 public:
  Completer(const Document& document, const Cursor& cursor, DocumentStore& store)
      : document_(document),
        tree_(document.tree()),
        text_(document.text()),
        walker_(document.walker()),
        cursor_(cursor),
        store_(store) {}

  Completions complete() && {
    result_.replaced = cursor_.word;
    switch (cursor_.kind) {
      case Cursor::Kind::content: complete_content(); break;
      case Cursor::Kind::element_name: complete_element_name(); break;
      case Cursor::Kind::end_tag_name: add_end_tag(*cursor_.element, ""); break;
      case Cursor::Kind::attribute_name: complete_attribute_name(); break;
      case Cursor::Kind::attribute_value: complete_value(); break;
      case Cursor::Kind::elsewhere: break;
    }
    return std::move(result_);
  }

 private:
  /// An editor may have put the '>' there as the '<' was typed. With no '>', what follows the
  /// cursor is the user's text, and not the rest of a name.
  void replace_unfinished_tag() {
    const bool has_bracket = text_.substr(cursor_.word.end).starts_with('>');
    result_.replaced.end = has_bracket ? cursor_.word.end + 1 : cursor_.offset;
  }

  void add_end_tag(const ElementSyntax& element, std::string_view lead) {
    if (lead.empty()) replace_unfinished_tag();
    const std::string tag = fmt::format("{}{}>", lead, tree_.qualified_name(element));
    result_.items.push_back(
        {ItemKind::end_tag, tag, Snippet(tag),
         fmt::format("ends the element of line {}", document_.file().place_of(element.name()).line),
         "", Rank::required});
  }

  void add_end_tag_if_missing(std::string_view lead) {
    if (cursor_.parent != nullptr && cursor_.parent->closing == ElementSyntax::Closing::none)
      add_end_tag(*cursor_.parent, lead);
  }

  void complete_content() {
    const SimplePattern* state =
        walker_ == nullptr ? nullptr : walker_->state_at(cursor_.parent, cursor_.offset);
    if (state != nullptr && cursor_.parent != nullptr &&
        (state->content_flags & grammar::data_flag) != 0 &&
        tree_.first_child_of(cursor_.parent) == nullptr) {
      result_.replaced = cursor_.parent->content();
      if (!contains(result_.replaced.in(text_), '\n'))
        add_values(content_values(state, walker_->validator()));
      if (!result_.items.empty()) return;
      result_.replaced = cursor_.word;
    }
    // Someone who is writing a word of prose wants no list.
    const char before = cursor_.offset > 0 ? text_[cursor_.offset - 1] : ' ';
    if (is_name_byte(before) || before == '&') return;
    add_end_tag_if_missing("</");
    add_elements(cursor_.word, "<");
  }

  void complete_element_name() {
    const ElementSyntax* element = cursor_.element;
    const bool is_new =
        element == nullptr ||
        (!element->has_attributes &&
         (element->is_being_typed() || element->closing == ElementSyntax::Closing::none));
    if (!is_new) {
      add_new_names(*element);
      return;
    }
    replace_unfinished_tag();
    add_end_tag_if_missing("/");
    add_elements({cursor_.word.start - 1, result_.replaced.end}, "");
  }

  /// Returns the elements that can take the place of a range, and those of which one must.
  std::pair<validation::Leaves, validation::Leaves> elements_for(Range range) {
    const SimplePattern* state =
        walker_ == nullptr ? nullptr : walker_->state_at(cursor_.parent, range.start);
    if (state == nullptr) return {};
    validation::ValidatorState& validator = walker_->validator();
    const Range rest{range.end,
                     cursor_.parent == nullptr ? text_.size() : cursor_.parent->content_end};
    std::map<const SimplePattern*, bool> known;
    const auto leaves_room = [&](const SimplePattern* after) {
      const auto [entry, is_new] = known.try_emplace(after);
      if (is_new)
        entry->second =
            walker_->derive_over(validator.recovery.relax(after, nullptr), cursor_.parent, rest,
                                 following_siblings) != validator.derivatives.not_allowed();
      return entry->second;
    };
    validation::Leaves leaves =
        grammar::members_of(validator.recovery.next(state, grammar::element_flag));
    // If the siblings are wrong in any case, they rule nothing out.
    if (leaves_room(state))
      std::erase_if(leaves, [&](const SimplePattern* leaf) {
        return !leaves_room(validator.derivatives.derive_by_leaves(state, leaf));
      });
    return {named_leaves(std::move(leaves)),
            validator.recovery.needed(state, grammar::element_flag)};
  }

  void add_elements(Range range, std::string_view lead) {
    const auto [leaves, needed] = elements_for(range);
    if (leaves.empty()) return;
    const SkeletonWriter writer(document_, cursor_.parent);
    for (const SimplePattern* leaf : leaves)
      add_element(*leaf, writer, Snippet(lead).add(writer.element(*leaf))).rank =
          rank_among(needed, *leaf);
  }

  void add_new_names(const ElementSyntax& element) {
    for (const SimplePattern* leaf : elements_for(element.range()).first) {
      const SkeletonWriter writer(document_, &element);
      const WrittenName name = writer.element_name(names_of(*leaf));
      CompletionItem& item = add_element(*leaf, writer, Snippet(name.qualified + name.declaration));
      if (!element.end_tag().empty()) item.other_edit = {tree_.end_name(element), name.qualified};
    }
  }

  CompletionItem& add_element(const SimplePattern& leaf, const SkeletonWriter& writer,
                              Snippet insertion) {
    result_.items.push_back({ItemKind::element, writer.element_name(names_of(leaf)).qualified,
                             std::move(insertion), "",
                             normalize_space(leaf.element->pattern->documentation)});
    return result_.items.back();
  }

  void complete_attribute_name() {
    const ElementSyntax& element = *cursor_.element;
    const SimplePattern* state =
        walker_ == nullptr ? nullptr : walker_->with_attributes(element, cursor_.word.start);
    if (state == nullptr) return;
    validation::ValidatorState& validator = walker_->validator();
    const std::string_view following = following_attribute(state);
    const bool has_value = cursor_.attribute && following.empty() &&
                           cursor_.attribute->form != AttributeSyntax::Form::name_only;
    if (!has_value) result_.replaced.end = cursor_.offset;
    const SkeletonWriter writer(document_, &element);
    const Spec* owner = walker_->pattern_of(element)->spec;
    for (const SimplePattern* leaf : named_leaves(
             grammar::members_of(validator.recovery.next(state, grammar::attribute_flag)))) {
      const WrittenName name = writer.attribute_name(names_of(*leaf));
      if (name.qualified == following) continue;
      CompletionItem item{ItemKind::attribute, name.qualified, Snippet(name.qualified), "",
                          normalize_space(leaf->leaf->documentation)};
      if (is_required(*leaf, state)) item.rank = Rank::required;
      if (!has_value) {
        item.insertion.add("=\"").add_tab_stop().add("\"").add(name.declaration);
        if (cursor_.offset < cursor_.word.end) item.insertion.add(" ");
        const AttributeInfo info = attribute_info(leaf, owner, validator);
        item.leads_on = !info.values.empty() || info.role == ValueRole::pointers ||
                        info.role == ValueRole::idrefs || document_.is_odd();
      }
      result_.items.push_back(std::move(item));
    }
  }

  /// Returns the name of an attribute that starts at the cursor, so that a new one is meant.
  std::string_view following_attribute(const SimplePattern* state) {
    const std::string_view rest = Range{cursor_.offset, cursor_.word.end}.in(text_);
    if (rest.empty() || cursor_.offset == cursor_.word.start) return rest;
    grammar::Derivatives& derivatives = walker_->validator().derivatives;
    const auto uri = prefix_in(rest).empty()
                         ? ""
                         : tree_.namespace_of(prefix_in(rest), cursor_.element).value_or("");
    const grammar::NameId name = derivatives.name(uri, local_name_in(rest));
    return derivatives.attributes_named(state, name) == derivatives.not_allowed() ? "" : rest;
  }

  /// It is required if the tag cannot end with all the other attributes.
  bool is_required(const SimplePattern& attribute, const SimplePattern* state) {
    validation::ValidatorState& validator = walker_->validator();
    if (validator.recovery.needed(state, grammar::attribute_flag).empty()) return false;
    validation::Leaves others =
        grammar::members_of(validator.recovery.next(state, grammar::attribute_flag));
    std::erase(others, &attribute);
    const SimplePattern* without =
        others.empty()
            ? state
            : validator.recovery.relax(state, validator.derivatives.pool().set_of(others));
    return !validator.recovery.needed(without, grammar::attribute_flag).empty();
  }

  void complete_value() {
    const ElementSyntax& element = *cursor_.element;
    if (const auto info = attribute_info(document_, element, *cursor_.attribute)) {
      const Range value = cursor_.attribute->value;
      if (!info->is_list && !info->values.empty() && !contains(value.in(text_), '\n'))
        result_.replaced = value;
      add_values(info->values);
    }
    add_odd_names();
    const ValueRole role = role_of(document_, element, *cursor_.attribute);
    if (role == ValueRole::pointers || role == ValueRole::idrefs)
      add_pointer_targets(document_, cursor_, role, store_, result_);

    // No word of a list is offered twice.
    if (result_.replaced == cursor_.attribute->value) return;
    StringViews others = split_whitespace(cursor_.attribute->value.in(text_));
    std::erase(others, cursor_.word.in(text_));
    std::erase_if(result_.items, [&](auto& item) { return contains(others, item.label); });
  }

  void add_values(const std::vector<ValueInfo>& values) {
    for (const auto& [value, description] : values) {
      std::string written;
      xml::escape_value(written, value);
      result_.items.push_back(
          {ItemKind::value, value, Snippet(replace_all(written, "'", "&apos;")), "", description});
    }
  }

  void add_odd_names() {
    for (OddName& each : odd_names_at(document_, cursor_)) {
      result_.items.push_back(
          {ItemKind::odd_name, std::string(each.name), Snippet(each.name), std::move(each.detail),
           each.declaration->summary(document_.as_odd()->schema->settings.documentation_languages),
           each.is_in_schema ? Rank::usual : Rank::unlikely});
    }
  }

  const Document& document_;
  const SyntaxTree& tree_;
  std::string_view text_;
  GrammarWalker* walker_;
  const Cursor& cursor_;
  DocumentStore& store_;
  Completions result_;
};

}  // namespace

Completions complete(const Document& document, std::size_t offset, DocumentStore& store) {
  const Cursor cursor = cursor_at(document.tree(), offset);
  return Completer(document, cursor, store).complete();
}

}  // namespace oddsmith::ide
