#include "compile/outside_patterns.hpp"

#include <set>

#include "base/unique_names.hpp"
#include "compile/pattern_names.hpp"
#include "compile/plain_grammar.hpp"

namespace oddsmith::compile {
namespace {

using read::Define;

class Adopter {
 public:
  Adopter(Draft& draft, xml::Store& store, Diagnostics& diagnostics)
      : draft_(draft), store_(store), diagnostics_(diagnostics), names_(draft) {}

  void adopt(std::vector<Define> outside, std::vector<Define> own) {
    for (const auto& spec : draft_.specs) {
      taken_.reserve(std::string(spec.key));
      taken_.reserve(draft_.settings.pattern_name(spec));
    }
    for (const auto& define : outside) claim(define.name);
    for (const auto& define : own) {
      if (!define.name.empty() && !(define.combine && names_.find(define.name))) claim(define.name);
    }
    std::move(own.begin(), own.end(), std::back_inserter(outside));
    std::map<std::string_view, std::vector<Define>> by_name;
    for (auto& define : outside) {
      rename_references(define.pattern);
      if (keys_.contains(define.name)) {
        by_name[define.name].push_back(std::move(define));
      } else {
        extend(std::move(define));
      }
    }
    for (const auto name : order_) add_spec(keys_.at(name), std::move(by_name[name]));
  }

 private:
  /// An outside grammar may use a name that a spec has, and mean something else by it.
  void claim(std::string_view name) {
    if (keys_.contains(name)) return;
    keys_.emplace(name, store_.keep(taken_.claim(std::string(name))));
    order_.push_back(name);
  }

  void rename_references(Pattern& pattern) const {
    for_each_pattern(pattern, [&](Pattern& each) {
      auto* reference = std::get_if<term::Reference>(&each.term);
      if (reference == nullptr || reference->kind != SpecKind::pattern) return;
      if (const auto key = keys_.find(reference->key); key != keys_.end())
        reference->key = key->second;
    });
  }

  void extend(Define define) {
    const auto target = names_.find(define.name);
    if (!target) return draft_.further_starts.push_back(std::move(define.pattern));
    draft_.specs.find(target->key)
        ->extensions.push_back(
            {define.combine.value_or(Connector::alternate), std::move(define.pattern)});
  }

  void add_spec(std::string_view key, std::vector<Define> defines) {
    Spec spec{{.ident = key, .origin = defines.front().origin}, SpecKind::pattern, key};
    spec.content = combine(std::move(defines), diagnostics_);
    draft_.absences.erase(key);
    draft_.specs.put(std::move(spec));
  }

  Draft& draft_;
  xml::Store& store_;
  Diagnostics& diagnostics_;
  PatternNames names_;
  UniqueNames taken_;
  std::map<std::string_view, std::string_view> keys_;
  Words order_;
};

/// A define that combines with nothing adds to nothing: its name is probably a slip.
void check_combinations(const Draft& draft, const std::vector<Define>& outside,
                        const std::vector<Define>& own, Diagnostics& diagnostics) {
  const PatternNames names(draft);
  std::multiset<std::string_view> defined;
  for (const auto* list : {&outside, &own}) {
    for (const auto& define : *list) defined.insert(define.name);
  }
  for (const auto& define : own) {
    if (!define.combine || define.name.empty() || defined.count(define.name) > 1 ||
        names.find(define.name))
      continue;
    const std::string_view prefix = draft.settings.prefix;
    diagnostics.warning(
        {"unknown-name", define.origin->value_position("name"),
         fmt::format("there is no pattern '{}' to combine with", define.name),
         draft.hint_for(define.name.substr(define.name.starts_with(prefix) ? prefix.size() : 0),
                        SpecKind::pattern)});
  }
}

}  // namespace

void add_outside_patterns(Draft& draft, std::vector<Define> outside, std::vector<Define> own,
                          xml::Store& store, Diagnostics& diagnostics) {
  if (outside.empty() && own.empty()) return;
  check_combinations(draft, outside, own, diagnostics);
  Adopter(draft, store, diagnostics).adopt(std::move(outside), std::move(own));
}

}  // namespace oddsmith::compile
