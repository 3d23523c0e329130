#include "odd/compile/select.hpp"

#include <unordered_map>

#include "core/diagnostics/suggestions.hpp"
#include "odd/compile/chain.hpp"

namespace oddsmith::compile {
namespace {

bool admits(const Selection& selection, std::string_view name) {
  return contains(selection.names, name) == selection.includes_names;
}

SourceLocation location_of_listed(const Selection& selection, std::string_view name) {
  return selection.origin->value_location(selection.includes_names ? "include" : "except", name);
}

void keep_admitted(AttributeList& list, const Selection& selection) {
  for (auto& entry : list.entries) {
    if (auto* nested = std::get_if<AttributeList>(&entry)) keep_admitted(*nested, selection);
  }
  std::erase_if(list.entries, [&](const auto& entry) {
    const auto* attribute = std::get_if<AttributeSpec>(&entry);
    return attribute != nullptr && !admits(selection, attribute->ident);
  });
}

bool has_no_module(const Spec& spec) {
  return spec.module.empty() && spec.kind != SpecKind::module && spec.kind != SpecKind::pattern;
}

StringViews module_names(const SpecTable& specs) {
  StringViews names;
  for (const auto& spec : specs) {
    const std::string_view name = spec.kind == SpecKind::module ? spec.ident : spec.module;
    if (!name.empty() && !contains(names, name)) names.push_back(name);
  }
  return names;
}

Hint hint_for_module(std::string_view key, const SpecTable& source) {
  if (key.starts_with("MEI") && source.find("MEI", SpecKind::module) == nullptr)
    return R"(to build on MEI, give the schemaSpec source="mei:5.1")";
  const StringViews names = module_names(source);
  std::string otherwise;
  if (const Spec* other = source.find(key)) {
    otherwise = fmt::format("the {} '{}' is in module {}", kind_name(other->kind), other->ident,
                            other->module);
  } else if (names.empty()) {
    otherwise = "it has no modules; select its elements with <elementRef key=\"...\"/>";
  } else {
    otherwise = "it has " + quoted_list(names, "and");
  }
  return did_you_mean(key, names, otherwise);
}

class Selector {
 public:
  Selector(const Customisation& customisation, Diagnostics& diagnostics)
      : customisation_(customisation), diagnostics_(diagnostics) {
    working_.settings = customisation.settings;
  }

  void apply(const Selection& selection, const SpecSet& source) {
    if (!contains(sources_, &source)) sources_.push_back(&source);
    if (selection.kind == SpecKind::module) {
      select_module(selection, source);
    } else {
      select_one(selection, source.specs);
    }
  }

  /// Specs keep the order of their sources, whatever the order in which they were asked for.
  WorkingSchema finish() && {
    for (const SpecSet* source : sources_) {
      for (const auto& spec : source->specs) take(spec, *source);
      inherit_settings(*source);
      for (const auto* each : {&source->earlier_exclusions, &source->exclusions})
        working_.earlier_exclusions.insert(each->begin(), each->end());
    }
    std::erase_if(working_.exclusions,
                  [&](const auto& entry) { return working_.specs.find(entry.first) != nullptr; });
    return std::move(working_);
  }

 private:
  struct Choice {
    const Spec* spec;
    const Selection* selection;
  };

  /// A source is sorted into modules once, since an ODD may select hundreds of them.
  const std::vector<const Spec*>& specs_of_module(std::string_view key, const SpecSet& source) {
    const auto [entry, is_new] = specs_by_module_.try_emplace(&source);
    if (is_new) {
      const std::string derived = derived_module(source.settings);
      for (const Spec& spec : source.specs) {
        entry->second[std::string(spec.module)].push_back(&spec);
        if (has_no_module(spec) && spec.module != derived) entry->second[derived].push_back(&spec);
      }
    }
    return entry->second[std::string(key)];
  }

  void select_module(const Selection& selection, const SpecSet& spec_set) {
    const SpecTable& source = spec_set.specs;
    sources_of_modules_.insert(&spec_set);
    StringViews names;
    for (const Spec* each : specs_of_module(selection.key, spec_set)) {
      const Spec& spec = *each;
      names.push_back(spec.ident);
      // An include list names elements; the classes and macros of the module come anyway.
      if (admits(selection, spec.ident) ||
          (selection.includes_names && spec.kind != SpecKind::element)) {
        chosen_.try_emplace(spec.key, Choice{&spec, &selection});
      } else {
        const auto cause = selection.includes_names ? Exclusion::Reason::not_included
                                                    : Exclusion::Reason::excepted;
        working_.exclusions.emplace(
            spec.key, Exclusion{cause, spec.kind, spec.module, selection.origin, spec.origin});
      }
    }
    const Spec* module = source.find(selection.key, SpecKind::module);
    if (module != nullptr) modules_.push_back(module);
    if (module == nullptr && names.empty()) {
      report_no_module(selection, source);
      return;
    }
    for (const auto name : selection.names) {
      if (!contains(names, name)) report_not_in_module(selection, name, names, source);
    }
  }

