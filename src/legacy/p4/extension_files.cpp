#include "legacy/p4/extension_files.hpp"

#include <fmt/core.h>

#include "legacy/dtd_import/unexpanded.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/convert.hpp"
#include "schema/dtd/layout.hpp"
#include "schema/dtd/print.hpp"

namespace oddsmith::p4 {
namespace {

using NameSet = std::set<std::string>;

dtd::Dtd pruned(dtd::Dtd dtd) {
  Diagnostics ignored;
  return prune_undeclared(std::move(dtd), ignored);
}

template <class Range>
bool are_same_members(const Range& a, const Range& b) {
  return std::is_permutation(a.begin(), a.end(), b.begin(), b.end());
}

bool is_same_attribute(dtd::AttributeDef a, const dtd::AttributeDef& b) {
  if (are_same_members(a.values, b.values)) a.values = b.values;
  return a == b;
}

bool has_same_content(const dtd::ElementDecl& a, const dtd::ElementDecl& b) {
  return a.content == b.content && are_same_members(a.inclusions, b.inclusions) &&
         are_same_members(a.exclusions, b.exclusions) && are_equivalent(a.model, b.model);
}

/// The documents may leave out any tag that the edited DTD lets them.
bool can_stand_for(const dtd::ElementDecl& standard, const dtd::ElementDecl& edited) {
  return has_same_content(standard, edited) &&
         (standard.may_omit_start || !edited.may_omit_start) &&
         (standard.may_omit_end || !edited.may_omit_end) &&
         std::is_permutation(standard.attributes.begin(), standard.attributes.end(),
                             edited.attributes.begin(), edited.attributes.end(), is_same_attribute);
}

/// Returns the attributes that most elements have.
std::vector<dtd::AttributeDef> global_attributes(const dtd::Dtd& dtd) {
  std::vector<dtd::AttributeDef> global;
  std::map<std::string, std::size_t> counts;
  for (const dtd::ElementDecl& element : dtd.elements) {
    for (const dtd::AttributeDef& each : element.attributes) {
      if (++counts[as_text(each, dtd.syntax)] == dtd.elements.size() * 3 / 4 + 1)
        global.push_back(each);
    }
  }
  return global;
}

/// Maps each name to those of the elements `among` that may contain it.
std::map<std::string, NameSet> parents_in(const dtd::Dtd& dtd, const NameSet& among) {
  std::map<std::string, NameSet> parents;
  for (const dtd::ElementDecl& each : dtd.elements) {
    if (!among.contains(each.name)) continue;
    for_each_model(each.model,
                   [&](const dtd::ContentModel& part) { parents[part.name].insert(each.name); });
    for (const std::string& name : each.inclusions) parents[name].insert(each.name);
  }
  return parents;
}

/// Returns how many more of the `offered` parents are wanted than not, or 0 if one is present.
std::ptrdiff_t gain_from(const NameSet& offered, const NameSet& wanted, const NameSet& present) {
  std::ptrdiff_t gain = 0;
  for (const std::string& parent : offered) {
    if (present.contains(parent)) return 0;
    gain += wanted.contains(parent) ? 1 : -1;
  }
  return gain;
}

std::string parameter_entity(std::string_view name, std::string_view text) {
  return fmt::format("<!ENTITY % {} '{}'>\n", name, replace_all(text, "'", "&#39;"));
}

/// Derives the files for one choice of tag sets.
class Derivation {
 public:
  Derivation(const dtd::Dtd& edited, TagSetSelection selection, xml::ResourceLoader& loader)
      : edited_(edited), loader_(loader), files_{std::move(selection)} {}

  /// An element that the TEI has is better than a new one, even if it must be revised.
  std::size_t cost() const { return files_.revised.size() + 2 * files_.added.size(); }
  const ExtensionFiles& outline() const { return files_; }

