#include "legacy/p4/modifications.hpp"

#include <fmt/core.h>

#include "analysis/compare/compare.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/convert.hpp"
#include "schema/dtd/to_rng.hpp"

namespace oddsmith::p4 {
namespace {

using Kind = Modification::Kind;

/// A reference to what is deleted is dropped, as the Guidelines assume.
RngGrammar translate(const dtd::Dtd& dtd, const dtd::Names& roots, xml::Arena& arena) {
  Diagnostics ignored;
  return to_rng_grammar(prune_undeclared(dtd, ignored), roots, arena);
}

compare::Comparison compare_grammars(RngGrammar before, RngGrammar after) {
  const compare::DerivedSchema standard({.title = "the TEI"}, std::move(before));
  const compare::DerivedSchema modified({.title = "it"}, std::move(after));
  return compare::compare_without_renames(standard.view(), modified.view());
}

compare::Comparison compare_dtds(const dtd::Dtd& before, const dtd::Dtd& after,
                                 const dtd::Names& roots) {
  xml::Arena arena;
  return compare_grammars(translate(before, roots, arena), translate(after, roots, arena));
}

std::string reason_in(const compare::Comparison& comparison) {
  const auto& lost = comparison.only_old.changes;
  const auto& gained = comparison.only_new.changes;
  if (lost.empty() || gained.empty()) return {};
  return fmt::format("it loses {}, and gains {}", lost.front().text, gained.front().text);
}

void rename(dtd::ContentModel& model, const std::map<std::string, std::string>& names) {
  if (const auto found = names.find(model.name); found != names.end()) model.name = found->second;
  for (auto& member : model.members) rename(member, names);
}

std::vector<dtd::AttributeDef> attributes_only_in(const dtd::ElementDecl& element,
                                                  const dtd::ElementDecl& other) {
  std::vector<dtd::AttributeDef> found = element.attributes;
  std::erase_if(found,
                [&](const dtd::AttributeDef& each) { return other.find(each.name) != nullptr; });
  return found;
}

class ModificationClassifier {
 public:
  explicit ModificationClassifier(const P4Customisation& customisation)
      : customisation_(customisation), custom_(customisation.custom) {
    for (const dtd::ElementDecl& element : customisation.renamed_standard.elements) {
      const std::string tei_name = customisation.tei_name_of(element.name);
      const dtd::ElementDecl* own = custom_.find(element.name);
      if (!tei_name.empty())
        tei_names_[element.name] = tei_names_[own == nullptr ? element.name : own->name] = tei_name;
    }
  }

  Modifications run() && {
    for (const dtd::Entity& entity : custom_.entities) {
      if (entity.is_parameter && entity.is_effective && entity.text &&
          customisation_.is_user_written(entity.at))
        add(entity);
    }
    for (const dtd::ElementDecl& element : custom_.elements) {
      const auto& lists = element.attribute_lists;
      const auto own_list = std::find_if(lists.begin(), lists.end(), [&](SourceLocation at) {
        return customisation_.is_user_written(at);
      });
      if (customisation_.is_user_written(element.at) || own_list != lists.end())
        add(element, customisation_.is_user_written(element.at) ? element.at : *own_list);
    }
    add_removed_declarations();
    std::stable_sort(found_.begin(), found_.end(),
                     [](auto& a, auto& b) { return a.kind < b.kind; });
    const dtd::Names roots{"TEI.2", "teiCorpus.2", custom_.root};
    return {std::move(found_),
            compare_dtds(customisation_.standard, with_tei_names(custom_), roots).verdict};
  }

 private:
  dtd::Dtd with_tei_names(dtd::Dtd dtd) const {
    for (dtd::ElementDecl& element : dtd.elements) {
      restore_attribute_names(element);
      if (const auto found = tei_names_.find(element.name); found != tei_names_.end())
        element.name = found->second;
      rename(element.model, tei_names_);
    }
    return dtd;
  }

