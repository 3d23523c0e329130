#pragma once

#include "legacy/sgml/parser.hpp"

/// This header selects tag sets from the modular DTDs of TEI P3 and P4, and reads a customisation
/// of them (P4, chapters 3 and 29).
namespace oddsmith::p4 {

/// This is what the internal subset of a document would say.
struct TagSetSelection {
  std::string driver = "tei:p4";  ///< This is the URI of tei2.dtd.
  dtd::Names bases;
  dtd::Names additions;
  std::string auxiliary;  ///< An auxiliary DTD, such as "tsd", takes the place of the main one.
  std::string entity_file;
  std::string element_file;

  bool is_empty() const {
    return bases.empty() && additions.empty() && auxiliary.empty() && entity_file.empty() &&
           element_file.empty();
  }
};

/// Throws DiagnosticError for a tag set that the TEI does not have.
sgml::Input input_for(const TagSetSelection& selection, dtd::Syntax syntax,
                      xml::ResourceLoader& loader);

/// Returns whether a DTD was read through tei2.dtd.
bool is_modular(const dtd::Dtd& dtd);

/// Returns the same driver and tag sets, with no modification.
TagSetSelection selection_of(const sgml::ParseResult& parsed);

/// Reports the errors of a parse. A wrong choice of bases causes many, and is then the only one
/// that is reported.
bool report(const sgml::ParseResult& parsed, Diagnostics& diagnostics);

/// This holds a customised DTD, beside what it was made from.
class P4Customisation {
 public:
  /// `input` is what `parsed` came from.
  P4Customisation(const sgml::Input& input, const sgml::ParseResult& parsed,
                  xml::ResourceLoader& loader, xml::Arena& arena);

  /// Returns whether a location is outside the TEI's own files.
  bool is_user_written(SourceLocation at) const {
    return at.text != nullptr && !standard_files_.contains(at.text->uri);
  }
  /// Returns whether the TEI has such an element, in any tag set.
  bool is_tei_name(std::string_view name) const;
  /// Returns the TEI's name for an element of the customisation, or an empty string for a new
  /// element.
  std::string tei_name_of(std::string_view name) const;
  /// Returns the declaration that makes the guard of an element say IGNORE, if there is one.
  const dtd::Entity* suppression_of(std::string_view tei_name) const;

  /// Returns the TEI's DTD with one parameter entity declared otherwise.
  dtd::Dtd standard_with(const dtd::Entity& entity) const;

  const dtd::Dtd& custom;
  dtd::Dtd standard;
  /// This has the customisation's names and classes, but each element is as the TEI declares it.
  dtd::Dtd renamed_standard;

 private:
  xml::ResourceLoader& loader_;
  xml::Arena& arena_;
  sgml::Input standard_input_;
  std::set<std::string> standard_files_;
};

}  // namespace oddsmith::p4
