#pragma once

#include <string>
#include <unordered_map>

#include "schema/model/compiled_odd.hpp"

/// This header maps the names by which RELAX NG refers to specs back to those specs.
namespace oddsmith::compile {

/// Finds what a name means in RELAX NG: "p", "tei_p", "model.pLike_sequence",
/// "att.global.attributes" or "att.global.attribute.n".
class PatternNames {
 public:
  explicit PatternNames(const SpecSet& spec_set);

  std::optional<term::Reference> find(std::string_view name) const;

  /// Finds a spec by its key, or else by its name with or without a prefix.
  const Spec* find_spec(std::string_view name) const;

 private:
  const SpecTable& specs_;
  std::unordered_map<std::string, const Spec*> aliases_;
};

}  // namespace oddsmith::compile
