#pragma once

#include "analysis/validation/document.hpp"
#include "analysis/validation/xml_model.hpp"
#include "app/commands/documents.hpp"
#include "app/commands/schema_cache.hpp"

/// This header validates one document for the command `validate`, against whichever schemas apply
/// to it.
namespace oddsmith::commands {

struct DocumentCheck {
  DocumentResult result;
  std::vector<const SchemaCacheEntry*> schemas;
  std::set<std::string> files;  ///< These were checked as a whole.
  bool has_unexpected_root = false;
  std::vector<SourceLocation> unevaluated;  ///< These constraints could not be evaluated.
  std::size_t unused_models = 0;
  std::vector<Place> late_models;  ///< An xml-model stands at each, inside the root.
  bool lacks_dtd = false;
  /// It is unset until the pointers were followed, which is done with the first grammar.
  std::optional<pointers::Unfollowed> unfollowed;
  std::string fatal_error;  ///< If this is not empty, it has ended a check before its time.
  std::unique_ptr<schematron::SvrlReport> svrl;  ///< It is null unless it is wanted.

  /// Returns whether it fails as a chapter would, when taken out of its book.
  bool looks_like_fragment() const;
};

/// Finds the schemas of one document after another, and checks it against them, on one thread.
class DocumentChecker {
 public:
  DocumentChecker(const ValidateRequest& request, Host& host, resolve::Resolver resolver,
                  SchemaCache& schemas, pointers::RunState pointer_state,
                  xpath::DocumentPool& pool);

  DocumentCheck check(const Document& document);

 private:
  void check_with(const Document& document, resolve::Resolver& resolver, DocumentCheck& checked);
  void check_against_given(const std::string& schema, resolve::Resolver& resolver,
                           DocumentCheck& checked);
  void check_against_named_schemas(const xml::Prolog& prolog, resolve::Resolver& resolver,
                                   DocumentCheck& checked);
  void check_against(const validation::SchemaAssociation& model, resolve::Resolver& resolver,
                     DocumentCheck& checked);
  void report_unused_model(Diagnostic diagnostic, DocumentCheck& checked) const;
  bool follows_pointers() const;
  schematron::Checker* checker_for(const SchemaCacheEntry& schema);
  validation::ValidatorState& validator_for(const validation::LoadedSchema& loaded);

  const ValidateRequest& request_;
  Host& host_;
  WarningPolicy warnings_;
  resolve::Resolver downloader_;  ///< It is only for the addresses that a schema spells out.
  resolve::Resolver resolver_;
  SchemaCache& schemas_;
  pointers::RunState pointer_state_;
  xpath::DocumentPool& pool_;
  std::map<const validation::LoadedSchema*, std::unique_ptr<validation::ValidatorState>>
      validators_;
  std::map<const SchemaCacheEntry*, schematron::Checker> checkers_;
};

}  // namespace oddsmith::commands
