#pragma once

#include <deque>

#include "output/manual/anchors.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header indexes the specs and attributes of a schema, with their anchors, members and users.
namespace oddsmith::manual {

/// This is a spec with its relations to the others.
struct Entry {
  /// This is a spec that names this one in its content, or in the datatype of an attribute.
  struct Use {
    const Entry* user;
    const ResolvedAttribute* attribute = nullptr;

    friend bool operator==(const Use&, const Use&) = default;
  };

  const Spec* spec;
  std::string_view name;  ///< An element has the name that it has in documents.
  Anchor* anchor = nullptr;
  const Definition* definition = nullptr;
  bool is_user_declared = false;  ///< The ODD declares it, and not a source.
  /// It affects documents, or the ODD declares it. The other specs are only listed.
  bool is_documented = false;
  /// A class or a module has members, which are in alphabetical order.
  std::vector<const Entry*> members;
  /// These are the classes that it is a direct member of, whether they are documented or not.
  std::vector<const Entry*> classes;
  std::vector<Use> uses;

  SpecKind kind() const { return spec->kind; }
  ManualNode link() const { return {.kind = Kind::name, .text = name, .target = anchor}; }
  /// Returns the same link, but with angle brackets around the name of an element.
  ManualNode mention() const;
};

struct SpecKindInfo {
  SpecKind kind;
  Phrase one;
  Phrase many;
  std::string_view id;
};

inline constexpr std::array<SpecKindInfo, 6> spec_kinds{{
    {SpecKind::element, &Phrases::element, &Phrases::elements, "elements"},
    {SpecKind::model_class, &Phrases::model_class, &Phrases::model_classes, "model-classes"},
    {SpecKind::attribute_class, &Phrases::attribute_class, &Phrases::attribute_classes,
     "attribute-classes"},
    {SpecKind::macro, &Phrases::macro, &Phrases::macros, "macros"},
    {SpecKind::datatype, &Phrases::datatype, &Phrases::datatypes, "datatypes"},
    {SpecKind::module, &Phrases::module, &Phrases::modules, "modules"},
}};

const SpecKindInfo& info_for(SpecKind kind);

/// Compares names alphabetically. Case counts only where nothing else differs.
bool alphabetical_less(std::string_view a, std::string_view b);

/// It has an entry for each spec, except for the patterns of external grammars.
class SpecIndex {
 public:
  SpecIndex(const CompiledOdd& schema, const NodeBuilder& build, Anchors& anchors);

  /// They are in alphabetical order.
  const std::deque<Entry>& entries() const { return entries_; }
  std::vector<const Entry*> documented_entries(SpecKind kind) const;

  const Entry* of(const Spec* spec) const;
  /// Finds an entry by its name in documents, its key or its ident.
  const Entry* named(std::string_view name) const;
  const Entry* element(std::string_view name) const;
  const Entry* module(std::string_view name) const;

  /// Finds a definition by its name in the grammar.
  const Definition& definition(std::string_view name) const { return *definitions_.at(name); }

  std::string_view name_of(const ResolvedAttribute& attribute) const;
  /// Returns where the attribute is described, which is in the entry of the spec that last
  /// overrides it.
  Anchor* anchor_of(const ResolvedAttribute& attribute) const;
  ManualNode link(const ResolvedAttribute& attribute) const;
  const ResolvedAttribute* attribute(const Spec& parent, std::string_view name) const;

  /// This lists the specs that describe an attribute of one name.
  struct AttributeIndexEntry {
    std::string_view name;
    std::vector<Entry::Use> parents;
  };
  /// Returns the names of the described attributes in alphabetical order.
  const std::vector<AttributeIndexEntry>& attributes() const { return attributes_; }
  const AttributeIndexEntry* attributes_named(std::string_view name) const;

 private:
  void make_entries();
  void index_definitions();
  void relate(Entry& entry);
  void note_uses(const Pattern& pattern, Entry::Use use);
  void mark(const Spec* spec);
  void mark_references(const Pattern& pattern);
  void index_attributes();

  struct Known {
    std::string_view name;
    Anchor* anchor = nullptr;
  };

  const CompiledOdd& schema_;
  const NodeBuilder& build_;
  Anchors& anchors_;
  std::deque<Spec> undeclared_modules_;
  std::deque<Entry> entries_;
  std::unordered_map<const Spec*, Entry*> by_spec_;
  std::unordered_map<std::string_view, Entry*> by_name_;
  std::unordered_map<std::string_view, Entry*> modules_;
  std::unordered_map<std::string_view, const Definition*> definitions_;
  std::unordered_map<const ResolvedAttribute*, Known> known_attributes_;
  std::vector<AttributeIndexEntry> attributes_;
};

/// Calls `visit` on each attribute that a spec declares or refines, as it is in the end.
template <class Visit>
void for_each_own_attribute(const Spec& spec, const Visit& visit) {
  if (!spec.attributes) return;
  for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& each) {
    if (each.last_overridden_in == spec.key) visit(each);
  });
}

}  // namespace oddsmith::manual
