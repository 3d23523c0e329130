#pragma once

#include "legacy/sgml/parser.hpp"

/// The conventions of the modular DTDs of TEI P3 and P4.
namespace oddsmith::p4 {

/// What the internal subset of a document would say.
struct TagSetSelection {
  std::string driver = "tei:p4";  ///< The address of tei2.dtd.
  dtd::Names bases;
  dtd::Names additions;
  std::string auxiliary;  ///< Such as "tsd". It takes the place of the main DTD.
  std::string entity_file;
  std::string element_file;
};

/// Throws DiagnosticError for a tag set that the TEI does not have.
sgml::Input input_for(const TagSetSelection& selection, dtd::Syntax syntax,
                      xml::ResourceLoader& loader);

/// Whether it was read through tei2.dtd.
bool is_modular(const dtd::Dtd& dtd);

/// The same driver and tag sets, with no modification.
TagSetSelection selection_of(const sgml::ParseResult& parsed);

/// Reports the errors of a reading. A wrong choice of bases causes many, and is then the only one.
bool report(const sgml::ParseResult& parsed, Diagnostics& diagnostics);

/// A customised DTD, beside what it was made from.
class P4Customisation {
 public:
  /// `input` is what `parsed` came from.
  P4Customisation(const sgml::Input& input, const sgml::ParseResult& parsed,
                  xml::ResourceLoader& loader, xml::Arena& arena);

  /// Whether it is outside the TEI's own files.
  bool is_user_written(SourceLocation at) const {
    return at.text != nullptr && !standard_files_.contains(at.text->uri);
  }
  /// Whether the TEI has such an element, in any tag set.
  bool is_tei_name(std::string_view name) const;
  /// The TEI's name for an element as the customisation names it; empty for a new one.
  std::string tei_name_of(std::string_view name) const;
  /// The declaration that makes the guard of an element say IGNORE, if there is one.
  const dtd::Entity* suppression_of(std::string_view tei_name) const;

  /// The TEI's DTD with one parameter entity declared otherwise.
  dtd::Dtd standard_with(const dtd::Entity& entity) const;

  const dtd::Dtd& custom;
  dtd::Dtd standard;
  /// With the customisation's names and classes, but with each element as the TEI declares it.
  dtd::Dtd renamed_standard;

 private:
  xml::ResourceLoader& loader_;
  xml::Arena& arena_;
  sgml::Input standard_input_;
  std::set<std::string> standard_files_;
};

}  // namespace oddsmith::p4
