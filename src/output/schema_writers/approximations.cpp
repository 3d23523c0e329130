#include "output/schema_writers/approximations.hpp"

#include <fmt/core.h>

namespace oddsmith::schema_writers {
namespace {

Code code_for(Approximation approximation) {
  switch (approximation) {
    case Approximation::root: return Code::lost_root;
    case Approximation::order: return Code::lost_order;
    case Approximation::count: return Code::lost_count;
    case Approximation::text: return Code::lost_text;
    case Approximation::datatype: return Code::lost_datatype;
    case Approximation::tied_attributes: return Code::lost_attribute_ties;
    case Approximation::same_name_elements: return Code::lost_namesakes;
    case Approximation::wildcard: break;
  }
  return Code::lost_wildcard;
}

}  // namespace

void Approximations::add_for_declaration(const automata::ElementType& type,
                                         const automata::ComplexType& complex_type) {
  if (type.patterns.size() > 1) add(Approximation::same_name_elements, type);
  if (complex_type.has_co_constraints && type.patterns.size() == 1)
    add(Approximation::tied_attributes, type);
}

void Approximations::report(std::string_view language, std::string_view (*explain)(Approximation),
                            Diagnostics& diagnostics) const {
  for (const auto& [approximation, entry] : log_.entries()) {
    diagnostics.add({code_for(approximation),
                     {},
                     fmt::format("{} {}", language, explain(approximation)),
                     entry.names.empty() ? "" : "this affects " + entry.quoted_names()});
  }
}

}  // namespace oddsmith::schema_writers