  void add(const dtd::Entity& entity) {
    const std::string text = normalize_space(entity.text.value_or(""));
    const std::string rest = entity.name.substr(std::min<std::size_t>(2, entity.name.size()));
    const dtd::Entity* standard = customisation_.standard.find_parameter_entity(entity.name);
    if (standard == nullptr || (entity.name.starts_with("TEI.") && entity.name != "TEI.2")) return;
    if (text == normalize_space(standard->text.value_or(""))) return;
    if (customisation_.suppression_of(entity.name) != nullptr) {
      add_deletion(entity.name, entity.at);
      return;
    }
    if (entity.name.starts_with("n.")) {
      const bool clashes =
          customisation_.is_tei_name(text) && custom_.parameter("n." + text) == text;
      found_.push_back({Kind::renamed, fmt::format("{} to {}", rest, text), entity.at,
                        clashes ? Verdict::overlapping : Verdict::renamed,
                        clashes ? fmt::format("'{}' means something else in the TEI", text) : ""});
    } else if (entity.name.starts_with("x.")) {
      found_.push_back(
          {Kind::class_extended,
           fmt::format("{} by {}", rest, join(split_whitespace(replace_all(text, "|", " ")), ", ")),
           entity.at, Verdict::wider});
    } else {
      add_redefinition(entity);
    }
  }

  /// In its own copy of the DTD, a project may simply have cut a declaration out.
  void add_removed_declarations() {
    for (const dtd::ElementDecl& element : customisation_.standard.elements) {
      if (customisation_.suppression_of(element.name) == nullptr) add_deletion(element.name, {});
    }
  }

  /// A deletion takes documents away, unless some element cannot do without what is deleted.
  void add_deletion(const std::string& tei_name, SourceLocation at) {
    const std::string_view given = custom_.parameter("n." + tei_name);
    const std::string name(given.empty() ? tei_name : given);
    if (custom_.find(name) != nullptr || customisation_.standard.find(tei_name) == nullptr) return;
    Modification deletion{Kind::deleted, tei_name, at, Verdict::narrower};
    for (const dtd::ElementDecl& element : custom_.elements) {
      if (!contains(names_in(element.model), name) && !custom_.ignores_case) continue;
      const auto dropped = prune(element.model, [&](const std::string& each) {
                             return declared_.contains(each);
                           }).dropped;
      if (std::none_of(dropped.begin(), dropped.end(),
                       [&](auto& each) { return iequals(each, name); }))
        continue;
      deletion.effect = Verdict::overlapping;
      deletion.reason = fmt::format("'{}' requires it", element.name);
    }
    found_.push_back(std::move(deletion));
  }

  /// An entity such as a.global or paraContent bears on many elements, and may name new ones.
  void add_redefinition(const dtd::Entity& entity) {
    dtd::Dtd unchanged = customisation_.standard;
    dtd::Dtd changed = customisation_.standard_with(entity);
    for (const dtd::ElementDecl& element : custom_.elements) {
      if (!customisation_.tei_name_of(element.name).empty()) continue;
      changed.elements.push_back(element);
      unchanged.elements.push_back(element);
    }
    const compare::Comparison comparison =
        compare_dtds(with_tei_names(unchanged), with_tei_names(changed), {"TEI.2", "teiCorpus.2"});
    found_.push_back({Kind::revised, "the entity " + entity.name, entity.at, comparison.verdict,
                      reason_in(comparison)});
  }

  void add(const dtd::ElementDecl& element, SourceLocation at) {
    const dtd::ElementDecl* original = customisation_.renamed_standard.find(element.name);
    if (original == nullptr || customisation_.is_user_written(original->at) ||
        (!custom_.ignores_case && original->name != element.name)) {
      found_.push_back({Kind::added, element.name, at, Verdict::wider});
      return;
    }
    dtd::ElementDecl revised = element;
    const bool has_renamed = restore_attribute_names(*original, revised, at);
    xml::Arena arena;
    const compare::Comparison comparison = compare_grammars(isolate(*original, element.name, arena),
                                                            isolate(revised, element.name, arena));
    if (has_renamed && comparison.verdict == Verdict::same) return;
    found_.push_back({Kind::revised, element.name, at, comparison.verdict, reason_in(comparison)});
  }

