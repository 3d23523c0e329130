#pragma once

#include "legacy/migrate/report.hpp"
#include "legacy/p5/ledger.hpp"
#include "legacy/p5/project_dtd.hpp"
#include "legacy/p5/schema_matcher.hpp"

/// This header has what the stages of one document's conversion share, and names those stages in
/// their order.
namespace oddsmith::p5 {

struct ConversionContext {
  const Mapping& mapping;
  SchemaMatcher& p5;  ///< It has all of P5, with probes.
  ProjectDtd& dtd;
  const std::string& project_namespace;
  Ledger& ledger;
  migrate::MigrationReport& notes;

  void count_edit(std::string text) const { notes.count(Code::edit, std::move(text)); }
  void ask(SourceLocation at, std::string text) const {
    notes.add(Code::needs_a_person, at, std::move(text));
  }
  /// Returns the rule for an attribute of an element that P4 has, or null.
  const Rule* rule_for(const Node& element, const Attribute& attribute) const;
};

class Pointers;

/// Gives each attribute its declaration, and each element the attributes that the DTD implies.
void apply_declarations(Node& document, const ProjectDtd& dtd);

/// Gives each element its name and namespace, and drops the attributes that say nothing.
void rename_elements(Node& document, const ConversionContext& context);

/// Makes the changes of structure that the table cannot express.
void restructure(Node& document, const ConversionContext& context);

/// Makes elements of the attributes that are elements in P5.
void move_attributes(Node& parent, const ConversionContext& context);

/// Gives each attribute a name and a value that P5 allows, or else the project's namespace.
void fit_attributes(Node& document, Pointers& pointers, const ConversionContext& context);

/// Rearranges the content that P5 does not allow, as far as the table says how.
void fit_content(Node& document, const ConversionContext& context);

/// Returns the name of an element for the report, which is that of P4 if it has one.
inline const std::string& label_of(const Node& element) {
  return element.p4_name.empty() ? element.name : element.p4_name;
}

}  // namespace oddsmith::p5
