#pragma once

#include "output/schema_writers/dtd_declarations.hpp"

/// This header declares the parameter entities of a modular DTD, by the conventions of TEI P4
/// (chapter 3).
namespace oddsmith::schema_writers {

/// The prefix n. is for names, x. and m. are for model classes, and a. is for attribute classes.
/// Each macro has an entity too.
class DtdEntities {
 public:
  /// This maps each module to the text of its .ent file.
  using ModuleTexts = std::map<std::string_view, std::string>;

  DtdEntities(const CompiledOdd& schema, DtdDeclarations& declarations);

  /// Returns the entity that switches an element on. With "n." before it, it is the entity that
  /// names the element.
  const std::string& guard(automata::Symbol symbol) const { return guards_[symbol]; }

  std::string format(const automata::Particle& leaf);

  /// Returns a reference to a macro's entity if that is all the content of an element, and
  /// otherwise an empty string.
  std::string macro_for(const automata::ElementType& type, const std::string& model) const;

  /// Returns attribute definitions, with references to classes in place of as many as possible.
  std::vector<std::string> attribute_list(const AttributeSet& attributes);

  const std::string& name_declarations() const { return names_; }
  const std::string& class_declarations() const { return classes_; }
  const ModuleTexts& module_declarations() const { return modules_; }

 private:
  void reserve_fixed_names(const CompiledOdd& schema);
  void declare_model_class(const Definition& definition);
  void declare_attribute_class(const Definition& definition);
  void declare_macro(const Definition& definition);

  const SchemaSpec& settings_;
  DtdDeclarations& declarations_;
  automata::ComplexTypeBuilder& complex_types_;
  UniqueNames taken_;
  std::vector<std::string> guards_;
  std::unordered_set<const Definition*> declared_;
  std::unordered_map<const Definition*, std::pair<std::string, std::string>>
      macros_;  ///< Each has its name and its model.
  std::string names_;
  std::string classes_;
  ModuleTexts modules_;
};

}  // namespace oddsmith::schema_writers
