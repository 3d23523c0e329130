#pragma once

#include "driver/schemas.hpp"
#include "validate/document.hpp"
#include "validate/xml_model.hpp"

namespace oddsmith::driver {

struct Checked {
  DocumentResult result;
  std::vector<const Loaded*> schemas;
  std::set<std::string> files;  ///< That were checked as a whole.
  bool has_stray_root = false;
  std::vector<Position> unevaluated;  ///< The constraints that could not be evaluated on it.
  std::size_t unused_models = 0;
  std::vector<Place> late_models;  ///< Where an xml-model stands after the start of the root.
  bool lacks_dtd = false;

  /// Whether it fails as a chapter would, when taken out of its book.
  bool seems_a_part() const;
};

/// Finds the schemas of one document after another, and checks it against them, on one thread.
class DocumentChecker {
 public:
  DocumentChecker(const ValidateRequest& request, sources::Resolver resolver, Schemas& schemas);

  Checked check(const std::string& path);

 private:
  void check_with(sources::Resolver& resolver, Checked& checked);
  void check_against_named_schemas(const xml::Prolog& prolog, sources::Resolver& resolver,
                                   Checked& checked);
  void check_against(const validation::Model& model, xml::Loader& loader, Checked& checked);
  void report_unused_model(Diagnostic diagnostic, Checked& checked) const;
  schematron::Checker* checker_for(const Loaded& schema);
  validation::Workbench& bench_for(const validation::Rules& rules);

  const ValidateRequest& request_;
  WarningPolicy warnings_;
  sources::Resolver resolver_;
  Schemas& schemas_;
  std::map<const validation::Rules*, std::unique_ptr<validation::Workbench>> benches_;
  std::map<const Loaded*, schematron::Checker> checkers_;
};

}  // namespace oddsmith::driver
