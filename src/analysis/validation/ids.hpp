#pragma once

#include <unordered_map>

#include "analysis/validation/error_list.hpp"
#include "schema/grammar/pattern_pool.hpp"

namespace oddsmith::validation {

/// The IDs of a document, and the references that still wait for theirs.
class Ids {
 public:
  explicit Ids(ErrorList& errors) : errors_(errors) {}

  /// For an attribute that has matched a set of attribute patterns.
  void note(const grammar::SimplePattern* matched, const xml::Attribute& attribute,
            SourceLocation at);

  void check_references();

 private:
  struct Reference {
    SourceLocation at;
    std::string attribute;
  };

  ErrorList& errors_;
  std::unordered_map<std::string, SourceLocation> ids_;
  std::map<std::string, Reference> pending_;  ///< The first for each ID.
};

}  // namespace oddsmith::validation
