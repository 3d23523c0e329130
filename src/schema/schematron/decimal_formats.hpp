#pragma once

#include "schema/schematron/expression_compiler.hpp"

/// This header reads xsl:decimal-format, which gives format-number() other characters.
namespace oddsmith::schematron {

void add_decimal_format(const xml::Node& element, ExpressionCompiler& expressions);

}  // namespace oddsmith::schematron