  /// An attribute is renamed if it is gone, and just one new one has its type and default, and no
  /// other that is gone has those. Returns whether there was one.
  bool restore_attribute_names(const dtd::ElementDecl& original, dtd::ElementDecl& revised,
                               SourceLocation at) {
    const auto gone = attributes_only_in(original, revised);
    const auto added = attributes_only_in(revised, original);
    bool has_renamed = false;
    for (const dtd::AttributeDef& old : gone) {
      const auto is_alike = [&](dtd::AttributeDef other) {
        other.name = old.name;
        return other == old;
      };
      if (std::count_if(gone.begin(), gone.end(), is_alike) != 1 ||
          std::count_if(added.begin(), added.end(), is_alike) != 1)
        continue;
      const std::string& name = std::find_if(added.begin(), added.end(), is_alike)->name;
      found_.push_back({Kind::renamed, fmt::format("{}/@{} to {}", revised.name, old.name, name),
                        at, Verdict::renamed});
      old_attribute_names_[{revised.name, name}] = old.name;
      has_renamed = true;
    }
    restore_attribute_names(revised);
    return has_renamed;
  }

  void restore_attribute_names(dtd::ElementDecl& element) const {
    for (dtd::AttributeDef& each : element.attributes) {
      const auto found = old_attribute_names_.find({element.name, each.name});
      if (found != old_attribute_names_.end()) each.name = found->second;
    }
  }

  /// Returns a grammar for one version of an element, in which all its children are empty, even a
  /// child of its own name. A DTD cannot declare a name twice, so the version bears a name that no
  /// other element can have until it is in RELAX NG, which can.
  RngGrammar isolate(dtd::ElementDecl version, const std::string& name, xml::Arena& arena) const {
    constexpr char mark = ' ';
    version.name = name + mark;
    normalize_case(version.model);
    // ANY would let the version contain itself, and not only its empty namesake.
    if (version.content == dtd::ElementDecl::Content::any) {
      version.content = dtd::ElementDecl::Content::model;
      version.model = any_content_model(custom_);
    }
    dtd::Dtd dtd;
    dtd::Names roots{version.name};
    for (const dtd::ElementDecl& each : custom_.elements) {
      dtd.elements.push_back({each.name, dtd::ElementDecl::Content::empty});
      if (each.name != name) roots.push_back(each.name);
    }
    dtd.elements.push_back(std::move(version));
    RngGrammar grammar = translate(dtd, roots, arena);
    for (Definition& definition : grammar.named) {
      std::string_view& local = std::get<term::Element>(definition.pattern.term).names.local;
      if (local.ends_with(mark)) local.remove_suffix(1);
    }
    return grammar;
  }

  void normalize_case(dtd::ContentModel& model) const {
    if (const dtd::ElementDecl* element = custom_.ignores_case ? custom_.find(model.name) : nullptr)
      model.name = element->name;
    for (auto& member : model.members) normalize_case(member);
  }

  static std::set<std::string> names_of(const dtd::Dtd& dtd) {
    std::set<std::string> names;
    for (const dtd::ElementDecl& element : dtd.elements) names.insert(element.name);
    return names;
  }

  const P4Customisation& customisation_;
  const dtd::Dtd& custom_;
  const std::set<std::string> declared_ = names_of(custom_);
  std::map<std::string, std::string> tei_names_;
  std::map<std::pair<std::string, std::string>, std::string> old_attribute_names_;

  std::vector<Modification> found_;
};

}  // namespace

Modifications classify_modifications(const P4Customisation& customisation) {
  return ModificationClassifier(customisation).run();
}

}  // namespace oddsmith::p4
