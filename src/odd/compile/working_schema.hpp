#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header defines the value that passes from one stage of the compiler to the next.
namespace oddsmith::compile {

/// Such a warning matters only if documents can hold the element that it is about.
struct DeferredWarning {
  std::string_view key;
  Message message;
};

/// Adds to the specs what only a later stage needs.
struct WorkingSchema : SpecSet {
  std::vector<DeferredWarning> deferred_warnings;
  /// These are the specs with no module in a source from which modules were taken. They are the
  /// source's own.
  std::vector<const Spec*> moduleless;
};

}  // namespace oddsmith::compile
