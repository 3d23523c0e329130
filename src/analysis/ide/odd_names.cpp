#include "analysis/ide/odd_names.hpp"

#include <fmt/core.h>

namespace oddsmith::ide {
namespace {

/// This is an attribute of ODD that names specs of one kind.
struct SpecReference {
  std::string_view tags;
  std::string_view attribute;
  std::optional<SpecKind> kind;  ///< With none, it names any spec but a module.
};

constexpr std::array<SpecReference, 17> spec_references{{
    {"moduleRef", "key", SpecKind::module},
    {"elementSpec classSpec macroSpec dataSpec", "module", SpecKind::module},
    {"elementRef", "key", SpecKind::element},
    {"elementSpec", "ident", SpecKind::element},
    {"schemaSpec", "start", SpecKind::element},
    {"classRef memberOf", "key", SpecKind::model_class},
    {"classRef memberOf", "key", SpecKind::attribute_class},
    {"classSpec", "ident", SpecKind::model_class},
    {"classSpec", "ident", SpecKind::attribute_class},
    {"attRef", "class", SpecKind::attribute_class},
    {"macroRef", "key", SpecKind::macro},
    {"macroSpec", "ident", SpecKind::macro},
    {"dataRef", "key", SpecKind::datatype},
    {"dataSpec", "ident", SpecKind::datatype},
    {"moduleSpec", "ident", SpecKind::module},
    {"specDesc", "key", std::nullopt},
    {"ref", "name", std::nullopt},
}};

constexpr std::string_view listing_attributes = "include except";

class OddNameFinder {
 public:
  OddNameFinder(const Document& document, const ElementSyntax& element, std::string_view attribute)
      : document_(document),
        tree_(document.tree()),
        element_(element),
        tag_(tree_.local_name(element)),
        attribute_(attribute) {}

  std::vector<OddName> find() && {
    for (const SpecReference& each : spec_references) {
      if (is(each.tags, each.attribute))
        add_specs([&](const Spec& spec) {
          return each.kind ? spec.kind == *each.kind : spec.kind != SpecKind::module;
        });
    }
    if (is("moduleRef", listing_attributes)) {
      const std::string module = tree_.value_of(element_, "key");
      add_specs([&](const Spec& spec) {
        return spec.kind == SpecKind::element && spec.module == module;
      });
    }
    if (is("classRef", listing_attributes)) add_members(tree_.value_of(element_, "key"));
    if (is("attDef", "ident")) add_attributes(enclosing("elementSpec classSpec"));
    if (is("attRef", "name")) add_attributes(tree_.value_of(element_, "class"));
    if (is("specDesc", "atts")) add_attributes(tree_.value_of(element_, "key"));
    if (is("valItem", "ident")) add_values();
    return std::move(names_);
  }

 private:
  bool is(std::string_view tags, std::string_view attributes) const {
    return is_one_of(tags, tag_) && is_one_of(attributes, attribute_) &&
           document_.as_odd() != nullptr;
  }

  std::string enclosing(std::string_view tags) const {
    const ElementSyntax* each = &element_;
    while (each != nullptr && !is_one_of(tags, tree_.local_name(*each)))
      each = tree_.parent_of(*each);
    return each == nullptr ? "" : tree_.value_of(*each, "ident");
  }

  /// The schema comes first, and then its sources.
  std::vector<const SpecSet*> spec_sets() const {
    std::vector<const SpecSet*> sets = document_.as_odd()->sources;
    sets.insert(sets.begin(), &*document_.as_odd()->schema);
    return sets;
  }

  void add(OddName name) {
    if (!name.name.empty() && seen_.insert(name.name).second) names_.push_back(std::move(name));
  }

  void add_specs(const std::function<bool(const Spec&)>& is_wanted) {
    const std::vector<const SpecSet*> sets = spec_sets();
    for (const SpecSet* set : sets) {
      for (const Spec& spec : set->specs) {
        if (!is_wanted(spec)) continue;
        std::string detail(kind_name(spec.kind));
        if (!spec.module.empty()) detail += fmt::format(" in {}", spec.module);
        add({spec.key, std::move(detail), &spec, set == sets.front()});
      }
    }
  }

  void add_members(const std::string& key) {
    add_specs([&](const Spec& spec) {
      const auto memberships = spec.memberships();
      return std::any_of(memberships.begin(), memberships.end(),
                         [&](const Membership& each) { return each.key == key; });
    });
  }

  /// A source's specs have not inherited anything, and an attribute that the ODD deletes is only
  /// there. So this follows the memberships itself.
  void add_attributes(std::string_view key) {
    if (!visited_.emplace(key).second) return;
    for (const SpecSet* set : spec_sets()) {
      const Spec* spec = set->specs.find(key);
      if (spec == nullptr) continue;
      if (spec->attributes)
        for_each_attribute(*spec->attributes, [&](const ResolvedAttribute& each) {
          add_attribute(each.spec, each.declared_in);
        });
      for_each_entry<AttributeSpec>(spec->attribute_list, [&](const AttributeSpec& each) {
        if (each.mode != Mode::remove) add_attribute(each, spec->key);
      });
      for (const Membership& each : spec->memberships()) {
        if (document_.as_odd()->schema->specs.find(each.key) != nullptr) add_attributes(each.key);
      }
    }
  }

  void add_attribute(const AttributeSpec& attribute, std::string_view owner) {
    attributes_.push_back(&attribute);
    add({attribute.ident, fmt::format("attribute of {}", owner), &attribute});
  }

  void add_values() {
    add_attributes(enclosing("elementSpec classSpec"));
    names_.clear();
    seen_.clear();
    const std::string ident = enclosing("attDef");
    for (const AttributeSpec* attribute : attributes_) {
      if (attribute->ident != ident || !attribute->values) continue;
      for (const ValueItem& item : attribute->values->items)
        add({item.ident, fmt::format("value of @{}", ident), &item});
    }
  }

  const Document& document_;
  const SyntaxTree& tree_;
  const ElementSyntax& element_;
  std::string_view tag_;
  std::string_view attribute_;
  std::vector<OddName> names_;
  std::set<std::string_view> seen_;
  std::set<std::string> visited_;
  std::vector<const AttributeSpec*> attributes_;
};

}  // namespace

std::vector<OddName> odd_names_at(const Document& document, const Cursor& cursor) {
  if (cursor.kind != Cursor::Kind::attribute_value) return {};
  return OddNameFinder(document, *cursor.element, cursor.attribute->name.in(document.text()))
      .find();
}

std::optional<OddName> find_odd_name(const Document& document, const Cursor& cursor) {
  for (OddName& each : odd_names_at(document, cursor)) {
    if (each.name == cursor.word.in(document.text())) return std::move(each);
  }
  return std::nullopt;
}

}  // namespace oddsmith::ide
