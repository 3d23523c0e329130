#pragma once

#include "oddsmith/diagnostic.hpp"
#include "xml/loader.hpp"

namespace oddsmith::validation {

/// A schema that an xml-model instruction names.
struct Model {
  std::string address;
  Place named_at;
  bool wants_grammar = true;  ///< Not if it is named for its constraints alone.
  std::string phase;
};

/// Those before a document's root, each once. The document must fit each. Throws Failure if it
/// cannot be read that far, or names none.
std::vector<Model> models_of(const std::string& address, bool wants_constraints,
                             xml::Loader& loader);

}  // namespace oddsmith::validation
