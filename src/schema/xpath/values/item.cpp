#include "schema/xpath/values/item.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "schema/xpath/values/numbers.hpp"
#include "schema/xpath/values/temporal.hpp"

namespace oddsmith::xpath {

Item atomize(Item item) {
  if (item.is_function()) throw Error(fmt::format("{} has no atomic value", describe_type(item)));
  const XdmNode* node = item.node();
  if (node == nullptr) return item;
  return text_item(node->string_value(),
                   node->kind > XdmNode::Kind::text ? Type::string : Type::untyped);
}

std::string string_of(const Item& item) {
  if (item.is_text()) return item.text();
  if (item.is_duration()) return format_duration(item.get<Duration>(), item.type());
  if (item.is_instant()) return format_instant(item.get<DateTime>(), item.type());
  switch (item.type()) {
    case Type::node: return item.node()->string_value();
    case Type::boolean: return item.get<bool>() ? "true" : "false";
    case Type::integer: return item.get<Integer>().to_string();
    case Type::decimal: return item.get<Decimal>().to_string();
    case Type::xs_float: return format_float(item.get<float>());
    case Type::xs_double: return format_double(item.get<double>());
    case Type::qname: return item.qname().to_string();
    case Type::hex_binary: return encode_hex(item.get<Binary>());
    case Type::base64_binary: return encode_base64(item.get<Binary>());
    default: throw Error(fmt::format("{} has no string value", describe_type(item)));
  }
}

void check_string_length(const std::string& text) {
  if (text.size() > limits::string_bytes)
    throw Error(fmt::format("a string is longer than {} MB", limits::string_bytes >> 20U));
}

std::string_view type_name(const Item& item) {
  return item.subtype() == nullptr ? type_name(item.type()) : item.subtype()->name;
}

std::string describe_type(const Item& item) {
  switch (item.type()) {
    case Type::node: return "a node";
    case Type::function: return "a function";
    case Type::map: return "a map";
    case Type::array: return "an array";
    default: return fmt::format("an xs:{}", type_name(item));
  }
}

bool is_instance(const Item& item, std::string_view type) {
  return item.is_atomic() && derives_from(type_name(item), type);
}

void throw_wrong_type(const Item& item, std::string_view wanted) {
  if (!item.is_atomic())
    throw Error(fmt::format("{} is needed, but this is {}", wanted, describe_type(item)));
  throw Error(fmt::format("{} is needed, but '{}' is {}", wanted, normalize_space(string_of(item)),
                          describe_type(item)));
}

}  // namespace oddsmith::xpath
