#pragma once

#include "analysis/validation/loaded_schema.hpp"
#include "schema/schematron/schema.hpp"

namespace oddsmith::validation {

/// The Schematron of a schema, compiled. It is immutable, so threads can share it.
class Constraints {
 public:
  /// Of an ODD or a grammar, which must outlive them. Throws DiagnosticError as
  /// schematron::compile() does.
  Constraints(const LoadedSchema& loaded, std::string_view phase, xml::ResourceLoader& loader);
  /// Of a file that has nothing else. Throws DiagnosticError also if it cannot be had.
  Constraints(const std::string& uri, std::string_view phase, xml::ResourceLoader& loader);

  const schematron::Schema& schema() const { return schema_; }
  /// One for each constraint that cannot be evaluated.
  std::vector<Diagnostic> warnings() const;

 private:
  xml::Arena arena_;
  Diagnostics diagnostics_;
  schematron::Schema schema_;
};

bool is_named_as_schematron(std::string_view uri);

/// Whether a file is an sch:schema. One that cannot be read is not.
bool is_schematron_file(const std::string& uri, xml::ResourceLoader& loader);

}  // namespace oddsmith::validation
