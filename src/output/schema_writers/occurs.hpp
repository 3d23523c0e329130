#pragma once

#include "core/xml/writer.hpp"
#include "schema/model/pattern.hpp"

/// This header writes the attributes minOccurs and maxOccurs, which ODD and XSD spell alike.
namespace oddsmith::schema_writers {

inline void write_occurs(xml::Writer& out, Occurs occurs) {
  if (occurs.min != 1) out.attribute("minOccurs", std::to_string(occurs.min));
  if (occurs.max != 1)
    out.attribute("maxOccurs",
                  occurs.max == Occurs::unbounded ? "unbounded" : std::to_string(occurs.max));
}

}  // namespace oddsmith::schema_writers
