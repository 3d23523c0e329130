#pragma once

#include "legacy/migrate/report.hpp"
#include "legacy/p4/customisation.hpp"

/// This header decides how a P4 customisation as a whole moves to XML, before its files are
/// rewritten one by one.
namespace oddsmith::migrate {

/// A file that serves both syntaxes is called dual. It tells them apart by the entity TEI.XML.
enum class Target { xml, xml_and_sgml };

struct Plan {
  /// The keys are the names in lower case.
  std::map<std::string, std::string> element_spellings;
  std::map<std::string, std::string> attribute_spellings;
  /// These are the copies of TEI elements that XML does not need, each with the attributes that it
  /// adds.
  std::map<std::string, dtd::Names> redundant_redeclarations;
  std::set<std::string> redundant_suppressions;
  /// These are for new elements whose models do not have the class Incl.
  std::map<std::string, dtd::Names> direct_inclusions;
  /// The text of these parameter entities defines attributes.
  std::set<std::string> attribute_entities;
  dtd::Names new_inclusions;  ///< These elements join the class Incl.
};

/// `user_texts` are the declarations that the project wrote.
Plan plan_for(const p4::P4Customisation& customisation, const StringViews& user_texts,
              Target target, MigrationReport& notes);

}  // namespace oddsmith::migrate
