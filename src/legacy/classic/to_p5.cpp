#include "legacy/classic/to_p5.hpp"

#include "core/base/unique_names.hpp"
#include "legacy/classic/declarations.hpp"
#include "legacy/classic/p2x.hpp"
#include "legacy/classic/spec_prose.hpp"
#include "legacy/dtd_import/odd.hpp"
#include "legacy/dtd_import/roots.hpp"

namespace oddsmith::classic {
namespace {

/// The declarations go through the DTD, whose structure is inferred like that of any other. So the
/// modern schemas cannot disagree with it.
class P5Converter {
 public:
  P5Converter(const ClassicOdd& odd, bool is_for_manual)
      : odd_(odd), tags_(odd.tags()), is_for_manual_(is_for_manual) {
    for_each_element(tags_.source.root, [&](const xml::ElementValue& node) {
      ids_.reserve(std::string(node.trimmed_attribute("id")));
    });
    if (!odd.parse_result().dtd.elements.empty()) take_specs();
  }

  xml::ElementValue run() && {
    const xml::ElementValue& source = tags_.source.root;
    xml::ElementValue root = dtd_import::tei_root();
    root.at = source.at;
    if (is_language_tag(source.trimmed_attribute("lang")))
      root.set("xml:lang", source.trimmed_attribute("lang"));
    root.add(prose_.header_of(source, odd_.stem()));
    const xml::ElementValue* old_text = source.child("text");
    xml::ElementValue& text = root.add(old_text == nullptr ? xml::ElementValue{"text"}
                                                           : prose_.convert_as(*old_text, "text"));
    if (text.child("body") == nullptr) text.add({"body"}).add({"p"});
    if (schema_.name.empty()) return root;
    if (text.child("back") == nullptr) text.add({"back"});
    for (xml::ElementValue& part : text.children) {
      if (part.name == "back") part.add({"div"}).add(whole_schema());
    }
    return root;
  }

 private:
  void take_specs() {
    const dtd::Dtd& dtd = odd_.parse_result().dtd;
    dtd_import::Specs specs =
        specs_of(dtd_import::infer_structure(odd_.parse_result()),
                 dtd_import::ident_for(odd_.stem()), dtd_import::likely_roots(dtd));
    schema_ = std::move(specs.schema);
    for (auto& [key, spec] : specs.all) {
      const dtd::Entity* entity =
          key.starts_with('%') ? dtd.find_parameter_entity(key.substr(1)) : nullptr;
      SourceLocation at;
      if (!key.empty()) at = entity == nullptr ? dtd.find(key)->at : entity->at;
      const Origin* origin = odd_.origin_of(at);
      if (origin == nullptr || origin->entry == nullptr || origin->entry->crystal == nullptr) {
        if (origin != nullptr) spec.at = origin->at;
        external_specs_.push_back(std::move(spec));
        continue;
      }
      place(std::move(spec), *origin->entry);
    }
  }

  void place(xml::ElementValue spec, const Entry& entry) {
    const Crystal& crystal = *entry.crystal;
    const xml::ElementValue* part = crystal.node->child("part");
    if (part != nullptr && !part->trimmed_attribute("name").empty())
      spec.set("module", dtd_import::ident_for(std::string(part->trimmed_attribute("name"))));
    const auto [known, is_first] = idents_.try_emplace(&crystal, spec.trimmed_attribute("ident"));
    if (spec.trimmed_attribute("type") == "atts") known->second = spec.trimmed_attribute("ident");
    if (is_first && xml::is_ncname(crystal.node->trimmed_attribute("id")))
      spec.set("xml:id", crystal.node->trimmed_attribute("id"));
    modules_.emplace(spec.trimmed_attribute("module"));
    specs_.emplace(&entry, std::move(spec));
  }

  const std::string& id_of(const Fragment& fragment) {
    std::string& id = group_ids_[&fragment];
    if (id.empty())
      id = xml::is_ncname(fragment.node->trimmed_attribute("id"))
               ? fragment.node->trimmed_attribute("id")
               : ids_.make_unique_name("fragment");
    return id;
  }

