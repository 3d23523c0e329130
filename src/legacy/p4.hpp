#pragma once

#include "sgml/parser.hpp"

/// The conventions of the modular DTDs of TEI P3 and P4.
namespace oddsmith::legacy {

/// What the internal subset of a document would say.
struct Selection {
  std::string driver = "tei:p4";  ///< The address of tei2.dtd.
  dtd::Names bases;
  dtd::Names additions;
  std::string auxiliary;  ///< Such as "tsd". It takes the place of the main DTD.
  std::string entity_file;
  std::string element_file;
};

/// Throws Failure for a tag set that the TEI does not have.
sgml::Input input_for(const Selection& selection, dtd::Syntax syntax, xml::Loader& loader);

/// Whether it was read through tei2.dtd.
bool is_modular(const dtd::Dtd& dtd);

/// The same driver and tag sets, with no modification.
Selection selection_of(const sgml::Reading& reading);

/// Reports the errors of a reading. A wrong choice of bases causes many, and is then the only one.
bool report(const sgml::Reading& reading, Diagnostics& diagnostics);

/// A customised DTD, beside what it was made from.
class Customisation {
 public:
  /// `input` is what `reading` came from.
  Customisation(const sgml::Input& input, const sgml::Reading& reading, xml::Loader& loader,
                xml::Store& store);

  /// Whether it is outside the TEI's own files.
  bool is_own(Position at) const {
    return at.text != nullptr && !standard_files_.contains(at.text->address);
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
  dtd::Dtd unrevised;

 private:
  xml::Loader& loader_;
  xml::Store& store_;
  sgml::Input standard_input_;
  std::set<std::string> standard_files_;
};

}  // namespace oddsmith::legacy
