#pragma once

#include <deque>
#include <map>
#include <set>

#include "core/base/text.hpp"
#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/element_value.hpp"

/// This header indexes the crystals of a classic Odd. The 1991 paper gives that name to the
/// structured descriptions of elements, classes and entities.
namespace oddsmith::classic {

/// This is a tagDoc, a classDoc or an entDoc.
struct Crystal {
  const xml::ElementValue* node;
  std::string name;
  /// This says whether it is an entDoc, and for a parameter entity.
  bool is_parameter = false;
  std::vector<const Crystal*> classes;
  std::vector<const Crystal*> members;

  bool is_element() const { return node->name == "tagDoc"; }
  bool is_class() const { return node->name == "classDoc"; }
  std::vector<const xml::ElementValue*> own_attributes() const;
};

inline bool is_crystal(const xml::ElementValue& node) {
  return is_one_of("tagDoc classDoc entDoc", node.name);
}

/// Returns the names of the parameter entities that a part of a declaration refers to.
std::vector<std::string> references_in(std::string_view text);

/// This holds the crystals of a document, and its identifiers. It points into the document.
class Crystals {
 public:
  Crystals(const xml::ElementValue& root, Diagnostics& diagnostics);
  Crystals(const Crystals&) = delete;
  Crystals& operator=(const Crystals&) = delete;

  const std::deque<Crystal>& all() const { return all_; }
  const Crystal& of(const xml::ElementValue& node) const { return *by_node_.at(&node); }

  /// Case counts only where two identifiers differ in nothing else.
  const xml::ElementValue* with_id(std::string_view id) const;

  /// Finds a crystal by its id, or else by its name. `tag` is that of the kind of crystal.
  const Crystal* find(std::string_view tag, std::string_view key) const;
  const Crystal* named(std::string_view tag, std::string_view name) const;
  const Crystal* parameter_entity(std::string_view name) const;

  /// Returns the error for an attribute of `pointer` that does not lead to a `tag`.
  Message unresolved_reference(const xml::ElementValue& pointer, std::string_view tag,
                               std::string_view key) const;

  /// Returns whether any declaration or peRef refers to this parameter entity.
  bool is_mentioned(const std::string& entity) const { return mentioned_.contains(entity); }

  /// Returns the class whose attributes every element has, or null if there is none.
  const Crystal* global_class() const { return named("classDoc", "global"); }

  /// Returns the attDefs that hold for an element or a class, its own first.
  std::vector<const xml::ElementValue*> attributes_of(const Crystal& crystal) const;
  const xml::ElementValue* attribute_of(const Crystal& crystal, std::string_view name) const;

 private:
  void note_id(const xml::ElementValue& node, Diagnostics& diagnostics);
  void add(const xml::ElementValue& node);
  void link(Crystal& crystal, Diagnostics& diagnostics);

  std::deque<Crystal> all_;
  std::map<const xml::ElementValue*, Crystal*> by_node_;
  std::multimap<std::string, const Crystal*, std::less<>> by_name_;
  std::map<std::string, const xml::ElementValue*, std::less<>> by_id_;
  std::map<std::string, const xml::ElementValue*> by_folded_id_;
  std::set<std::string> mentioned_;
};

/// Returns the elements in a class, through its subclasses too, each name once.
std::vector<const Crystal*> elements_in(const Crystal& owner);

}  // namespace oddsmith::classic
