#pragma once

#include <span>

#include "core/xml/node.hpp"
#include "core/xml/resource_loader.hpp"

/// This header holds the rules of XInclude 1.0, which are the same for trees and for streams.
namespace oddsmith::xml {

/// This is what an xi:include asks for.
struct Inclusion {
  /// Throws DiagnosticError if the attributes break a rule of section 3.1. No fallback makes up for
  /// that.
  explicit Inclusion(std::span<const Attribute> attributes);

  std::string_view href;
  std::string_view pointer;
  std::string_view encoding;
  bool is_text;
};

/// Throws DiagnosticError if an xi:include may not have this child, after the fallbacks that it has
/// had.
void check_child_of_include(const Name& child, bool has_fallback);

/// Returns the error for an xi:fallback that is not the child of an xi:include.
DiagnosticError misplaced_fallback();

/// XInclude falls back when a resource is not to be had, but not when it has errors.
bool allows_fallback(const DiagnosticError& error);

/// Loads the target of an include with parse="text". An empty encoding means UTF-8.
SourceText load_text(ResourceLoader& loader, const std::string& uri, std::string_view encoding);

/// Returns the trimmed value of an attribute; it is empty if there is none.
std::string_view trimmed_attribute_in(std::span<const Attribute> attributes,
                                      std::string_view qualified);

}  // namespace oddsmith::xml
