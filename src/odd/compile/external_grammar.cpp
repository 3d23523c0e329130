#include "odd/compile/external_grammar.hpp"

#include <set>

#include "core/base/unique_names.hpp"
#include "odd/compile/pattern_names.hpp"
#include "odd/compile/standalone_rng.hpp"

namespace oddsmith::compile {
namespace {

using read::Define;

class DefineImporter {
 public:
  DefineImporter(WorkingSchema& working, xml::Arena& arena, Diagnostics& diagnostics)
      : working_(working), arena_(arena), diagnostics_(diagnostics), names_(working) {}

  void import_defines(std::vector<Define> external, std::vector<Define> own) {
    for (const auto& spec : working_.specs) {
      taken_.reserve(std::string(spec.key));
      taken_.reserve(working_.settings.pattern_name(spec));
    }
    for (const auto& define : external) rename_on_clash(define.name);
    for (const auto& define : own) {
      if (!define.name.empty() && !(define.combine && names_.find(define.name)))
        rename_on_clash(define.name);
    }
    std::move(own.begin(), own.end(), std::back_inserter(external));
    std::map<std::string_view, std::vector<Define>> by_name;
    for (auto& define : external) {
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
  /// An external grammar may use a name that a spec has, and mean something else by it.
  void rename_on_clash(std::string_view name) {
    if (keys_.contains(name)) return;
    keys_.emplace(name, arena_.save(taken_.make_unique_name(std::string(name))));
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
    if (!target) {
      working_.extra_start_patterns.push_back(std::move(define.pattern));
      return;
    }
    working_.specs.find(target->key)
        ->extensions.push_back(
            {define.combine.value_or(Connector::alternate), std::move(define.pattern)});
  }

  void add_spec(std::string_view key, std::vector<Define> defines) {
    Spec spec{{.ident = key, .origin = defines.front().origin}, SpecKind::pattern, key};
    spec.content = combine(std::move(defines), diagnostics_);
    working_.exclusions.erase(key);
    working_.specs.put(std::move(spec));
  }

  WorkingSchema& working_;
  xml::Arena& arena_;
  Diagnostics& diagnostics_;
  PatternNames names_;
  UniqueNames taken_;
  std::map<std::string_view, std::string_view> keys_;
  StringViews order_;
};

/// A define that combines with nothing adds to nothing: its name is probably a mistake.
void check_combinations(const WorkingSchema& working, const std::vector<Define>& external,
                        const std::vector<Define>& own, Diagnostics& diagnostics) {
  const PatternNames names(working);
  std::multiset<std::string_view> defined;
  for (const auto* list : {&external, &own}) {
    for (const auto& define : *list) defined.insert(define.name);
  }
  for (const auto& define : own) {
    if (!define.combine || define.name.empty() || defined.count(define.name) > 1 ||
        names.find(define.name))
      continue;
    const std::string_view prefix = working.settings.prefix;
    Hint hint = working.hint_for(
        define.name.substr(define.name.starts_with(prefix) ? prefix.size() : 0), SpecKind::pattern);
    if (hint.correction && define.name.starts_with(prefix))
      hint.correction = {std::string(define.name), std::string(prefix) + hint.correction->meant};
    diagnostics.add({Code::unknown_name, define.origin->value_location("name"),
                     fmt::format("there is no pattern '{}' to combine with", define.name),
                     std::move(hint)});
  }
}

}  // namespace

void add_external_patterns(WorkingSchema& working, std::vector<Define> external,
                           std::vector<Define> own, xml::Arena& arena, Diagnostics& diagnostics) {
  if (external.empty() && own.empty()) return;
  check_combinations(working, external, own, diagnostics);
  DefineImporter(working, arena, diagnostics).import_defines(std::move(external), std::move(own));
}

}  // namespace oddsmith::compile
