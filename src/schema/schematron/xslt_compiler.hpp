#pragma once

#include "schema/schematron/expression_compiler.hpp"

/// This header compiles the XSLT that a schema may hold into expressions of XPath: functions, and
/// the content of variables, keys and messages.
namespace oddsmith::schematron {

class XsltCompiler {
 public:
  /// This says what content must give.
  enum class Output : std::uint8_t {
    nodes,   ///< It gives what XSLT says.
    values,  ///< The result will be atomized, so text needs no node.
    text     ///< It is part of a message, so an element is only its content.
  };

  explicit XsltCompiler(ExpressionCompiler& expressions) : expressions_(expressions) {}

  /// Compiles a let, an xsl:variable, or a parameter of the schema.
  xpath::Operand variable_value(const xml::Node& element);
  xpath::Operand content(const xml::Node& parent, Output output);
  /// Gives each child its own part, so that an error in one spares the others.
  MessageTemplate message(const xml::Node& parent);

  /// Makes an xsl:function known, so that any expression can call it.
  void declare_function(const xml::Node& element);
  /// Compiles the bodies of the functions that are called. The scope must be the global one.
  void compile_called_functions();

 private:
  using Nodes = std::span<const xml::Node* const>;

  xpath::Operand sequence(Nodes nodes, Output output);
  xpath::Operand child(const xml::Node& node, Output output);
  xpath::Operand instruction(const xml::Node& element, Output output);
  xpath::Operand select_or_content(const xml::Node& element, Output output);
  xpath::Operand text(const xml::Node& element, xpath::Operand value, Output output);
  xpath::Operand simple_content(const xml::Node& element);
  xpath::Operand name_in_message(const xml::Node& element);
  xpath::Operand attribute_template(const xml::Node& element, std::string_view attribute);
  xpath::Operand literal_element(const xml::Node& element);
  xpath::Operand computed_node(const xml::Node& element, xpath::XdmNode::Kind kind);
  xpath::Operand choose(const xml::Node& element, Output output);
  xpath::Operand for_each(const xml::Node& element, Output output);
  xpath::Operand sorted(const xml::Node& element, const xpath::Operand& items);
  xpath::Operand analyze_string(const xml::Node& element, Output output);
  /// Compiles something for which current() is the context item.
  xpath::Operand at_each_item(const std::function<xpath::Operand()>& compile);
  void compile_function(const xml::Node& element, xpath::UserFunction& function);

  ExpressionCompiler& expressions_;
  std::vector<std::pair<const xml::Node*, xpath::UserFunction*>> functions_;
  std::size_t depth_ = 0;
};

}  // namespace oddsmith::schematron
