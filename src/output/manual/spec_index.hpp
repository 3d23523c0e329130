#pragma once

#include <deque>

#include "output/manual/anchors.hpp"
#include "schema/model/compiled_odd.hpp"

namespace oddsmith::manual {

/// A spec, and how it stands to the others.
struct Entry {
  /// A spec that names this one in its content, or in the datatype of an attribute.
  struct Use {
    const Entry* user;
    const ResolvedAttribute* attribute = nullptr;

    friend bool operator==(const Use&, const Use&) = default;
  };

  const Spec* spec;
  std::string_view name;  ///< Of an element: as it is in documents.
  Anchor* anchor = nullptr;
  const Definition* definition = nullptr;
  bool is_user_declared = false;  ///< The ODD declares it, and not a source.
  /// Documents feel it, or it is the ODD's own. The others are only listed.
  bool is_documented = false;
  std::vector<const Entry*> members;  ///< Of a class or a module, in order.
  std::vector<Use> uses;

  SpecKind kind() const { return spec->kind; }
  ManualNode link() const { return {.kind = Kind::name, .text = name, .target = anchor}; }
  /// The same, but an element has its angle brackets.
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

/// Alphabetical order, in which case counts last.
bool alphabetical_less(std::string_view a, std::string_view b);

/// An entry for each spec but the patterns of outside grammars.
class SpecIndex {
 public:
  SpecIndex(const CompiledOdd& schema, const NodeBuilder& build, Anchors& anchors);

  /// In alphabetical order.
  const std::deque<Entry>& entries() const { return entries_; }
  std::vector<const Entry*> documented_entries(SpecKind kind) const;

  const Entry* of(const Spec* spec) const;
  /// By the name in documents, the key or the ident.
  const Entry* named(std::string_view name) const;
  const Entry* element(std::string_view name) const;
  const Entry* module(std::string_view name) const;

  /// By its name in the grammar.
  const Definition& definition(std::string_view name) const { return *definitions_.at(name); }

  std::string_view name_of(const ResolvedAttribute& attribute) const;
  /// Where the attribute is described: in the entry of the spec that settles it.
  Anchor* anchor_of(const ResolvedAttribute& attribute) const;
  ManualNode link(const ResolvedAttribute& attribute) const;
  const ResolvedAttribute* attribute(const Spec& parent, std::string_view name) const;

  /// Each attribute that has a description of its own, by name, in alphabetical order.
  struct AttributeIndexEntry {
    std::string_view name;
    std::vector<Entry::Use> parents;
  };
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