  /// Returns false, with little work, if these tag sets have none of the `wanted` elements. Throws
  /// DiagnosticError if P4 does not parse with them.
  bool plan(const dtd::Names* wanted) {
    const sgml::ParseResult plain = parse("");
    if (!plain.errors.empty()) {
      Message error = plain.errors.front();
      if (error.hint.empty() && edited_.syntax == dtd::Syntax::sgml)
        error.hint =
            "P4 may need more than your SGML declaration allows; migrate to XML first, and give "
            "the flat DTD";
      throw DiagnosticError(error);
    }
    if (wanted != nullptr &&
        std::none_of(wanted->begin(), wanted->end(),
                     [&](const std::string& name) { return plain.dtd.find(name) != nullptr; }))
      return false;
    match_names(plain.dtd);
    extend_classes(plain.dtd);
    set_global_attributes(plain.dtd);
    dtd::Dtd standard = parse(deletions_ + renamings_ + classes_).dtd;
    const std::size_t standard_count = standard.elements.size();
    for (const std::string& name : files_.added) standard.elements.push_back(*edited_.find(name));
    standard_ = pruned(std::move(standard));
    standard_.elements.resize(standard_count);
    for (const dtd::ElementDecl& each : edited_.elements) {
      if (!kept_.contains(each.name)) continue;
      const dtd::ElementDecl* original = standard_.find(each.name);
      if (original == nullptr || !can_stand_for(*original, each))
        files_.revised.push_back(each.name);
    }
    return true;
  }

  ExtensionFiles write() && {
    write_files(standard_);
    return std::move(files_);
  }

 private:
  sgml::ParseResult parse(std::string_view declarations) {
    return sgml::parse(
        with_declarations(input_for(files_.selection, edited_.syntax, loader_), declarations),
        loader_, arena_);
  }

  const dtd::ElementDecl* namesake_of(const dtd::ElementDecl& standard) const {
    const dtd::ElementDecl* found = edited_.find(standard.name);
    return found != nullptr && (edited_.ignores_case || found->name == standard.name) ? found
                                                                                      : nullptr;
  }

  /// An element beside its TEIform is a new kind of that, and no renaming.
  const dtd::ElementDecl* counterpart_of(const dtd::ElementDecl& standard) const {
    if (const dtd::ElementDecl* namesake = namesake_of(standard)) return namesake;
    for (const dtd::ElementDecl& each : edited_.elements) {
      const dtd::AttributeDef* form = each.find("TEIform");
      if (form != nullptr && form->default_value == standard.name &&
          !tei_names_.contains(each.name))
        return &each;
    }
    return nullptr;
  }

  void match_names(const dtd::Dtd& plain) {
    for (const dtd::ElementDecl& standard : plain.elements) {
      if (const dtd::ElementDecl* own = namesake_of(standard))
        tei_names_[own->name] = standard.name;
    }
    for (const dtd::ElementDecl& standard : plain.elements) {
      const dtd::ElementDecl* own = counterpart_of(standard);
      if (own == nullptr) {
        files_.deleted.push_back(standard.name);
        deletions_ += parameter_entity(standard.name, "IGNORE");
        continue;
      }
      tei_names_[own->name] = standard.name;
      kept_.insert(own->name);
      if (own->name == standard.name) continue;
      files_.renamed.push_back(fmt::format("{} to {}", standard.name, own->name));
      renamings_ += parameter_entity("n." + standard.name, own->name);
    }
    for (const dtd::ElementDecl& each : edited_.elements) {
      if (!kept_.contains(each.name)) files_.added.push_back(each.name);
    }
  }

  /// A probe in each class, which has the name of its entity in capitals, shows which elements
  /// refer to that class.
  std::map<std::string, NameSet> parents_with_probes(const NameSet& classes) {
    std::string probes;
    for (const std::string& name : classes)
      probes += parameter_entity(name, ascii_upper(name) + " |");
    return parents_in(parse(deletions_ + renamings_ + probes).dtd, kept_);
  }

