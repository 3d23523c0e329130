#include "validate/matcher.hpp"

namespace oddsmith::validation {

using grammar::Node;

Matcher::Matcher(Workbench& bench, Faults& faults, const Node* roots)
    : derivatives_(bench.derivatives),
      recovery_(bench.recovery),
      complaints_(bench.complaints),
      faults_(faults) {
  const Node* start = roots != nullptr ? roots : bench.rules.grammar().start();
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
  const Node* state = open_.back().state == nullptr
                          ? nothing_
                          : derivatives_.open(open_.back().state, id_of(*tag.name));
  const bool is_stray = state == nothing_;
  if (is_stray) state = open_stray(tag);
  Frame& parent = open_.back();
  parent.last_child = tag.name;
  parent.has_stray_text = std::exchange(parent.is_in_text, false) && parent.has_stray_text;
  open_.push_back({{tag.name, state, state}, bindings_.size(), is_stray});
  for (const auto& each : tag.declarations) bindings_.emplace_back(each.prefix, each.uri);
  state_in_tag_ = state;
  if (state != nullptr) match_attributes(tag);
  open_.back().earlier_faults = faults_.count();
}

/// An element that stands in the wrong place is still checked in itself, if the schema has it.
const Node* Matcher::open_stray(const xml::StartTag& tag) {
  Frame& parent = open_.back();
  const NameId name = id_of(*tag.name);
  const Node* own = recovery_.enter_anywhere(name);
  if (parent.state == nullptr) {
    // The unknown tags around it may be all that is wrong, so it may be what their parent lacks.
    if (Frame& outer = open_[open_.size() - 2]; outer.name != nullptr && outer.state != nullptr)
      outer.state = derivatives_.pool().merge(
          outer.state,
          derivatives_.step(outer.state,
                            recovery_.anywhere_in(outer.state, grammar::Kind::element, name)));
    return own == nothing_ ? nullptr : own;
  }
  const bool is_in_stray_text = parent.has_stray_text && parent.is_in_text && own != nothing_;
  if (!is_in_stray_text && !parent.is_spoilt())
    faults_.add(tag.end, "", [&] { return complaints_.stray_element(parent, *tag.name); });
  const Node* expected = recovery_.next(parent.state, grammar::holds_element);
  if (parent.name != nullptr)
    parent.state = recovery_.after_stray_element(parent.state, parent.initial, name);
  parent.has_slipped = true;
  if (own == nothing_) return nullptr;
  // Its name may be the slip, and its content that of what was due.
  return derivatives_.pool().merge(own, derivatives_.enter(expected));
}

void Matcher::match_attributes(const xml::StartTag& tag) {
  Frame& frame = open_.back();
  for (const auto& attribute : tag.attributes) match_attribute(tag, attribute);
  state_in_tag_ = frame.state;
  while (derivatives_.close(frame.state) == nothing_) {
    const Node* needed =
        derivatives_.pool().set_of(recovery_.needed(frame.state, grammar::holds_attribute));
    faults_.add(tag.end, "", [&] { return complaints_.missing_attribute(frame, needed); });
    frame.state = recovery_.relaxed(frame.state, needed);
  }
  frame.initial = frame.state = derivatives_.close(frame.state);
}

void Matcher::match_attribute(const xml::StartTag& tag, const xml::Attribute& attribute) {
  Frame& frame = open_.back();
  const xml::Name& name = *attribute.name;
  const Node* candidates = derivatives_.attributes_named(frame.state, id_of(name));
  if (candidates == nothing_) {
    faults_.add(tag.end, name.qualified, [&] {
      return complaints_.stray_attribute(frame, name, {tag.attributes.data(), &attribute});
    });
    const Leaves allowed =
        grammar::members_of(recovery_.next(frame.state, grammar::holds_attribute));
    if (const Node* meant = Complaints::near_miss(allowed, name))
      frame.state = recovery_.relaxed(frame.state, meant);
    return;
  }
  const Node* matched = derivatives_.with_value(candidates, attribute.value, *this);
  if (matched == nothing_) {
    faults_.add(tag.end, name.qualified,
                [&] { return complaints_.bad_attribute(frame, attribute, candidates, *this); });
  } else {
    ids_.note(matched, attribute, tag.end);
  }
  frame.state = derivatives_.step(frame.state, matched == nothing_ ? candidates : matched);
}

bool Matcher::awaits_data() const {
  const Frame& frame = open_.back();
  return frame.last_child == nullptr && (frame.state->holds & grammar::holds_data) != 0;
}

void Matcher::text(std::string_view text, Position at) {
  const Frame& frame = open_.back();
  if (frame.is_in_text || frame.state == nullptr || frame.name == nullptr) return;
  if (!awaits_data()) return match_text(text, at);
  if (data_.empty()) data_start_ = at;
  data_ += text;
}

void Matcher::match_text(std::string_view text, Position at) {
  const auto blank = std::find_if_not(text.begin(), text.end(), is_space) - text.begin();
  if (blank == std::ssize(text)) return;
  Frame& frame = open_.back();
  frame.is_in_text = true;
  const Node* after = derivatives_.step(frame.state, derivatives_.pool().text());
  if (after != nothing_) {
    frame.state = after;
    return;
  }

  at.offset += static_cast<std::uint32_t>(blank);
  // Text that runs on around elements is one slip.
  if (!frame.has_stray_text && !frame.is_spoilt())
    faults_.add(at, Faults::here, [&] { return complaints_.stray_text(frame, text); });
  frame.has_slipped = frame.has_stray_text = true;
  frame.state = recovery_.after_stray_text(frame.state);
}

/// A child has come, so the text before it was no datum. Where it had to be, the child is the slip.
void Matcher::release_data() {
  if ((open_.back().state->holds & grammar::holds_element) != 0) match_text(data_, data_start_);
  data_.clear();
}

void Matcher::match_data(Position end_tag) {
  Frame& frame = open_.back();
  const Node* after =
      derivatives_.step(frame.state, derivatives_.matching(frame.state, data_, *this));
  if (trim(data_).empty()) after = derivatives_.pool().merge(after, frame.state);
  if (after->nullable) {
    frame.state = after;
  } else {
    faults_.add(end_tag, "", [&] { return complaints_.bad_content(frame, data_, *this); });
    frame.state = recovery_.ended(frame.state);
  }
  data_.clear();
}

void Matcher::abandon() {
  if (open_.size() > 1) faults_.keep_first(open_.back().earlier_faults);
}

void Matcher::pass_over_gap() {
  if (Frame& frame = open_.back(); frame.state != nullptr)
    frame.state = recovery_.relaxed(frame.state, nullptr);
}

void Matcher::end(Position at) {
  Frame& frame = open_.back();
  const Node* matched = nullptr;
  if (frame.state != nullptr) {
    if (awaits_data()) match_data(at);
    if (!frame.state->nullable) {
      const bool lacks_data = frame.has_slipped && (frame.state->holds & grammar::holds_data) != 0;
      if (!lacks_data) faults_.add(at, "", [&] { return complaints_.incomplete(frame); });
      frame.state = recovery_.ended(frame.state);
    }
    if (!frame.is_stray) matched = derivatives_.finished(frame.state);
  }
  bindings_.resize(frame.outer_bindings);
  open_.pop_back();
  if (matched != nullptr) open_.back().state = derivatives_.step(open_.back().state, matched);
}

}  // namespace oddsmith::validation
