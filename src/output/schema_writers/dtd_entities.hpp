#pragma once

#include "output/schema_writers/dtd_declarations.hpp"

namespace oddsmith::schema_writers {

/// The parameter entities of a modular DTD: n. for names, x. and m. for model classes, a. for
/// attribute classes, and one for each macro.
class DtdEntities {
 public:
  /// What a module's .ent file holds, by module.
  using ModuleTexts = std::map<std::string_view, std::string>;

  DtdEntities(const CompiledOdd& schema, DtdDeclarations& declarations);

  /// The entity that switches an element on; with "n." before it, the one that names it.
  const std::string& guard(automata::Symbol symbol) const { return guards_[symbol]; }

  std::string format(const automata::Particle& leaf);

  /// The entity for a macro, if that is all the content of an element; or nothing.
  std::string macro_for(const automata::ElementType& type, const std::string& model) const;

  /// Definitions, and references to classes for as many as possible.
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
      macros_;  ///< Name and model.
  std::string names_;
  std::string classes_;
  ModuleTexts modules_;
};

}  // namespace oddsmith::schema_writers
