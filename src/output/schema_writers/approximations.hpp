#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "schema/automata/complex_type.hpp"
#include "schema/dtd/approximation_log.hpp"

/// This header reports what a schema loses when it is written as a DTD or as XSD.
namespace oddsmith::schema_writers {

/// These are the kinds of thing that a schema language cannot say.
enum class Approximation {
  root,
  order,
  count,
  text,
  datatype,
  tied_attributes,
  same_name_elements,
  wildcard
};

/// Collects the losses of one output, to report each kind in one note.
class Approximations {
 public:
  void add(Approximation approximation, const automata::ElementType& where) {
    log_.add(approximation, &where, where.name.local);
  }
  void add(Approximation approximation) { log_.add(approximation); }

  /// Records what an element loses because it gets a single declaration with a plain list of
  /// attributes, as it does in both languages.
  void add_for_declaration(const automata::ElementType& type,
                           const automata::ComplexType& complex_type);

  /// `explain` says what the language lacks, and what was written instead.
  void report(std::string_view language, std::string_view (*explain)(Approximation),
              Diagnostics& diagnostics) const;

 private:
  ApproximationLog<Approximation> log_;
};

}  // namespace oddsmith::schema_writers
