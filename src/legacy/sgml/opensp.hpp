#pragma once

// clang-format off
#include <OpenSP/config.h>
#include <OpenSP/Event.h>
#include <OpenSP/EntityManager.h>
// clang-format on

#include <deque>

#include "legacy/sgml/expansion_estimate.hpp"
#include "legacy/sgml/parser.hpp"

/// This header adapts OpenSP, the SGML parser, for the files of this folder. Nothing else sees
/// OpenSP.
namespace oddsmith::sgml {

namespace sp = OpenSP;

/// A record end becomes a line feed, and a record start nothing.
std::string to_utf8(const sp::Char* characters, std::size_t count);
inline std::string to_utf8(const sp::StringC& text) { return to_utf8(text.data(), text.size()); }
sp::StringC from_utf8(std::string_view text);

/// Returns the location in the innermost file. Inside an internal entity, that is where the entity
/// is referred to.
SourceLocation location_of(const sp::Location& location);

/// Gives OpenSP its files through `loader`, so that it opens nothing itself.
sp::Ptr<sp::EntityManager> make_entity_manager(Input& input, xml::ResourceLoader& loader,
                                               xml::Arena& arena, ParseResult& parsed,
                                               ExpansionEstimator& estimator);

/// These are the reports of OpenSP that need a treatment of their own.
enum class ReportKind {
  undeclared_element,
  undeclared_attribute,
  undeclared_general_entity,
  undeclared_parameter_entity,
  undeclared_root,
  unresolved_entity,
  non_sgml_character,
  duplicate,
  other,
};

ReportKind classify(const sp::Message& report);
std::string first_argument(const sp::Message& report);
Message to_message(const sp::Message& report, const dtd::Dtd& dtd);

/// Collects declarations as they come.
class Declarations {
 public:
  explicit Declarations(dtd::Dtd& dtd) : dtd_(dtd) {}

  void add(const sp::ElementDeclEvent& event);
  void add(const sp::AttlistDeclEvent& event);
  void add(const sp::EntityDeclEvent& event);
  void add(const sp::NotationDeclEvent& event);
  /// This must be called while OpenSP's element types still exist.
  void finish();

 private:
  dtd::Dtd& dtd_;
  std::vector<std::pair<const sp::ElementType*, SourceLocation>> elements_;
  std::map<const sp::ElementType*, std::vector<SourceLocation>> attribute_lists_;
};

/// These return a name as it was declared, before its case was folded.
std::string name_of(const sp::ElementType& type);
std::string name_of(const sp::AttributeDefinition& definition);
std::string type_of(const sp::AttributeDefinition& definition);

}  // namespace oddsmith::sgml
