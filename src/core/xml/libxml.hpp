#pragma once

#include <libxml/parser.h>
#include <libxml/xmlstring.h>

#include <memory>
#include <string>
#include <string_view>

/// This header holds the helpers that every user of libxml2's C interface needs.
namespace oddsmith::xml {

inline const xmlChar* to_libxml(const std::string& text) {
  return reinterpret_cast<const xmlChar*>(text.c_str());
}

inline std::string_view view(const xmlChar* text) {
  return text == nullptr ? std::string_view() : reinterpret_cast<const char*>(text);
}

inline std::string_view view(const xmlChar* text, std::ptrdiff_t length) {
  return {reinterpret_cast<const char*>(text), static_cast<std::size_t>(length)};
}

/// Before 2.13, libxml2 parses each general entity in a context of its own, and opens an external
/// one by itself. Since then, an entity is one more input of the document's context.
#define ODDSMITH_ENTITIES_ARE_INPUTS (LIBXML_VERSION >= 21300)

/// Returns a number that grows with each entity that the parser goes into.
inline int nesting_of(const xmlParserCtxt& context) {
#if ODDSMITH_ENTITIES_ARE_INPUTS
  return context.inputNr;
#else
  return context.inputNr + context.depth;
#endif
}

template <auto release>
struct Releaser {
  template <class T>
  void operator()(T* object) const {
    release(object);
  }
};

/// Owns an object of a C library, given the function that frees it.
template <class T, auto release>
using Owned = std::unique_ptr<T, Releaser<release>>;

}  // namespace oddsmith::xml