  xml::ElementValue group_for(const Fragment& fragment) {
    xml::ElementValue group{"specGrp", {{"xml:id", id_of(fragment)}}};
    group.at = fragment.node->at;
    group.set("n", fragment.title);
    for (const Entry& entry : fragment.entries) {
      if (entry.kind == Entry::Kind::comment && !is_for_manual_)
        group.add(xml::with_text("p", entry.node->string_value()));
      if (entry.fragment != nullptr)
        group.add({"specGrpRef", {{"target", '#' + id_of(*entry.fragment)}}});
      const auto found = specs_.find(&entry);
      if (found != specs_.end())
        add_prose(group.add(std::move(found->second)), *entry.crystal, tags_.crystals, prose_);
    }
    if (is_for_manual_) group.add(xml::with_text("eg", text_of(fragment, tags_)));
    return group;
  }

  /// The list becomes a glossary if any of its subjects is not in the schema.
  xml::ElementValues list_for(const xml::ElementValue& node) {
    xml::ElementValue list{.name = "specList", .at = node.at};
    if (xml::is_ncname(node.trimmed_attribute("id")))
      list.set("xml:id", node.trimmed_attribute("id"));
    for (const xml::ElementValue* request :
         node.name == "adList" ? std::vector{&node} : node.all("tagDesc")) {
      const auto ident = idents_.find(tags_.subject_of(*request));
      if (ident == idents_.end() || ident->second.starts_with("model."))
        return prose_.convert(glossary_for(node, tags_));
      std::vector<std::string> names;
      for (const xml::ElementValue* each : tags_.attributes_for(*request))
        names.push_back(each->text_of("attName"));
      list.add({"specDesc", {{"key", ident->second}}}).set("atts", join(names, " "));
    }
    return list.children.empty() ? xml::ElementValues{} : xml::ElementValues{std::move(list)};
  }

  xml::ElementValues convert_spec(const xml::ElementValue& node) {
    if (node.name == "dtdFrag") return {group_for(tags_.fragments.of(node))};
    if (!is_crystal(node)) return list_for(node);
    const Crystal& crystal = tags_.crystals.of(node);
    if (idents_.contains(&crystal)) return {};
    xml::ElementValue list{
        "list",
        {{"type", "gloss"}},
        {{"label", {}, {xml::with_text("code", crystal.name)}}, item_for(crystal, prose_)}};
    if (xml::is_ncname(node.trimmed_attribute("id")))
      list.set("xml:id", node.trimmed_attribute("id"));
    return {std::move(list)};
  }

  xml::ElementValue whole_schema() {
    for (const xml::ElementValue& spec : external_specs_) {
      if (!spec.trimmed_attribute("module").empty())
        modules_.emplace(spec.trimmed_attribute("module"));
    }
    for (const auto& name : modules_) schema_.add({"moduleSpec", {{"ident", name}}});
    for (const Fragment& fragment : tags_.fragments.all()) {
      if (!fragment.is_embedded) schema_.add({"specGrpRef", {{"target", '#' + id_of(fragment)}}});
    }
    schema_.add_all(std::move(external_specs_));
    return std::move(schema_);
  }

  const ClassicOdd& odd_;
  const TagSet& tags_;
  bool is_for_manual_;
  ProseConverter prose_{tags_.crystals,
                        [this](const xml::ElementValue& node) { return convert_spec(node); }};
  xml::ElementValue schema_;
  std::map<const Entry*, xml::ElementValue> specs_;
  /// They come from files that the Odd only embeds.
  xml::ElementValues external_specs_;
  std::map<const Crystal*, std::string> idents_;
  std::map<const Fragment*, std::string> group_ids_;
  std::set<std::string> modules_;
  UniqueNames ids_;
};

}  // namespace

xml::ElementValue convert_to_p5(const ClassicOdd& odd, bool is_for_manual) {
  return P5Converter(odd, is_for_manual).run();
}

}  // namespace oddsmith::classic
