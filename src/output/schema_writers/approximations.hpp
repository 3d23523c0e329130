#pragma once

#include <map>

#include "core/diagnostics/diagnostics.hpp"
#include "schema/automata/complex_type.hpp"

namespace oddsmith::schema_writers {

/// What a schema language cannot say.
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
    places_[approximation].push_back(&where);
  }
  void add(Approximation approximation) { places_[approximation]; }

  /// `explain` says what the language lacks, and what was written instead.
  void report(std::string_view language, std::string_view (*explain)(Approximation),
              Diagnostics& diagnostics) const;

 private:
  std::map<Approximation, std::vector<const automata::ElementType*>> places_;
};

}  // namespace oddsmith::schema_writers
