#pragma once

#include "schema/schematron/schema.hpp"
#include "schema/xpath/syntax/parser.hpp"

/// This header compiles the expressions in the attributes of a schema, each in the scope where it
/// stands.
namespace oddsmith::schematron {

/// What does not compile is recorded in the schema, and becomes an expression that fails.
class ExpressionCompiler {
 public:
  /// This is what changes from one place in a schema to another.
  struct Scope {
    std::string constraint;  ///< Messages name the constraint by this.
    std::vector<xpath::DeclaredVariable> variables;
    /// The parameters of an abstract pattern are replaced as text, in this order.
    std::vector<std::pair<std::string, std::string>> parameters;
    bool has_literal_parameters = true;  ///< No entity has given any of them its value.
    xpath::Slot current = xpath::current_slot;
    std::optional<xpath::Slot> regex_groups;
  };

  /// Puts the scope back as it was when it ends.
  class InnerScope {
   public:
    explicit InnerScope(ExpressionCompiler& compiler)
        : scope_(compiler.scope), outer_(compiler.scope) {}
    InnerScope(const InnerScope&) = delete;
    InnerScope& operator=(const InnerScope&) = delete;
    ~InnerScope() { scope_ = std::move(outer_); }

   private:
    Scope& scope_;
    Scope outer_;
  };

  ExpressionCompiler(Schema& schema, bool is_xpath1) : schema_(schema), is_xpath1_(is_xpath1) {}

  Scope scope;

  xpath::Program& program() { return *schema_.program; }
  xpath::Slot new_slot() { return program().slot_count++; }
  /// Brings the variable that an element names into scope.
  xpath::Slot declare(const xml::Node& element);

  /// Returns an attribute with the parameters put in.
  std::string text_of(const xml::Node& element, std::string_view attribute) const;
  xpath::Operand compile(const xml::Node& element, std::string_view attribute);
  /// A pattern that calls an unknown function still keeps later rules from the nodes that it may be
  /// for. The result is empty if the attribute is not XPath.
  xpath::Pattern compile_pattern(const xml::Node& element, std::string_view attribute);
  /// Compiles a text in which expressions stand in braces, or that is the value of this attribute.
  xpath::Operand compile_template(const xml::Node& element, std::string_view attribute,
                                  std::string_view text);
  /// These throw xpath::Error.
  xpath::SequenceType declared_type(const xml::Node& element);
  xpath::QName declared_name(const xml::Node& element);

  /// Makes a call of a function of the library, as if it stood in the element.
  xpath::Operand call(const xml::Node& element, std::string_view function,
                      xpath::Operands arguments);
  std::shared_ptr<const xpath::Environment> environment_at(const xml::Node& element);

  xpath::Operand add_unsupported(SourceLocation at, const xpath::Error& error);
  xpath::Operand add_unsupported(SourceLocation at, const std::string& cause) {
    return add_unsupported(at, xpath::Error(cause));
  }

 private:
  xpath::StaticContext context_at(const xml::Node& element);

  Schema& schema_;
  bool is_xpath1_;
  /// Elements with the same declarations in the same file share one.
  std::map<std::tuple<const xml::NamespaceBinding*, const SourceText*, std::string_view, bool>,
           std::shared_ptr<const xpath::Environment>>
      environments_;
};

}  // namespace oddsmith::schematron