  /// An element joins a class if that spares more revisions than it causes. It may not come twice
  /// into one model, and the TEI's models name some elements that no tag set declares.
  void extend_classes(const dtd::Dtd& plain) {
    if (files_.added.empty()) return;
    NameSet classes;
    for (const dtd::Entity& entity : plain.entities) {
      if (entity.is_parameter && entity.name.starts_with("x.")) classes.insert(entity.name);
    }
    std::map<std::string, NameSet> in_standard = parents_with_probes(classes);
    std::map<std::string, NameSet> in_edited = parents_in(edited_, kept_);
    std::map<std::string, std::string> members;
    for (const std::string& name : files_.added) {
      NameSet& present = in_standard[name];
      const auto gain = [&](const std::string& each) {
        return gain_from(in_standard[ascii_upper(each)], in_edited[name], present);
      };
      for (;;) {
        const auto best = std::max_element(classes.begin(), classes.end(),
                                           [&](auto& a, auto& b) { return gain(a) < gain(b); });
        if (best == classes.end() || gain(*best) <= 0) break;
        members[*best] += name + " | ";
        present.merge(NameSet(in_standard[ascii_upper(*best)]));
      }
    }
    for (const auto& [name, text] : members) classes_ += parameter_entity(name, trim(text));
  }

  void set_global_attributes(const dtd::Dtd& plain) {
    global_ = global_attributes(edited_);
    if (are_same_members(global_, global_attributes(plain))) return;
    std::string text;
    for (const dtd::AttributeDef& each : global_) text += "\n    " + as_text(each, edited_.syntax);
    classes_ += parameter_entity("a.global", replace_all(text, "%", "&#38;#37;"));
  }

  /// Where the TEI says the same with its entities, that is shorter and follows its classes.
  std::string content_of(const dtd::ElementDecl& element, const dtd::Dtd& standard) const {
    std::string text = content_text(element);
    if (!element.exclusions.empty()) text += " -(" + join(element.exclusions, " | ") + ')';
    if (!element.inclusions.empty()) text += " +(" + join(element.inclusions, " | ") + ')';
    for (const dtd::ElementDecl& other : standard.elements) {
      const dtd::Tokens tokens = dtd_import::declaration_at(other.at);
      const auto flags = std::find_if(tokens.begin(), tokens.end(), [](const dtd::Token& each) {
        return each.text.starts_with("%om.");
      });
      if (flags == tokens.end()) continue;
      std::string written =
          normalize_space(text_of(tokens, static_cast<std::size_t>(flags - tokens.begin()) + 1));
      if (written.size() < text.size() && (other.name == element.name || !contains(written, '(')) &&
          has_same_content(other, element))
        text = std::move(written);
    }
    return text;
  }

  std::string declaration_of(const dtd::ElementDecl& element, const dtd::Dtd& standard) const {
    const bool has_global =
        !global_.empty() && std::all_of(global_.begin(), global_.end(), [&](auto& each) {
          return contains(element.attributes, each);
        });
    std::string attributes = has_global ? "\n    %a.global;" : "";
    for (const dtd::AttributeDef& each : element.attributes) {
      if (!has_global || !contains(global_, each))
        attributes += "\n    " + as_text(each, edited_.syntax);
    }
    const std::string flags = edited_.syntax == dtd::Syntax::sgml ? omission_text(element) : "";
    return dtd::fill_lines(fmt::format("<!ELEMENT {} {}{}>", element.name, flags,
                                       content_of(element, standard))) +
           '\n' +
           (attributes.empty() ? "" : fmt::format("<!ATTLIST {}{}>\n", element.name, attributes));
  }

  std::string entities_and_notations(const dtd::Dtd& standard) const {
    std::string text;
    for (const dtd::Notation& each : edited_.notations) {
      if (std::none_of(standard.notations.begin(), standard.notations.end(), [&](auto& other) {
            return standard.ignores_case ? iequals(other.name, each.name) : other.name == each.name;
          }))
        text += as_text(each, edited_.syntax) + '\n';
    }
    text += general_entities_of(edited_);
    return text.empty()
               ? text
               : "\n<!-- The following notations and general entities are declared -->\n" + text;
  }

