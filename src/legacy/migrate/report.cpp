#include "legacy/migrate/report.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"

namespace oddsmith::migrate {

bool MigrationReport::Entry::has_room() const {
  constexpr std::size_t for_a_person = 20;
  constexpr std::size_t otherwise = 5;
  return places.size() < (code == Code::needs_a_person ? for_a_person : otherwise);
}

void MigrationReport::Entry::add_place(Place place) {
  const auto is_same_line = [&](const Place& each) {
    return each.line == place.line && each.file == place.file;
  };
  if (place.file.empty() || std::any_of(places.begin(), places.end(), is_same_line)) return;
  has_more_places = !has_room();
  if (has_more_places) return;
  // The lines of one file stand together, and in their order.
  const auto later = std::find_if(places.begin(), places.end(), [&](const Place& each) {
    return each.file == place.file && each.line > place.line;
  });
  places.insert(later, std::move(place));
}

std::string MigrationReport::Entry::summary() const {
  if (is_tally) return fmt::format("{} ({})", text, count);
  std::string whole = subjects.empty()
                          ? text
                          : text + ": " + quoted_list({subjects.begin(), subjects.end()}, "and");
  if (places.size() < 2) return whole;
  const bool is_one_file = std::all_of(places.begin(), places.end(), [&](const Place& each) {
    return each.file == places.front().file;
  });
  std::vector<std::string> others;
  for (std::size_t i = 1; i < places.size(); ++i) {
    const bool names_file = !is_one_file && (i == 1 || places[i].file != places[i - 1].file);
    others.push_back((names_file ? places[i].file + ':' : "") + std::to_string(places[i].line));
  }
  const std::string_view lines = others.size() == 1 ? "on line" : "on lines";
  return fmt::format("{} (also {} {}{})", whole, is_one_file ? lines : "at", join(others, ", "),
                     has_more_places ? fmt::format("; {} times in all", count) : "");
}

MigrationReport::Entry& MigrationReport::entry_for(Code code, std::string text) {
  const auto [found, is_new] = index_.try_emplace({code, text}, entries_.size());
  if (is_new) entries_.push_back({code, std::move(text)});
  return entries_[found->second];
}

void MigrationReport::add(Code code, SourceLocation at, std::string text, std::string subject) {
  Entry& entry = entry_for(code, std::move(text));
  if (!subject.empty()) entry.subjects.insert(std::move(subject));
  if (at.text == nullptr || !entry.locations.emplace(at.text->name, at.offset).second) return;
  ++entry.count;
  if (!entry.has_more_places) entry.add_place(to_place(at));
}

void MigrationReport::add_at(Code code, Place place, std::string text) {
  Entry& entry = entry_for(code, std::move(text));
  ++entry.count;
  entry.add_place(std::move(place));
}

void MigrationReport::count(Code code, std::string text) {
  Entry& entry = entry_for(code, std::move(text));
  entry.is_tally = true;
  ++entry.count;
}

void MigrationReport::append(const MigrationReport& other) {
  for (const Entry& each : other.entries_) {
    Entry& entry = entry_for(each.code, each.text);
    entry.count += each.count;
    entry.is_tally = each.is_tally;
    entry.subjects.insert(each.subjects.begin(), each.subjects.end());
    for (const Place& place : each.places) entry.add_place(place);
    entry.has_more_places = entry.has_more_places || each.has_more_places;
  }
}

std::vector<MigrationReport::Line> MigrationReport::lines() const {
  std::vector<Line> all;
  for (const Entry& each : entries_)
    all.push_back({each.code, each.summary(), each.places.empty() ? Place{} : each.places.front()});
  return all;
}

}  // namespace oddsmith::migrate
