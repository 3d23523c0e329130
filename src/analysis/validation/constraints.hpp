#pragma once

#include "analysis/validation/loaded_schema.hpp"
#include "schema/schematron/schema.hpp"

/// This header loads the Schematron constraints that documents are validated against.
namespace oddsmith::validation {

/// Holds the compiled Schematron of a schema. It is immutable, so threads can share it.
class Constraints {
 public:
  /// Takes the constraints of an ODD or a grammar, which must outlive them. Throws DiagnosticError
  /// as schematron::compile() does.
  Constraints(const LoadedSchema& loaded, std::string_view phase, xml::ResourceLoader& loader);
  /// Reads a file of Schematron. Throws DiagnosticError also if it cannot be had.
  Constraints(const std::string& uri, std::string_view phase, xml::ResourceLoader& loader);

  const schematron::Schema& schema() const { return schema_; }
  /// Returns a warning for each constraint that cannot be evaluated, and for each fault.
  std::vector<Diagnostic> warnings() const;

 private:
  xml::Arena arena_;
  Diagnostics diagnostics_;
  schematron::Schema schema_;
};

bool is_named_as_schematron(std::string_view uri);

/// Tells whether a file is an sch:schema. One that cannot be read is not.
bool is_schematron_file(const std::string& uri, xml::ResourceLoader& loader);

}  // namespace oddsmith::validation
