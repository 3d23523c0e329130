#pragma once

#include <functional>

#include "legacy/migrate/plan.hpp"
#include "schema/dtd/lexer.hpp"

/// This header rewrites the declarations of an SGML DTD for XML, and keeps their layout and
/// comments.
namespace oddsmith::migrate {

/// This is what rewriting a file needs to know.
struct RewriteContext {
  const dtd::Dtd& dtd;  ///< This is the DTD as SGML read it.
  const SourceText* document;
  const Plan& plan;
  MigrationReport& notes;
  /// Migrates the file of a parameter entity, and returns its new name; nothing if it was not read.
  std::function<std::optional<std::string>(const std::string& entity, Target target)> migrate_file;
  /// This is what follows the name, for the general entities that the document needs otherwise than
  /// as declared.
  std::map<std::string, std::string> definitions;
  /// This has the XML of each entity that holds tags.
  std::map<std::string, std::string> entities_with_tags;
};

struct Rewritten {
  std::string text;
  bool is_for_xml_alone = false;  ///< SGML would read it otherwise than it read the original.
};

/// Rewrites one declaration in its own layout. In a dual file, omissibility is left to the TEI's
/// entities.
Rewritten rewrite_declaration(std::string_view text, SourceLocation at, Target target,
                              RewriteContext& context);

/// Rewrites a file, or the internal subset in one. A dual file serves SGML as before, and XML too.
std::string rewrite(const SourceText& file, std::string_view part, Target target,
                    RewriteContext& context);

/// This stands at the start of a dual file, so that it can tell SGML from XML.
inline constexpr std::string_view dual_switch = R"(<!-- TEI.SGML is the opposite of TEI.XML. -->
<!ENTITY % TEI.XML 'IGNORE'>
<![%TEI.XML;[ <!ENTITY % TEI.SGML 'IGNORE'> ]]>
<!ENTITY % TEI.SGML 'INCLUDE'>

)";

}  // namespace oddsmith::migrate
