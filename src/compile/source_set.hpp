#pragma once

#include <map>
#include <memory>

#include "compile/compile.hpp"
#include "compile/draft.hpp"
#include "compile/gather.hpp"

namespace oddsmith::compile {

/// The sources of a run, each read once. One that is itself a customisation is compiled first.
class SourceSet {
 public:
  SourceSet(const read::Context& context, const Options& options)
      : context_(context), options_(options) {}

  /// Runs the stages up to merging. Returns nothing, after an error, if a source is missing.
  std::optional<Draft> customise(Customisation customisation);

  /// Null after an error.
  const Vocabulary* find(const std::string& address, Position at);

  /// What the schemaSpec of the last call has selected from, each with its address.
  const std::vector<std::pair<std::string, const Vocabulary*>>& drawn_on() const {
    return drawn_on_;
  }

  /// It is set if MEI was taken for a schemaSpec that names no source, and null if that failed.
  std::optional<const Vocabulary*> assumed_mei() const { return assumed_mei_; }

 private:
  const Vocabulary* source_of(const Selection& selection, const Customisation& customisation);
  const Vocabulary* imposed_on(const std::string& address, Position at);
  const Vocabulary* own_module(const Selection& selection, const Customisation& customisation);

  std::optional<Draft> load(const std::string& address, Position at);

  const read::Context& context_;
  const Options& options_;

  std::map<std::string, std::optional<Draft>> sources_;
  std::map<const xml::Node*, std::optional<Draft>> loose_specs_;
  std::map<const Vocabulary*, std::string> addresses_;
  std::set<std::string> libraries_;  ///< The sources that build on no other.
  std::vector<std::pair<std::string, const Vocabulary*>> drawn_on_;
  std::optional<const Vocabulary*> assumed_mei_;
  Trail chain_{"sources"};
};

}  // namespace oddsmith::compile