  void select_one(const Selection& selection, const SpecTable& source) {
    const Spec* spec = source.find_named(selection.key);
    if (spec == nullptr || !kinds_compatible(spec->kind, selection.kind)) {
      if (declares(&Spec::ident, selection.key)) return;
      diagnostics_.add(
          {Code::unknown_name, selection.origin->value_location("key"),
           fmt::format("the source has no {} '{}'", kind_name(selection.kind), selection.key),
           did_you_mean(selection.key, source.idents(selection.kind))});
      return;
    }
    chosen_.insert_or_assign(spec->key, Choice{spec, &selection});
    if (const Spec* module = source.find(spec->module, SpecKind::module))
      modules_.push_back(module);
    StringViews names;
    for_each_entry<AttributeSpec>(spec->attribute_list,
                                  [&](auto& each) { names.push_back(each.ident); });
    for (const auto name : selection.names) {
      if (contains(names, name)) continue;
      diagnostics_.add({Code::unknown_name, location_of_listed(selection, name),
                        fmt::format("'{}' declares no attribute '{}'", spec->ident, name),
                        did_you_mean(name, names)});
    }
  }

  void take(const Spec& spec, const SpecSet& source) {
    if (spec.kind == SpecKind::module || spec.kind == SpecKind::pattern) {
      if (spec.kind == SpecKind::pattern || contains(modules_, &spec)) working_.specs.put(spec);
      return;
    }
    const auto choice = chosen_.find(spec.key);
    if (choice == chosen_.end()) {
      working_.exclusions.emplace(spec.key, Exclusion{Exclusion::Reason::module_left_out, spec.kind,
                                                      spec.module, nullptr, spec.origin});
      if (has_no_module(spec) && sources_of_modules_.contains(&source))
        working_.moduleless.push_back(&spec);
    } else if (choice->second.spec == &spec) {
      const Selection& selection = *choice->second.selection;
      Spec& taken = working_.specs.put(spec);
      taken.selected_by = selection.origin;
      check_not_excepted(spec, selection);
      if (!taken.ns && spec.kind == SpecKind::element && keeps_namespace(source))
        taken.ns = source.settings.default_namespace();
      if (selection.kind == SpecKind::module) return;
      if (selection.includes_names || !selection.names.empty()) working_.originals.put(taken);
      keep_admitted(taken.attribute_list, selection);
    }
  }

  void check_not_excepted(const Spec& spec, const Selection& selection) {
    const Exclusion* exclusion = working_.find_exclusion(spec.key);
    if (exclusion == nullptr || exclusion->reason != Exclusion::Reason::excepted ||
        selection.kind != SpecKind::module || selection.includes_names)
      return;
    diagnostics_.add({Code::ignored, exclusion->location(spec.ident),
                      fmt::format("'{}' is still in the schema", spec.ident),
                      "join the two lists in one moduleRef", selection.origin->location(),
                      "this one selects it"});
  }

  /// The schema's namespace is that of its first source, unless it names one. A further source
  /// with another namespace keeps that.
  bool keeps_namespace(const SpecSet& source) const {
    return source.settings.default_namespace() != sources_.front()->settings.default_namespace();
  }

  void inherit_settings(const SpecSet& source) {
    SchemaSpec& settings = working_.settings;
    if (!settings.ns) settings.ns = sources_.front()->settings.ns;
    if (!settings.default_exceptions)
      settings.default_exceptions = source.settings.default_exceptions;
    if (!settings.start && working_.specs.find("TEI") == nullptr)
      settings.start = source.settings.start;
    for (const xml::Node* declaration : source.constraint_declarations) {
      working_.constraint_declarations.push_back(declaration);
    }
    for (const Constraint& each : source.constraints) working_.source_constraints.push_back({each});
    for (const SourceConstraint& each : source.source_constraints)
      working_.source_constraints.push_back({each.constraint, true});
  }

  bool declares(std::string_view Spec::*field, std::string_view value) const {
    return std::any_of(
        customisation_.specs.begin(), customisation_.specs.end(),
        [&](const Spec& spec) { return spec.mode == Mode::add && spec.*field == value; });
  }

  void report_no_module(const Selection& selection, const SpecTable& source) {
    if (declares(&Spec::module, selection.key)) return;
    diagnostics_.add({Code::unknown_module, selection.origin->value_location("key"),
                      fmt::format("the source has no module '{}'", selection.key),
                      hint_for_module(selection.key, source)});
  }

  void report_not_in_module(const Selection& selection, std::string_view name,
                            const StringViews& names, const SpecTable& source) {
    const Spec* elsewhere = source.find(name);
    diagnostics_.add(
        {Code::unknown_name, location_of_listed(selection, name),
         fmt::format("no element '{}' in module {}", name, selection.key),
         elsewhere != nullptr
             ? fmt::format("'{}' is in module {}", name, elsewhere->module)
             : did_you_mean(name, names, did_you_mean(name, source.idents(SpecKind::element)))});
  }

  const Customisation& customisation_;
  Diagnostics& diagnostics_;
  WorkingSchema working_;
  std::vector<const SpecSet*> sources_;
  std::set<const SpecSet*> sources_of_modules_;
  std::map<const SpecSet*, std::map<std::string, std::vector<const Spec*>>> specs_by_module_;
  std::vector<const Spec*> modules_;
  std::unordered_map<std::string_view, Choice> chosen_;
};

}  // namespace

WorkingSchema select(const Customisation& customisation, const FindSource& find_source,
                     Diagnostics& diagnostics) {
  Selector selector(customisation, diagnostics);
  for (const auto& selection : customisation.selections) {
    if (const SpecSet* source = find_source(selection)) selector.apply(selection, *source);
  }
  return std::move(selector).finish();
}

}  // namespace oddsmith::compile
