#include "analysis/type_inclusion/samples.hpp"

#include <fmt/core.h>

#include "analysis/type_inclusion/approximations.hpp"
#include "analysis/type_inclusion/lexical_space.hpp"
#include "analysis/type_inclusion/subtypes.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/datatypes/simple_type.hpp"

namespace oddsmith::type_inclusion {
namespace {

using grammar::Kind;
using grammar::SimplePattern;
using Samples = std::vector<std::string>;

/// A sample stands in a document that declares no prefix for it.
class BareContext : public datatypes::ValueContext {
  std::optional<std::string_view> namespace_of(std::string_view prefix) const override {
    if (prefix.empty()) return "";
    return prefix == "xml" ? std::optional(ns::xml) : std::nullopt;
  }
};

void add_type_samples(std::string_view type, Samples& samples) {
  const std::string_view all = lexical_space_of(type).samples;
  for (std::size_t start = 0, end = 0; end != all.size(); start = end + 1) {
    end = std::min(all.find('|', start), all.size());
    samples.emplace_back(all.substr(start, end - start));
  }
}

void add_neighbours(std::string_view text, Samples& samples) {
  samples.emplace_back(trim(text));
  const auto value = datatypes::find_type("double")->parse(text);
  if (!value) return;
  const auto number = static_cast<double>(value->number);
  for (const double step : {1.0, -1.0, 0.5, -0.5, 0.001, -0.001})
    samples.push_back(fmt::format("{}", number + step));
}

void add_facet_samples(const Facet& facet, Samples& samples) {
  constexpr double longest = 100'000;
  if (facet.name == "pattern") return;
  if (datatypes::is_bound(facet.name)) {
    add_neighbours(facet.value, samples);
    return;
  }
  const auto number = datatypes::find_type("double")->parse(facet.value).value().number;
  const auto count = static_cast<std::size_t>(std::min(number, longest));
  for (const std::size_t length : {count, count + 1, std::max<std::size_t>(count, 1) - 1}) {
    samples.emplace_back(length, facet.name == "totalDigits" ? '1' : 'a');
    if (facet.name == "fractionDigits") samples.back() = "0." + std::string(length, '1');
  }
}

void add_leaf_samples(const SimplePattern& leaf, Samples& samples) {
  const datatypes::BuiltInType& type = type_of(leaf);
  if (const auto* value = leaf.leaf->as<term::Value>()) {
    const std::string text = type.normalized(value->text);
    samples.push_back(text);
    if (is_textual(type)) return;
    samples.insert(samples.end(), {'0' + text, text + ".0", text + '0'});
  }
  add_type_samples(type.name, samples);
  for (const auto& facet : facets_of(leaf)) add_facet_samples(facet, samples);
  if (!type.range) return;
  for (const auto bound : {type.range->min, type.range->max}) {
    if (!bound.empty() && bound != "0") samples.emplace_back(bound);
  }
}

/// Returns the fewest words that a list needs, each the first sample of its kind.
std::string shortest_list(const SimplePattern* node) {
  if (node->nullable) return {};
  if (!is_compound(*node)) return samples_of(node).front();
  std::string first = shortest_list(node->first);
  return node->kind == Kind::group ? normalize_space(first + ' ' + shortest_list(node->second))
                                   : first;
}

void add_list_samples(const SimplePattern* items, Samples& samples) {
  constexpr std::size_t max_repeated = 40;
  constexpr int longest = 8;
  const Samples singles = samples_of(items);
  samples.push_back(shortest_list(items));
  samples.insert(samples.end(), singles.begin(), singles.end());
  for (const auto& word : std::span(singles).first(std::min(singles.size(), max_repeated))) {
    std::string list = word;
    for (int count = 2; count <= longest; ++count) samples.push_back(list.append(" ").append(word));
  }
}

}  // namespace

std::vector<std::string> samples_of(const SimplePattern* pattern) {
  Samples samples;
  std::unordered_set<const SimplePattern*> seen;
  grammar::for_each_leaf(pattern, [&](const SimplePattern& leaf) {
    if (!seen.insert(&leaf).second) return;
    if (leaf.kind == Kind::text) {
      add_type_samples("string", samples);
      return;
    }
    if (leaf.kind == Kind::list) {
      add_list_samples(leaf.first, samples);
      return;
    }
    add_leaf_samples(leaf, samples);
    if (leaf.first == nullptr) return;
    for (auto& excepted : samples_of(leaf.first)) samples.push_back(std::move(excepted));
  });
  samples.emplace_back();
  return samples;
}

bool ValueOracle::allows(const SimplePattern* pattern, std::string_view text) {
  return derivatives_.allows(pattern, text, BareContext());
}

const SearchResult& ValueOracle::example(const SimplePattern* pattern) {
  const auto [entry, is_new] = examples_.try_emplace(pattern);
  if (is_new) entry->second = find_example(pattern);
  return entry->second;
}

SearchResult ValueOracle::find_example(const SimplePattern* pattern) {
  if (pattern->kind == Kind::value && is_textual(type_of(*pattern)))
    return {samples_of(pattern).front()};
  for (auto& text : samples_of(pattern)) {
    if (allows(pattern, text)) return {std::move(text)};
  }
  return languages_.find(over_approximation(pattern, languages_),
                         [&](auto& text) { return allows(pattern, text); });
}

}  // namespace oddsmith::type_inclusion
