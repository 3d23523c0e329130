#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "schema/model/compiled_odd.hpp"

namespace oddsmith::compile {

/// A finding that matters only if documents can hold the element that it is about.
struct DeferredWarning {
  std::string_view key;
  Message message;
};

/// The value that passes from stage to stage.
struct WorkingSchema : SpecSet {
  std::vector<DeferredWarning> deferred_warnings;
  /// The specs with no module in a source from which modules were taken. They are the source's own.
  std::vector<const Spec*> moduleless;
};

}  // namespace oddsmith::compile
