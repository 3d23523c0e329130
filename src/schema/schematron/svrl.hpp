#pragma once

#include <variant>

#include "schema/schematron/schema.hpp"

/// This header writes the Schematron Validation Report Language (annex D of ISO/IEC 19757-3).
namespace oddsmith::schematron {

/// This is an element, an attribute or a text that outlasts its document. A text has no name.
struct Fragment {
  xpath::QName name;
  std::string text;
  std::vector<Fragment> attributes;
  std::vector<Fragment> children;
};

/// Comments and processing instructions are left out. Throws xpath::Error if the tree is too deep.
Fragment copy_fragment(const xpath::XdmNode& element, std::size_t depth = 0);

/// This is an assert that has failed, or a report that has succeeded.
struct Finding {
  const Assertion* assertion;
  std::string text;
  std::string location;
  /// These have one member for each of the assertion's references.
  std::vector<std::string> diagnostics;
  std::vector<Fragment> properties;
};

/// Collects the report on one document. The rules run in document order, but SVRL lists them
/// pattern by pattern. The schemas must outlive it.
class SvrlReport {
 public:
  void add_schema(const Schema& schema);
  /// `document` is empty unless the pattern is for other documents.
  void activate(const Pattern& pattern, std::string document);
  void fire(const Pattern& pattern, const Rule& rule);
  void add_finding(const Pattern& pattern, Finding finding);
  /// Says that something was not checked. The location may be empty.
  void add_error(std::string text, std::string location);

  std::string to_xml() const;

 private:
  struct ActivePattern {
    const Pattern* pattern;
    std::string document;
    std::vector<std::variant<const Rule*, std::unique_ptr<Finding>>> events;
  };

  std::vector<const Schema*> schemas_;
  std::deque<ActivePattern> patterns_;
  std::map<const Pattern*, ActivePattern*> latest_;
  std::vector<std::pair<std::string, std::string>> errors_;
};

}  // namespace oddsmith::schematron
