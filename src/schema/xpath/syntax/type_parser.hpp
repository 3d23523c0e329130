#pragma once

#include "schema/xpath/syntax/name_resolver.hpp"
#include "schema/xpath/syntax/scanner.hpp"

/// This header reads the types and the node tests in an expression.
namespace oddsmith::xpath {

/// Each method reads the production of XPath's grammar that it is named after.
class TypeParser {
 public:
  TypeParser(Scanner& in, NameResolver& names) : in_(in), names_(names) {}

  SequenceType sequence_type();
  /// Reads `as` and a type, if they come next.
  SequenceType type_declaration();
  SingleType single_type();

  bool peek_is_kind_test() const;
  NodeTest kind_test();
  NodeTest name_test(XdmNode::Kind kind);

 private:
  ItemType item_type();
  ItemType map_test();
  ItemType array_test();
  ItemType function_test();
  NodeTest element_or_attribute_test(XdmNode::Kind kind);
  std::string instruction_target();

  Scanner& in_;
  NameResolver& names_;
  std::size_t depth_ = 0;
};

}  // namespace oddsmith::xpath
