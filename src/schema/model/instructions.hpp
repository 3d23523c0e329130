#pragma once

#include "core/xml/node.hpp"

/// This header recognises the processing instructions that an ODD addresses to Oddsmith.
namespace oddsmith {

/// Returns whether a node has the form <?oddsmith …?>.
inline bool is_oddsmith_instruction(const xml::Node& node) {
  return node.kind == xml::Node::Kind::instruction && node.local() == "oddsmith";
}

}  // namespace oddsmith
