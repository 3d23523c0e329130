#include "validate/constraints.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "compile/constraint_sources.hpp"
#include "xml/prolog.hpp"

namespace oddsmith::validation {

Constraints::Constraints(const Rules& rules, std::string_view phase, xml::Loader& loader) {
  xml::Library library(store_, loader, diagnostics_);
  if (rules.schematron() != nullptr)
    schema_ = schematron::compile(*rules.schematron(), phase, library);
  if (rules.odd() == nullptr) return;
  const compile::Uses uses(rules.odd()->specs);
  for (const xml::Node* body : find_foreign_constraints(*rules.odd(), uses))
    schema_.gaps.push_back({xpath::Error::Kind::other, std::string(body->parent->token("ident")),
                            "it is not in ISO Schematron", body->position()});
}

Constraints::Constraints(const std::string& address, std::string_view phase, xml::Loader& loader) {
  xml::Library library(store_, loader, diagnostics_);
  const xml::Node& root = *library.open(address, {}, xml::FileKind::schematron).elements().begin();
  if (!schematron::is_schematron(root))
    throw Failure(root.position(), "bad-schema", "this is not Schematron",
                  fmt::format("its root is <schema xmlns=\"{}\">", ns::schematron));
  schema_ = schematron::compile(root, phase, library);
}

std::vector<Diagnostic> Constraints::warnings() const {
  Diagnostics found;
  for (const schematron::Gap& gap : schema_.gaps) found.warning(as_finding(gap));
  std::vector<Diagnostic> all = diagnostics_.sorted();
  for (Diagnostic& each : found.sorted()) all.push_back(std::move(each));
  return all;
}

bool is_named_as_schematron(std::string_view address) {
  return ascii_lower(address).ends_with(".sch") || ascii_lower(address).ends_with(".isosch");
}

bool is_schematron_file(const std::string& address, xml::Loader& loader) try {
  if (is_named_as_schematron(address)) return true;
  if (!scheme_of(address).empty()) return false;
  const auto root = xml::read_prolog(address, loader).root;
  return root && root->local() == "schema" &&
         (root->ns == ns::schematron || root->ns == ns::old_schematron);
} catch (const Failure&) {
  return false;
}

}  // namespace oddsmith::validation
