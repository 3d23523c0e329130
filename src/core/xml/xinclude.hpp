#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/xml/node.hpp"
#include "core/xml/resource_loader.hpp"

/// This header holds the rules of XInclude 1.0, which are the same for trees and for streams.
namespace oddsmith::xml {

/// This is what an xi:include asks for.
struct Inclusion {
  enum class Kind { document, selection, text };

  Kind kind;
  std::string_view href;
  std::string_view pointer;
  std::string_view encoding;
};

/// Receives an error after which the document goes on. The caller knows where to place it.
using IncludeErrorHandler = std::function<void(const DiagnosticError&)>;

bool is_include(const Name& element);
bool is_fallback(const Name& element);

/// Reports an error and returns nothing if the attributes break a rule of section 3.1. No fallback
/// makes up for that.
std::optional<Inclusion> read_inclusion(std::span<const Attribute> attributes,
                                        const IncludeErrorHandler& report);

/// Returns the URI of what is included. With no href, that is the file in which the include stands.
/// Otherwise `resolve` applies the include's base URI to the href.
std::string target_uri(const Inclusion& inclusion, const SourceText& own_file,
                       const std::function<std::string(std::string_view)>& resolve);

/// Returns the nodes that the pointer selects. Throws DiagnosticError at `at` if there are none.
std::vector<const Node*> select_included(const Inclusion& inclusion, const Node& document,
                                         SourceLocation at = {});

/// Reports a child element that an xi:include may not have. Returns whether the child is the
/// include's fallback; of several, that is the first.
bool check_child_of_include(const Name& child, bool has_fallback,
                            const IncludeErrorHandler& report);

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
