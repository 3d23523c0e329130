#pragma once

#include <unordered_map>

#include "legacy/dtd_import/structure.hpp"
#include "legacy/p5/mapping.hpp"

/// This header tells what a project's DTD says of its elements, as far as the DTD could be read.
namespace oddsmith::p5 {

/// One thread at a time may use it.
class ProjectDtd {
 public:
  /// This stands for the DTD of a document that names none.
  ProjectDtd() = default;
  /// The result points into the arena.
  ProjectDtd(std::unique_ptr<xml::Arena> arena, sgml::ParseResult parsed);
  ProjectDtd(const ProjectDtd&) = delete;
  ProjectDtd& operator=(const ProjectDtd&) = delete;

  const sgml::ParseResult& parsed() const { return parsed_; }
  bool ignores_case() const { return parsed_.dtd.ignores_case; }

  /// These two return null for what is not declared.
  const dtd::ElementDecl* find(const std::string& element) const;
  const dtd::Entity* find_entity(const std::string& general_entity) const;

  /// Returns the TEI's name for an element. It is empty for one that the project has added.
  std::string p4_name_of(const dtd::ElementDecl& element, const Mapping& mapping) const;

  /// Returns the name that an element or attribute of the project gets in XML. In SGML, capitals
  /// throughout are only a habit.
  std::string xml_name_of(const std::string& name) const;

  /// Returns the classes of P4 that an element is in, such as "phrase".
  dtd::Names classes_of(const dtd::ElementDecl& element);
  /// These two return the comment that describes something, if there is one.
  std::string description_of(const dtd::ElementDecl& element);
  std::string description_of(const dtd::ElementDecl& element, const std::string& attribute);

 private:
  std::string key_for(const std::string& name) const {
    return ignores_case() ? ascii_lower(name) : name;
  }
  const dtd_import::InferredElement* inferred(const dtd::ElementDecl& element);

  std::unique_ptr<xml::Arena> arena_;
  sgml::ParseResult parsed_;
  bool is_modular_ = false;
  std::unordered_map<std::string, const dtd::ElementDecl*> elements_;
  std::unordered_map<std::string, const dtd::Entity*> entities_;
  /// This counts the elements that have each TEIform.
  std::unordered_map<std::string, std::size_t> forms_;
  std::optional<dtd_import::DtdStructure> structure_;
};

/// Returns the default of an element's TEIform, which is empty if there is none.
std::string tei_form_of(const dtd::ElementDecl& element);

}  // namespace oddsmith::p5
