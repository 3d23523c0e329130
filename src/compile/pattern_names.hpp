#pragma once

#include <string>
#include <unordered_map>

#include "model/schema.hpp"

namespace oddsmith::compile {

/// Finds what a name means in RELAX NG: "p", "tei_p", "model.pLike_sequence",
/// "att.global.attributes" or "att.global.attribute.n".
class PatternNames {
 public:
  explicit PatternNames(const Vocabulary& vocabulary);

  std::optional<term::Reference> find(std::string_view name) const;

  /// The spec with this key, or with this name once its prefix is added.
  const Spec* find_spec(std::string_view name) const;

 private:
  const SpecTable& specs_;
  std::unordered_map<std::string, const Spec*> prefixed_;
};

}  // namespace oddsmith::compile
