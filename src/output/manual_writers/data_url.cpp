#include "output/manual_writers/data_url.hpp"

#include "schema/xpath/values/binary.hpp"

namespace oddsmith::manual_writers {

std::string data_url(std::string_view media_type, std::string_view bytes) {
  return std::string("data:")
      .append(media_type)
      .append(";base64,")
      .append(xpath::encode_base64({std::string(bytes)}));
}

}  // namespace oddsmith::manual_writers
