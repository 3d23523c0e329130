#include "analysis/validation/constraints.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/xml/prolog.hpp"
#include "odd/compile/constraint_sources.hpp"

namespace oddsmith::validation {

Constraints::Constraints(const LoadedSchema& loaded, std::string_view phase,
                         xml::ResourceLoader& loader) {
  xml::DocumentCache documents(arena_, loader, diagnostics_);
  if (loaded.schematron() != nullptr)
    schema_ = schematron::compile(*loaded.schematron(), phase, documents);
  if (loaded.odd() == nullptr) return;
  const compile::UsageIndex usage(loaded.odd()->specs);
  for (const xml::Node* body : find_foreign_constraints(*loaded.odd(), usage))
    schema_.unsupported.push_back({xpath::Error("it is not in ISO Schematron"),
                                   std::string(body->parent->trimmed_attribute("ident")),
                                   body->location()});
}

Constraints::Constraints(const std::string& uri, std::string_view phase,
                         xml::ResourceLoader& loader) {
  xml::DocumentCache documents(arena_, loader, diagnostics_);
  const xml::Node& root = *documents.open(uri, {}, xml::FileKind::schematron).elements().begin();
  if (!schematron::is_schematron(root))
    throw DiagnosticError(root.location(), Code::bad_schema, "this is not Schematron",
                          fmt::format("its root is <schema xmlns=\"{}\">", ns::schematron));
  schema_ = schematron::compile(root, phase, documents);
}

std::vector<Diagnostic> Constraints::warnings() const {
  Diagnostics found;
  for (const schematron::UnsupportedConstraint& constraint : schema_.unsupported)
    found.add(to_message(constraint));
  for (const Message& fault : schema_.faults) found.add(fault);
  std::vector<Diagnostic> all = diagnostics_.sorted();
  for (Diagnostic& each : found.sorted()) all.push_back(std::move(each));
  return all;
}

bool is_named_as_schematron(std::string_view uri) {
  return ascii_lower(uri).ends_with(".sch") || ascii_lower(uri).ends_with(".isosch");
}

bool is_schematron_file(const std::string& uri, xml::ResourceLoader& loader) try {
  if (is_named_as_schematron(uri)) return true;
  if (!scheme_of(uri).empty()) return false;
  const auto root = xml::read_prolog(uri, loader).root;
  return root && root->local() == "schema" &&
         (root->ns == ns::schematron || root->ns == ns::old_schematron);
} catch (const DiagnosticError&) {
  return false;
}

}  // namespace oddsmith::validation
