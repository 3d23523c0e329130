#pragma once

#include "core/xml/writer.hpp"
#include "schema/model/pattern.hpp"

namespace oddsmith::schema_writers {

/// minOccurs and maxOccurs, which ODD and XSD spell alike.
inline void write_occurs(xml::Writer& out, Occurs occurs) {
  if (occurs.min != 1) out.attribute("minOccurs", std::to_string(occurs.min));
  if (occurs.max != 1)
    out.attribute("maxOccurs",
                  occurs.max == Occurs::unbounded ? "unbounded" : std::to_string(occurs.max));
}

}  // namespace oddsmith::schema_writers
