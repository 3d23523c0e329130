#include "analysis/validation/error_list.hpp"

#include <fmt/core.h>

#include "core/diagnostics/fixes.hpp"
#include "core/xml/escape.hpp"
#include "core/xml/raw_tag.hpp"

namespace oddsmith::validation {
namespace {

/// Returns where the name of an attribute stands in a tag, or npos.
std::size_t find_attribute(std::string_view tag, std::string_view name, std::size_t from) {
  for (auto at = tag.find(name, from); at != std::string_view::npos; at = tag.find(name, at + 1)) {
    const bool starts_word = at == 0 || is_space(tag[at - 1]);
    if (starts_word && trim(tag.substr(at + name.size())).starts_with('=')) return at;
  }
  return std::string_view::npos;
}

/// Returns the part of the document that has the word which a fix replaces.
SourceLocation search_range(const ErrorList::Entry& entry, xml::StreamingParser& parser) {
  const SourceLocation at = parser.with_text(entry.message.at);
  const std::string_view bytes = at.text->bytes;
  if (entry.subject.kind != Subject::Kind::attribute || at.offset >= bytes.size()) return at;
  const std::string& name = entry.subject.attribute_name;
  const std::size_t tag_start = xml::tag_start(at).offset;
  if (tag_start >= at.offset) return at;
  const auto value = xml::RawTag(bytes.substr(tag_start)).attribute(name);
  if (!value) return at;
  const auto value_start = static_cast<std::uint32_t>(value->data() - bytes.data());
  if (entry.message.code != Code::attribute_not_allowed)
    return {at.text, value_start, static_cast<std::uint32_t>(value->size())};
  return {at.text, static_cast<std::uint32_t>(bytes.rfind(name, value_start - name.size())),
          static_cast<std::uint32_t>(name.size())};
}

/// A value may be written with references, as one with an invisible character often is.
Correction as_spelt_in(SourceLocation range, Correction correction) {
  if (range.length == 0) return correction;
  const auto value = std::string_view(range.text->bytes).substr(range.offset, range.length);
  StringViews candidates = split_whitespace(value);
  candidates.push_back(trim(value));
  const auto found = std::find_if(candidates.begin(), candidates.end(), [&](std::string_view each) {
    return xml::unescape(each) == correction.written;
  });
  if (found != candidates.end()) correction.written = *found;
  return correction;
}

Diagnostic to_placed_diagnostic(const ErrorList::Entry& entry, const Place& place,
                                const Place& other, xml::StreamingParser& parser) {
  const auto& [message, subject] = entry;
  Diagnostic diagnostic = to_diagnostic({.code = message.code,
                                         .text = message.text,
                                         .hint = message.hint.text,
                                         .severity = message.severity},
                                        with_caret_on(place, subject));
  if (message.other.text != nullptr) {
    diagnostic.related.push_back({with_caret_on(other, subject), message.other_message});
  } else if (!message.other_message.empty()) {
    diagnostic.hint =
        message.other_message + (message.hint.empty() ? "" : "; ") + message.hint.text;
  }
  if (message.hint.correction) {
    const SourceLocation range = search_range(entry, parser);
    diagnostic.fixes.push_back(make_fix(as_spelt_in(range, *message.hint.correction), range));
  }
  return diagnostic;
}

}  // namespace

Place with_caret_on(Place place, const Subject& subject) {
  const std::string_view line = place.source_line;
  const std::string_view rest = rest_of_line(place);
  // Where no tag ends at the place, the tag comes from an entity.
  const bool is_at_tag_end = rest.starts_with('>') || rest.starts_with("/>");
  if (subject.kind == Subject::Kind::location || !is_at_tag_end) return place;
  const std::string_view before = line.substr(0, line.size() - rest.size());
  std::size_t target = before.rfind('<');
  if (subject.kind == Subject::Kind::attribute) {
    const std::size_t from = target == std::string_view::npos ? 0 : target;
    const std::size_t found = find_attribute(before, subject.attribute_name, from);
    if (found != std::string_view::npos) target = found;
  }
  if (target == std::string_view::npos) return place;
  place.column -= static_cast<unsigned>(count_characters(before.substr(target)));
  extend_over_token(place);
  return place;
}

void ErrorList::add(Message message, Subject subject) {
  const auto severity = policy_.severity_of(message.severity, name_of(message.code));
  if (severity == Severity::error) {
    add(message.at, std::move(subject), [&] { return message; });
  } else if (severity && (++warning_count_ <= max_ || max_ == 0)) {
    entries_.push_back({std::move(message), std::move(subject)});
  }
}

void ErrorList::keep_first(std::size_t count) {
  count_ = count;
  std::size_t seen = 0;
  std::erase_if(entries_, [&](const Entry& each) {
    return each.message.severity == Severity::error && ++seen > count;
  });
}

std::vector<Diagnostic> ErrorList::to_diagnostics(xml::StreamingParser& parser) const {
  std::vector<SourceLocation> locations;
  for (const Entry& each : entries_)
    locations.insert(locations.end(), {each.message.at, each.message.other});
  const std::vector<Place> places = parser.locate_all(locations);

  std::vector<Diagnostic> result;
  for (std::size_t index = 0; index < entries_.size(); ++index) {
    result.push_back(
        to_placed_diagnostic(entries_[index], places[2 * index], places[2 * index + 1], parser));
  }
  if (const std::size_t left = count_ + warning_count_ - entries_.size(); left > 0) {
    const Message note{Code::more_errors,
                       {},
                       fmt::format("{} more {} are not shown", left,
                                   warning_count_ > max_ ? "findings" : "errors"),
                       "--max-errors 0 shows all"};
    result.push_back(to_diagnostic(note, {result.back().place.file}));
  }
  return result;
}

}  // namespace oddsmith::validation
