#pragma once

#include "legacy/p4/edited_copy.hpp"
#include "legacy/sgml/parser.hpp"

/// This header selects tag sets from the modular DTDs of TEI P3 and P4, and reads a customisation
/// of them (P4, chapters 3 and 29).
namespace oddsmith::p4 {

inline constexpr std::string_view single_bases =
    "prose verse drama spoken dictionaries terminology";
inline constexpr std::string_view additional_sets =
    "linking analysis fs certainty transcr textcrit names.dates nets figures corpus";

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

/// Returns the declarations that select the tag sets, and the syntax.
std::string declarations_for(const TagSetSelection& selection, dtd::Syntax syntax);

/// Adds to the internal subset of what input_for() has returned.
sgml::Input with_declarations(sgml::Input input, std::string_view declarations);

/// Throws DiagnosticError for a tag set that the TEI does not have.
sgml::Input input_for(const TagSetSelection& selection, dtd::Syntax syntax,
                      xml::ResourceLoader& loader);

/// Returns whether a DTD was read through tei2.dtd.
bool is_modular(const dtd::Dtd& dtd);

/// Returns the same driver and tag sets, with no modification.
TagSetSelection selection_of(const sgml::ParseResult& parsed);

/// Reports the errors of a parse. A wrong choice of bases causes many, and is then the only one
/// that is reported, unless a file is missing that may make the choice.
bool report(const sgml::ParseResult& parsed, Diagnostics& diagnostics);

/// This holds a customised DTD, beside what it was made from.
class P4Customisation {
 public:
  /// `input` is what `parsed` came from. If the driver `published` is at hand, what the project's
  /// own copy of the DTD has otherwise counts as the project's.
  P4Customisation(const sgml::Input& input, const sgml::ParseResult& parsed,
                  xml::ResourceLoader& loader, xml::Arena& arena,
                  const std::string& published = {});

  /// Returns whether a location is outside the TEI's own declarations.
  bool is_user_written(SourceLocation at) const {
    return at.text != nullptr && !copy_.is_as_published(at);
  }
  /// Returns whether a location is in one of the TEI's files, or in the project's copy of one.
  bool is_in_tei_file(SourceLocation at) const {
    return at.text == nullptr || copy_.has_file(*at.text);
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
  /// If this is false, the project's own copy of the DTD is taken to be the TEI's.
  bool is_compared_with_published = false;

 private:
  std::optional<sgml::ParseResult> parse_published(TagSetSelection selection,
                                                   const std::string& driver);
  std::string own_parameter_entities() const;

  xml::ResourceLoader& loader_;
  xml::Arena& arena_;
  sgml::Input standard_input_;
  EditedCopy copy_;
};

}  // namespace oddsmith::p4
