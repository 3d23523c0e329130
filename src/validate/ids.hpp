#pragma once

#include <unordered_map>

#include "grammar/pool.hpp"
#include "validate/faults.hpp"

namespace oddsmith::validation {

/// The IDs of a document, and the references that still wait for theirs.
class Ids {
 public:
  explicit Ids(Faults& faults) : faults_(faults) {}

  /// For an attribute that has matched a set of attribute patterns.
  void note(const grammar::Node* matched, const xml::Attribute& attribute, Position at);

  void check_references();

 private:
  struct Reference {
    Position at;
    std::string attribute;
  };

  Faults& faults_;
  std::unordered_map<std::string, Position> ids_;
  std::map<std::string, Reference> waiting_;  ///< The first for each ID.
};

}  // namespace oddsmith::validation
