#pragma once

#include <map>
#include <memory>

#include "odd/compile/compile.hpp"
#include "odd/compile/gather.hpp"
#include "odd/compile/working_schema.hpp"

/// This header loads the sources that an ODD selects from, and follows chains of customisations.
namespace oddsmith::compile {

/// The sources of a run, each read once. One that is itself a customisation is compiled first.
class SourceSet {
 public:
  SourceSet(const read::ReadContext& context, const Options& options)
      : context_(context), options_(options) {}

  /// Runs the stages up to merging. Returns nothing, after an error, if a source is missing.
  std::optional<WorkingSchema> customise(Customisation customisation);

  /// Returns null after an error.
  const SpecSet* find(const std::string& uri, SourceLocation at);

  /// Returns what the schemaSpec of the last call has selected from, each with its address.
  const std::vector<std::pair<std::string, const SpecSet*>>& used_sources() const {
    return used_sources_;
  }

  /// It is set if MEI was taken for a schemaSpec that names no source, and null if that failed.
  std::optional<const SpecSet*> assumed_mei() const { return assumed_mei_; }

 private:
  const SpecSet* source_of(const Selection& selection, const Customisation& customisation);
  const SpecSet* override_source(const std::string& uri, SourceLocation at);
  const SpecSet* own_module(const Selection& selection, const Customisation& customisation);

  std::optional<WorkingSchema> load(const std::string& uri, SourceLocation at);

  const read::ReadContext& context_;
  const Options& options_;

  std::map<std::string, std::optional<WorkingSchema>> sources_;
  std::map<const xml::Node*, std::optional<WorkingSchema>> top_level_specs_;
  std::map<const SpecSet*, std::string> uris_;
  std::set<std::string> libraries_;  ///< These sources build on no other.
  std::vector<std::pair<std::string, const SpecSet*>> used_sources_;
  std::optional<const SpecSet*> assumed_mei_;
  ExpansionStack chain_{"sources"};
};

}  // namespace oddsmith::compile
