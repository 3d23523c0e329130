#pragma once

#include "base/text.hpp"
#include "xml/node.hpp"

namespace oddsmith {

/// What the header of a TEI document says that a work made from it should repeat.
struct Credit {
  std::string title;
  std::string edition;
  Words licences;  ///< Their addresses.
};

Credit credit_of(const xml::Node& document);

}  // namespace oddsmith
