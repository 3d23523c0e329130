#include "schema/model/spec.hpp"

namespace oddsmith {

std::string_view kind_name(SpecKind kind) {
  switch (kind) {
    case SpecKind::element: return "element";
    case SpecKind::model_class:
    case SpecKind::attribute_class: return "class";
    case SpecKind::macro: return "macro";
    case SpecKind::datatype: return "datatype";
    case SpecKind::module: return "module";
    case SpecKind::pattern: break;
  }
  return "pattern";
}

std::string_view tag_of(SpecKind kind) {
  switch (kind) {
    case SpecKind::element: return "elementSpec";
    case SpecKind::model_class:
    case SpecKind::attribute_class: return "classSpec";
    case SpecKind::datatype: return "dataSpec";
    case SpecKind::module: return "moduleSpec";
    case SpecKind::macro:
    case SpecKind::pattern: break;
  }
  return "macroSpec";
}

std::string_view reference_tag(SpecKind kind) {
  if (kind == SpecKind::element) return "elementRef";
  if (kind == SpecKind::model_class || kind == SpecKind::attribute_class) return "classRef";
  return kind == SpecKind::datatype ? "dataRef" : "macroRef";
}

bool kinds_compatible(SpecKind a, SpecKind b) {
  // Before P5 3.0 a datatype was a kind of macro.
  const auto family = [](SpecKind kind) {
    return kind_name(kind == SpecKind::datatype ? SpecKind::macro : kind);
  };
  return family(a) == family(b);
}

}  // namespace oddsmith
