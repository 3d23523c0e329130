#pragma once

#include "legacy/migrate/report.hpp"
#include "legacy/p4/customisation.hpp"

namespace oddsmith::migrate {

/// A file that serves both syntaxes is called dual. It tells them apart by the entity TEI.XML.
enum class Target { xml, xml_and_sgml };

/// What is decided for a customisation as a whole, before its files are rewritten one by one.
struct Plan {
  /// By the name in lower case.
  std::map<std::string, std::string> element_spellings;
  std::map<std::string, std::string> attribute_spellings;
  /// Copies of TEI elements that XML does not need, each with the attributes that it adds.
  std::map<std::string, dtd::Names> redundant_redeclarations;
  std::set<std::string> redundant_suppressions;
  /// For new elements whose models do not have the class Incl.
  std::map<std::string, dtd::Names> direct_inclusions;
  std::set<std::string> attribute_entities;  ///< Parameter entities whose text defines attributes.
  dtd::Names new_inclusions;                 ///< For the class Incl.
};

/// `own_texts` are the declarations that the project wrote.
Plan plan_for(const p4::P4Customisation& customisation, const StringViews& user_texts,
              Target target, MigrationReport& notes);

}  // namespace oddsmith::migrate
