#pragma once

#include <functional>

#include "core/xml/writer.hpp"
#include "schema/model/pattern.hpp"

/// This header writes single patterns in the XML syntax of RELAX NG, for a grammar or for a
/// compiled ODD.
namespace oddsmith::schema_writers {

/// The prefix "a" must be bound to the namespace of annotations.
class RngPatternWriter {
 public:
  struct Style {
    std::string_view prefix;  ///< It is "rng:" or empty.
    /// This is the namespace that names take from around the pattern, if it is known.
    std::optional<std::string_view> ns;
    std::string_view datatype_library;
    /// Writes references, and the terms that RELAX NG does not have.
    std::function<void(const Pattern&)> write_other;
  };

  RngPatternWriter(xml::Writer& out, Style style) : out_(out), style_(std::move(style)) {}

  /// Writes a pattern as exactly one element.
  void write(const Pattern& pattern);

  /// Writes a pattern as any number of elements, where the parent groups them.
  void write_sequence(const Pattern& pattern);

  [[nodiscard]] xml::Writer::ElementScope element(std::string_view tag,
                                                  xml::Writer::Attributes attributes = {});

 private:
  void write_once(const Pattern& pattern);
  void write_in(std::string_view tag, const Pattern& pattern);
  void write_group(const Pattern& pattern, Connector connector);
  void write_named(const Pattern& pattern, const NameClass& names,
                   std::optional<std::string_view> default_value);
  void write_names(const NameClass& names);
  void write_data(const Pattern& pattern, const term::Data& data);
  void write_value(const Pattern& pattern, const term::Value& value);
  void write_documentation(const Pattern& pattern);
  void write_namespace(std::optional<std::string_view> ns);

  xml::Writer& out_;
  Style style_;
};

}  // namespace oddsmith::schema_writers
