#pragma once

#include "schema/dtd/dtd.hpp"
#include "schema/dtd/lexer.hpp"

/// This header rewrites a content model of SGML for XML, with its parameter entities kept where
/// that is possible.
namespace oddsmith::migrate {

/// Puts the text of each parameter entity in place of its reference.
std::string expand_references(const dtd::Tokens& tokens, const dtd::Dtd& dtd);

struct XmlModel {
  enum class Change { none, parentheses, mixed, spelt_out };

  std::string text;
  Change change = Change::none;
  bool is_exact = true;
};

/// Returns a content model as XML can have it. Its references stay if they can.
XmlModel as_xml_model(const dtd::Tokens& tokens, const dtd::Dtd& dtd, const dtd::Names& included);

}  // namespace oddsmith::migrate
