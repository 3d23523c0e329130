#include "schema/xpath/item.hpp"

#include <fmt/core.h>

#include "core/base/overloaded.hpp"
#include "schema/xpath/numbers.hpp"
#include "schema/xpath/temporal.hpp"

namespace oddsmith::xpath {

Item atomize(Item item) {
  const XdmNode* node = item.node();
  if (node == nullptr) return item;
  return text_item(node->string_value(),
                   node->kind > XdmNode::Kind::text ? Type::string : Type::untyped);
}

std::string string_of(const Item& item) {
  return std::visit(
      Overloaded{[](const XdmNode* node) { return node->string_value(); },
                 [](const std::string& text) { return text; },
                 [](bool value) { return std::string(value ? "true" : "false"); },
                 [](const Integer& value) { return value.to_string(); },
                 [](const Decimal& value) { return value.to_string(); },
                 [](float value) { return format_float(value); },
                 [](double value) { return format_double(value); },
                 [&](const Duration& value) { return format_duration(value, item.type()); },
                 [&](const DateTime& value) { return format_instant(value, item.type()); },
                 [&](const Binary& value) {
                   return item.type() == Type::hex_binary ? encode_hex(value)
                                                          : encode_base64(value);
                 },
                 [](const std::shared_ptr<const QName>& name) { return name->to_string(); }},
      item.value());
}

bool effective_boolean_value(const Sequence& items) {
  if (items.empty()) return false;
  const Item& item = items.front();
  if (item.node() != nullptr) return true;
  if (items.size() > 1) throw Error("several values are neither true nor false");
  if (item.type() == Type::boolean) return item.get<bool>();
  if (item.is_text()) return !item.text().empty();
  if (item.is_number()) return !is_zero_or_nan(item);
  throw Error(fmt::format("an xs:{} is neither true nor false", type_name(item)));
}

std::string_view type_name(const Item& item) {
  return item.subtype() == nullptr ? type_name(item.type()) : item.subtype()->name;
}

bool is_instance(const Item& item, std::string_view type) {
  return item.node() == nullptr && (type == "anyAtomicType" || derives_from(type_name(item), type));
}

}  // namespace oddsmith::xpath
