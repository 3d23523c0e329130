#include "analysis/validation/matcher.hpp"

namespace oddsmith::validation {

using grammar::SimplePattern;

/// So many bytes hold more characters than a message shows.
constexpr std::size_t longest_quotation = 1'000;

Matcher::Matcher(ValidatorState& validator, ErrorList& errors, const SimplePattern* roots)
    : derivatives_(validator.derivatives),
      recovery_(validator.recovery),
      formatter_(validator.formatter),
      roles_(validator.roles),
      errors_(errors) {
  const SimplePattern* start = roots != nullptr ? roots : validator.simplified_grammar.start();
  open_.push_back({{nullptr, start, start}});
}

std::optional<std::string_view> Matcher::namespace_of(std::string_view prefix) const {
  if (prefix == "xml") return ns::xml;
  const auto found = std::find_if(bindings_.rbegin(), bindings_.rend(),
                                  [&](auto& each) { return each.first == prefix; });
  return found == bindings_.rend() ? std::nullopt : std::optional<std::string_view>(found->second);
}

NameId Matcher::id_of(const xml::Name& name) {
  if (name.serial >= name_ids_.size()) name_ids_.resize(name.serial + 1);
  auto& id = name_ids_[name.serial];
  if (!id) id = derivatives_.name(name.ns, name.local);
  return *id;
}

void Matcher::start(const xml::StartTag& tag) {
  if (!data_.empty()) release_data();
  const SimplePattern* state =
      open_.back().state == nullptr
          ? not_allowed_
          : derivatives_.start_tag_open_deriv(open_.back().state, id_of(*tag.name));
  const bool is_unexpected = state == not_allowed_;
  if (is_unexpected) state = open_unexpected(tag);
  Frame& parent = open_.back();
  parent.last_child = tag.name;
  if (!parent.is_in_text) parent.has_unexpected_text = false;
  parent.is_in_text = false;
  open_.push_back({{tag.name, state, state}, bindings_.size(), is_unexpected});
  for (const auto& each : tag.declarations) bindings_.emplace_back(each.prefix, each.uri);
  if (state != nullptr) match_attributes(tag);
  open_.back().earlier_errors = errors_.count();
  if (skeleton_depth_ > 0) {
    --skeleton_depth_;
    skip_unknown_content();
  }
}

/// An element that stands in the wrong place is still checked in itself, if the schema has it.
const SimplePattern* Matcher::open_unexpected(const xml::StartTag& tag) {
  Frame& parent = open_.back();
  const NameId name = id_of(*tag.name);
  const SimplePattern* own = recovery_.enter_anywhere(name);
  if (parent.state == nullptr) {
    // The unknown tags around it may be all that is wrong, so it may be what their parent lacks.
    if (Frame& outer = open_[open_.size() - 2]; outer.name != nullptr && outer.state != nullptr)
      outer.state = derivatives_.pool().merge(
          outer.state,
          derivatives_.derive_by_leaves(
              outer.state, recovery_.anywhere_in(outer.state, grammar::Kind::element, name)));
    return own == not_allowed_ ? nullptr : own;
  }
  const bool is_in_unexpected_text =
      parent.has_unexpected_text && parent.is_in_text && own != not_allowed_;
  if (!is_in_unexpected_text && !parent.suppresses_errors())
    errors_.add(tag.end, Subject::tag(),
                [&] { return formatter_.unexpected_element(parent, *tag.name); });
  const SimplePattern* expected = recovery_.next(parent.state, grammar::element_flag);
  if (parent.name != nullptr)
    parent.state = recovery_.after_unexpected_element(parent.state, parent.initial, name);
  parent.has_error = true;
  if (own == not_allowed_) return nullptr;
  // Its name may be the mistake, and its content that of what was due.
  return derivatives_.pool().merge(own, derivatives_.enter(expected));
}

void Matcher::match_attributes(const xml::StartTag& tag) {
  Frame& frame = open_.back();
  for (const auto& attribute : tag.attributes) match_attribute(tag, attribute);
  while (derivatives_.start_tag_close_deriv(frame.state) == not_allowed_) {
    const SimplePattern* needed =
        derivatives_.pool().set_of(recovery_.needed(frame.state, grammar::attribute_flag));
    errors_.add(tag.end, Subject::tag(),
                [&] { return formatter_.missing_attribute(frame, needed); });
    frame.state = recovery_.relax(frame.state, needed);
  }
  frame.initial = frame.state = derivatives_.start_tag_close_deriv(frame.state);
}

void Matcher::match_attribute(const xml::StartTag& tag, const xml::Attribute& attribute) {
  Frame& frame = open_.back();
  const xml::Name& name = *attribute.name;
  const SimplePattern* candidates = derivatives_.attributes_named(frame.state, id_of(name));
  if (candidates == not_allowed_) {
    errors_.add(tag.end, Subject::attribute(name.qualified), [&] {
      return formatter_.unexpected_attribute(frame, name, {tag.attributes.data(), &attribute});
    });
    const Leaves allowed =
        grammar::members_of(recovery_.next(frame.state, grammar::attribute_flag));
    if (const SimplePattern* meant = ErrorFormatter::near_miss(allowed, name))
      frame.state = recovery_.relax(frame.state, meant);
    return;
  }
  const SimplePattern* matched = derivatives_.with_value(candidates, attribute.value, *this);
  if (matched == not_allowed_) {
    errors_.add(tag.end, Subject::attribute(name.qualified),
                [&] { return formatter_.bad_attribute(frame, attribute, candidates, *this); });
  } else {
    ids_.note(matched, attribute, tag.end);
    if (pointers_ != nullptr) note_role(*matched, attribute, tag.end);
  }
  frame.state =
      derivatives_.derive_by_leaves(frame.state, matched == not_allowed_ ? candidates : matched);
}

void Matcher::note_role(const SimplePattern& matched, const xml::Attribute& attribute,
                        SourceLocation at) {
  const pointers::AttributeRole role = roles_.of(matched);
  if (role == pointers::AttributeRole::id) pointers_->add_id(attribute);
  if (role == pointers::AttributeRole::pointer) pointers_->add_pointers(attribute, at);
}

bool Matcher::awaits_data() const {
  const Frame& frame = open_.back();
  return frame.last_child == nullptr && (frame.state->content_flags & grammar::data_flag) != 0;
}

void Matcher::text(std::string_view text, SourceLocation at) {
  const Frame& frame = open_.back();
  if (frame.is_in_text && !quotation_.empty()) quote_more(text);
  if (frame.is_in_text || frame.state == nullptr || frame.name == nullptr) return;
  if (!awaits_data()) {
    match_text(text, at);
    return;
  }
  if (data_.empty()) data_start_ = at;
  data_ += text;
}

void Matcher::match_text(std::string_view text, SourceLocation at) {
  const auto blank = std::find_if_not(text.begin(), text.end(), is_space) - text.begin();
  if (blank == std::ssize(text)) return;
  Frame& frame = open_.back();
  frame.is_in_text = true;
  quotation_.clear();
  const SimplePattern* after =
      derivatives_.derive_by_leaves(frame.state, derivatives_.pool().text());
  if (after != not_allowed_) {
    frame.state = after;
    return;
  }

  at.offset += static_cast<std::uint32_t>(blank);
  // Text that runs on around elements is one error.
  if (!frame.has_unexpected_text && !frame.suppresses_errors())
    errors_.add(at, Subject::location(), [&] {
      quotation_ = text.substr(static_cast<std::size_t>(blank), longest_quotation);
      quoting_entry_ = errors_.entries().size();
      return formatter_.unexpected_text(frame, text);
    });
  frame.has_error = frame.has_unexpected_text = true;
  frame.state = recovery_.after_unexpected_text(frame.state);
}

/// A message must not depend on the pieces in which a parser gives a text.
void Matcher::quote_more(std::string_view text) {
  if (quotation_.size() >= longest_quotation || contains(quotation_, '\n')) return;
  quotation_ += text.substr(0, longest_quotation - quotation_.size());
  errors_.reword(quoting_entry_, ErrorFormatter::unexpected_text_words(open_.back(), quotation_));
}

/// A child has come, so the text before it was no datum. Where it had to be, the child is the
/// mistake.
void Matcher::release_data() {
  if ((open_.back().state->content_flags & grammar::element_flag) != 0)
    match_text(data_, data_start_);
  data_.clear();
}

void Matcher::match_data(SourceLocation end_tag) {
  Frame& frame = open_.back();
  const SimplePattern* after =
      derivatives_.derive_by_leaves(frame.state, derivatives_.matching(frame.state, data_, *this));
  if (trim(data_).empty()) after = derivatives_.pool().merge(after, frame.state);
  if (after->nullable) {
    frame.state = after;
  } else {
    errors_.add(end_tag, Subject::tag(),
                [&] { return formatter_.bad_content(frame, data_, *this); });
    frame.state = recovery_.force_end(frame.state);
  }
  data_.clear();
}

void Matcher::discard_errors_in_open_element() {
  if (open_.size() > 1) errors_.keep_first(open_.back().earlier_errors);
}

void Matcher::skip_unknown_content() {
  if (Frame& frame = open_.back(); frame.state != nullptr)
    frame.state = recovery_.relax(frame.state, nullptr);
}

void Matcher::end(SourceLocation at) {
  Frame& frame = open_.back();
  const SimplePattern* matched = nullptr;
  if (frame.state != nullptr) {
    if (awaits_data()) match_data(at);
    if (!frame.state->nullable) {
      const bool lacks_data =
          frame.has_error && (frame.state->content_flags & grammar::data_flag) != 0;
      if (!lacks_data)
        errors_.add(at, Subject::tag(), [&] { return formatter_.incomplete(frame); });
      frame.state = recovery_.force_end(frame.state);
    }
    if (!frame.is_unexpected) matched = derivatives_.end_tag_matches(frame.state);
  }
  bindings_.resize(frame.outer_bindings);
  open_.pop_back();
  if (matched != nullptr)
    open_.back().state = derivatives_.derive_by_leaves(open_.back().state, matched);
}

}  // namespace oddsmith::validation
