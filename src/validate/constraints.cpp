#include "validate/constraints.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "sgml/built_in.hpp"
#include "sgml/open.hpp"

namespace oddsmith::validation {

Constraints::Constraints(const Rules& rules, std::string_view phase, xml::Loader& loader) {
  xml::Library library(store_, loader, diagnostics_);
  if (rules.schematron() != nullptr)
    schema_ = schematron::compile(*rules.schematron(), phase, library);
}

Constraints::Constraints(const std::string& address, std::string_view phase, xml::Loader& loader) {
  xml::Library library(store_, loader, diagnostics_);
  const xml::Node& root = *library.open(address).elements().begin();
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

bool is_schematron_file(const std::string& address, xml::Loader& loader) try {
  if (ascii_lower(address).ends_with(".sch") || address.ends_with(".isosch")) return true;
  if (!scheme_of(address).empty()) return false;
  const std::string start = sgml::start_of(address, loader);
  const std::string root = sgml::root_name_in(start);
  return root.substr(root.find(':') + 1) == "schema" &&
         start.find("/schematron") != std::string::npos;
} catch (const Failure&) {
  return false;
}

}  // namespace oddsmith::validation