  void write_files(const dtd::Dtd& standard) {
    std::string suppressions;
    std::string added;
    std::string revised;
    for (const std::string& name : files_.added)
      added += '\n' + declaration_of(*edited_.find(name), standard);
    for (const std::string& name : files_.revised) {
      revised += '\n' + declaration_of(*edited_.find(name), standard);
      suppressions += parameter_entity(tei_names_.at(name), "IGNORE");
    }

    files_.entities = fmt::format(
        "<!-- The following elements are deleted -->\n{}\n"
        "<!-- The following elements are renamed -->\n{}\n"
        "<!-- The following classes are extended -->\n{}\n"
        "<!-- The following elements are revised -->\n{}",
        deletions_, renamings_, classes_, suppressions);
    files_.elements = fmt::format(
        "<!-- The following declarations define new extensions -->\n{}\n"
        "<!-- The following declarations define revised tags -->\n{}{}",
        added, revised, entities_and_notations(standard));
  }

  const dtd::Dtd& edited_;
  xml::ResourceLoader& loader_;
  xml::Arena arena_;
  ExtensionFiles files_;
  dtd::Dtd standard_;  ///< This is P4 with the deletions, the names and the classes.
  std::map<std::string, std::string> tei_names_;
  NameSet kept_;  ///< These elements of the edited DTD are the TEI's.
  std::vector<dtd::AttributeDef> global_;
  std::string deletions_;
  std::string renamings_;
  std::string classes_;
};

/// Returns the selections that have one more base.
std::vector<TagSetSelection> with_base(const TagSetSelection& selection, std::string_view base) {
  std::vector<TagSetSelection> selections(3, selection);
  selections[0].bases = {std::string(base)};
  for (const auto& [index, combined] : {std::pair{1U, "mixed"}, {2U, "general"}}) {
    dtd::Names& bases = selections[index].bases;
    std::erase_if(bases, [](const std::string& each) { return is_one_of("mixed general", each); });
    bases.insert(bases.end(), {std::string(base), combined});
  }
  return selections;
}

}  // namespace

ExtensionFiles derive_extension_files(const sgml::ParseResult& edited, const std::string& driver,
                                      xml::ResourceLoader& loader) {
  dtd::Dtd dtd = pruned(edited.dtd);
  const bool has_selection = is_modular(dtd);
  dtd.forget_entities_of(edited.document);
  TagSetSelection first =
      has_selection ? selection_of(edited) : TagSetSelection{.bases = {"prose"}};
  first.driver = driver;
  auto best = std::make_unique<Derivation>(dtd, first, loader);
  best->plan(nullptr);
  if (contains(best->outline().deleted, "teiHeader"))
    throw DiagnosticError(edited.doctype, Code::not_p4,
                          "this DTD was not made from that of the TEI",
                          "'oddsmith import' makes an ODD of any DTD");
  if (has_selection) return std::move(*best).write();
  const auto consider = [&](TagSetSelection selection, std::size_t least_gain) {
    auto other = std::make_unique<Derivation>(dtd, std::move(selection), loader);
    try {
      if (other->plan(&best->outline().added) && other->cost() + least_gain <= best->cost())
        best = std::move(other);
    } catch (const DiagnosticError&) {
      // P4 cannot combine all of its tag sets.
    }
  };
  for (const auto name : split_whitespace(additional_sets)) {
    TagSetSelection more = best->outline().selection;
    more.additions.emplace_back(name);
    consider(std::move(more), 1);
  }
  // One element is no reason for another base. TEI Lite has its own eg, as dictionaries do.
  for (const auto name : split_whitespace(single_bases)) {
    if (name == "prose") continue;
    for (TagSetSelection& each : with_base(best->outline().selection, name))
      consider(std::move(each), 3);
  }
  return std::move(*best).write();
}

}  // namespace oddsmith::p4
