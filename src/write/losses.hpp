#pragma once

#include <map>

#include "base/diagnostics.hpp"
#include "grammar/outline.hpp"

namespace oddsmith::write {

/// What a schema language cannot say.
enum class Loss { root, order, count, text, datatype, tied_attributes, namesakes, wildcard };

/// Collects the losses of one output, to report each kind in one note.
class Losses {
 public:
  void add(Loss loss, const grammar::ElementType& where) { places_[loss].push_back(&where); }
  void add(Loss loss) { places_[loss]; }

  /// `explain` says what the language lacks, and what was written instead.
  void report(std::string_view language, std::string_view (*explain)(Loss),
              Diagnostics& diagnostics) const;

 private:
  std::map<Loss, std::vector<const grammar::ElementType*>> places_;
};

}  // namespace oddsmith::write
