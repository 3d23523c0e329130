#include "analysis/inference/plan.hpp"

namespace oddsmith::inference {
namespace {

/// Pointers, numbers, dates, IDs and languages have few values only by chance.
bool takes_words(const AttributeSpec& attribute, const SpecTable& specs) {
  if (attribute.ident == "n" || attribute.ident.starts_with("xml:")) return false;
  if (!attribute.datatype) return true;
  bool has_other_type = false;
  const auto look_at = [&](const Pattern& each) {
    const auto* data = each.as<term::Data>();
    if (data != nullptr &&
        !is_one_of("string normalizedString token Name NCName NMTOKEN", data->type))
      has_other_type = true;
  };
  for_each_pattern(attribute.datatype->item, look_at);
  for (const std::string_view key : keys_reached_from(attribute.datatype->item, specs)) {
    if (specs.at(key).content) for_each_pattern(*specs.at(key).content, look_at);
  }
  return !has_other_type;
}

/// By the estimate of Good and Turing, the share of values that were seen only once is the chance
/// that the next one is new.
bool are_repeated(const std::map<std::string, std::size_t>& words) {
  std::size_t total = 0;
  std::size_t seen_once = 0;
  for (const auto& [word, count] : words) {
    total += count;
    seen_once += count == 1 ? 1 : 0;
  }
  return 2 * seen_once < total;
}

bool is_number(std::string_view word) {
  return word.find_first_not_of("0123456789.-") == std::string_view::npos;
}

/// Returns no values if the list is to stay as it is.
Counts values_to_keep(const AttributeSpec& attribute, const AttributeUsage& used,
                      const CompiledOdd& odd) {
  if (!used.words || !are_repeated(*used.words) ||
      (used.has_several_words && !attribute.takes_list()) || !takes_words(attribute, odd.specs))
    return {};
  std::map<std::string, std::size_t> words = *used.words;
  if (std::all_of(words.begin(), words.end(),
                  [](const auto& each) { return is_number(each.first); }))
    return {};
  if (const std::string fallback = odd.settings.default_of(attribute); !fallback.empty())
    words.emplace(fallback, 0);
  if (attribute.values && attribute.values->list_type == ValListType::closed) {
    // A value that is forbidden now must not become allowed.
    std::set<std::string> allowed;
    for (const ValueItem& item : attribute.values->items)
      allowed.insert(odd.settings.name_of(item));
    std::erase_if(words, [&](const auto& each) { return !allowed.contains(each.first); });
    if (words.size() == allowed.size()) return {};
  }
  return {words.begin(), words.end()};
}

/// Such an attribute stays on all elements if any uses it, as the TEI means its global ones to.
std::set<ExpandedName> global_attributes(const CorpusUsage& usage, const Vocabulary& draft,
                                         const Plan& plan) {
  std::set<ExpandedName> global;
  for (const auto& [name, used] : usage.elements) {
    for (const auto& entry : used.attributes) global.insert(entry.first);
  }
  for (const auto& entry : usage.elements) {
    const KnownElement* known = draft.find(entry.first);
    if (known == nullptr) continue;
    const auto change = plan.elements.find(std::string(known->spec->key));
    if (change != plan.elements.end() && change->second.mode == Mode::add) continue;
    std::erase_if(global, [&](const ExpandedName& each) {
      return !known->attributes.contains(each) ||
             known->attributes.at(each)->declared_in == known->spec->key;
    });
  }
  return global;
}

}  // namespace

void restrict_attributes(const CorpusUsage& usage, const Vocabulary& draft, Plan& plan) {
  const std::set<ExpandedName> global = global_attributes(usage, draft, plan);
  for (const auto& [element, used] : usage.elements) {
    const KnownElement* known = draft.find(element);
    if (known == nullptr) continue;
    const std::string key(known->spec->key);
    SpecChange& change = plan.elements.try_emplace(key, SpecChange{.ident = key}).first->second;
    for (const auto& [name, attribute] : known->attributes) {
      const AttributeSpec& spec = attribute->spec;
      const AttributeIdent ident = AttributeIdent::of(spec);
      if (const auto found = used.attributes.find(name); found != used.attributes.end()) {
        if (Counts values = values_to_keep(spec, found->second, draft.odd()); !values.empty())
          change.closed.push_back({ident, std::move(values)});
      } else if (!global.contains(name) && spec.usage != Usage::required) {
        change.deleted.push_back(ident);
      }
    }
  }
}

}  // namespace oddsmith::inference
