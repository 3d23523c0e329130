#include "app/commands/validate_dtd.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/xml/encoding.hpp"
#include "legacy/p4/customisation.hpp"
#include "legacy/sgml/input_detection.hpp"
#include "legacy/sgml/xml_validity.hpp"

namespace oddsmith::commands {
namespace {

/// Gives the XML parser the very files that the parser of SGML has read.
class SameFiles : public xml::ResourceLoader {
 public:
  SameFiles(xml::ResourceLoader& files, std::string other_dtd)
      : files_(files), other_dtd_(std::move(other_dtd)) {}

  SourceText load(const xml::ResourceRequest& request) override {
    if (request.catalog_key.empty()) return files_.load(request);
    if (request.catalog_key.starts_with("DOCTYPE ") && !other_dtd_.empty())
      return files_.load({other_dtd_});
    return files_.load({files_.locate({request.uri, request.public_id, request.catalog_key})});
  }

  xml::OpenFile open(const xml::ResourceRequest& request) override { return files_.open(request); }

 private:
  xml::ResourceLoader& files_;
  std::string other_dtd_;
};

void keep_first_errors(const std::string& path, std::size_t most,
                       validation::DocumentReport& outcome) {
  if (most == 0 || outcome.errors <= most) return;
  outcome.diagnostics.resize(most);
  outcome.diagnostics.push_back(
      to_diagnostic({Code::more_errors,
                     {},
                     fmt::format("{} not shown", pluralize(outcome.errors - most, "more error"))},
                    {path}));
}

bool is_schema(const sgml::ParseResult& parsed, DoctypeRole role) {
  if (role == DoctypeRole::beside_constraints)
    return !parsed.dtd.elements.empty() && !parsed.lacks_files();
  const bool names_dtd = std::any_of(parsed.files.begin(), parsed.files.end(),
                                     [](const sgml::File& file) { return file.entity.empty(); });
  return !parsed.dtd.elements.empty() || names_dtd || parsed.lacks_files() ||
         parsed.dtd.syntax == dtd::Syntax::sgml;
}

/// OpenSP reads XML as a kind of SGML. It passes much that is not well-formed, and does not tell
/// the rest from breaches of validity, so the XML parser has the last word on that.
void judge_as_xml(const std::string& path, SameFiles files, sgml::ParseResult& parsed,
                  validation::DocumentReport& outcome) {
  // OpenSP can say which entity was meant, and goes on after one that is not declared.
  const bool lacks_entity = !parsed.undeclared_entities.empty();
  if (lacks_entity || parsed.lacks_files()) return;
  outcome = validation::validate_document(path, nullptr, files,
                                          {.expands_includes = false, .needs_namespaces = false});
  if (outcome.errors > 0) return;
  for (Message& error : parsed.errors) {
    if (error.code == Code::not_well_formed) error.code = Code::not_valid;
  }
  for (Message& error : sgml::further_validity_errors(parsed))
    parsed.errors.push_back(std::move(error));
}

}  // namespace

std::optional<validation::DocumentReport> check_by_doctype(const std::string& path,
                                                           DoctypeRole role,
                                                           const std::string& schema,
                                                           std::size_t max_errors,
                                                           resolve::Resolver resolver) {
  if (!schema.empty() && !sgml::is_named_as_dtd(schema))
    throw DiagnosticError(Code::bad_schema, "an SGML document can be checked only against a DTD",
                          "'oddsmith migrate' makes XML of it");
  resolver.add_sibling_catalog(path);
  const std::string other_dtd = schema.empty() ? "" : resolver.load({resolve_uri("", schema)}).uri;
  sgml::Input input = sgml::input_for(path, resolver, other_dtd);
  input.needs_instance = true;
  xml::Arena arena;
  sgml::ParseResult parsed = sgml::parse(std::move(input), resolver, arena);
  if (!is_schema(parsed, role)) return std::nullopt;

  validation::DocumentReport outcome;
  if (parsed.dtd.syntax == dtd::Syntax::xml)
    judge_as_xml(path, {resolver, other_dtd}, parsed, outcome);
  if (outcome.errors == 0) {
    Diagnostics diagnostics;
    p4::report(parsed, diagnostics);
    outcome.diagnostics = diagnostics.sorted();
    outcome.errors = diagnostics.count();
  }
  keep_first_errors(path, max_errors, outcome);
  outcome.files.insert(path);
  for (const sgml::File& file : parsed.files) {
    if (!file.is_in_dtd) outcome.files.insert(file.text->uri);
  }
  return outcome;
}

}  // namespace oddsmith::commands
