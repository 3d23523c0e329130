#include "mutations.hpp"

#include <random>
#include <vector>

namespace oddsmith::fuzz {
namespace {

using Spans = std::vector<std::string_view>;
constexpr auto nowhere = std::string_view::npos;

Spans elements_in(std::string_view text) {
  Spans spans;
  std::vector<std::size_t> open;
  for (auto at = text.find('<'); at != nowhere; at = text.find('<', at + 1)) {
    const auto end = text.find('>', at);
    if (end == nowhere) break;
    const char first = text[at + 1];
    if (first != '/') open.push_back(at);
    const bool closes = first == '/' || first == '!' || first == '?' || text[end - 1] == '/';
    if (!closes || open.empty()) continue;
    spans.push_back(text.substr(open.back(), end + 1 - open.back()));
    open.pop_back();
  }
  return spans;
}

Spans values_in(std::string_view text, bool with_names) {
  Spans spans;
  for (auto at = text.find('"'); at != nowhere;) {
    const auto end = text.find('"', at + 1);
    if (end == nowhere) break;
    const auto start = with_names ? std::min(text.rfind(' ', at), at) : at;
    spans.push_back(text.substr(start, end + 1 - start));
    at = text.find('"', end + 1);
  }
  return spans;
}

}  // namespace

std::string mutated(std::string text, std::string_view donor, unsigned seed) {
  std::minstd_rand random(seed);
  const auto kind = random() % 4;
  const auto spans_in = [&](std::string_view whole) {
    return kind < 2 ? elements_in(whole) : values_in(whole, kind == 2);
  };
  const Spans places = spans_in(text);
  const Spans gifts = spans_in(donor);
  if (places.empty() || gifts.empty()) return text;
  const std::string_view place = places[random() % places.size()];
  const std::string_view gift = gifts[random() % gifts.size()];
  const auto start = static_cast<std::size_t>(place.data() - text.data());
  // A value can only be replaced. The others can also be dropped, or get a neighbour.
  const auto way = kind == 3 ? 0 : random() % 4;
  return text.replace(start, way < 2 ? place.size() : 0, way == 1 ? "" : gift);
}

}  // namespace oddsmith::fuzz
