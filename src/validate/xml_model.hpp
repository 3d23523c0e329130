#pragma once

#include "oddsmith/diagnostic.hpp"
#include "xml/loader.hpp"

namespace oddsmith::validation {

/// What the xml-model instructions before a document's root name.
struct Models {
  struct Grammar {
    std::string address;
    Place named_at;
  };

  std::vector<Grammar> grammars;  ///< ODDs and RELAX NG grammars. The document must fit each.
  bool has_schematron = false;
};

/// Throws Failure if the document cannot be read that far, or names no grammar.
Models models_of(const std::string& address, xml::Loader& loader);

}  // namespace oddsmith::validation
