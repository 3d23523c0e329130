#pragma once

#include <unordered_map>

#include "analysis/validation/error_list.hpp"
#include "schema/grammar/pattern_pool.hpp"

/// This header checks that the IDs of a document differ, and that each IDREF names one (RELAX NG
/// DTD Compatibility, section 4).
namespace oddsmith::validation {

/// Holds the IDs of a document, and the references that still wait for theirs.
class Ids {
 public:
  explicit Ids(ErrorList& errors) : errors_(errors) {}

  /// Notes an attribute that has matched a set of attribute patterns.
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
  std::map<std::string, Reference> pending_;  ///< It has the first reference to each ID.
};

}  // namespace oddsmith::validation
