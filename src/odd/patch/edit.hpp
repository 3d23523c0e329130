#pragma once

#include "odd/patch/snapshot.hpp"

namespace oddsmith::patch {

/// An action and its arguments. edit.cpp lists them.
struct Edit {
  std::map<std::string, std::string, std::less<>> fields;

  bool has(std::string_view name) const { return fields.contains(name); }
  /// Trimmed; empty if it is not given.
  std::string operator[](std::string_view name) const {
    return has(name) ? std::string(trim(fields.find(name)->second)) : "";
  }
};

/// Throws DiagnosticError if the edit cannot be made, or would bring an error into the specs.
std::shared_ptr<const OddSnapshot> apply(const Edit& edit,
                                         std::shared_ptr<const OddSnapshot> before,
                                         const Compiler& compiler);

}  // namespace oddsmith::patch
