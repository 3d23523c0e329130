#include "schema/xpath/values/sequence_type.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"
#include "schema/xpath/values/casts.hpp"
#include "schema/xpath/values/function_item.hpp"

namespace oddsmith::xpath {
namespace {

bool allows_count(Occurrence occurrence, std::size_t count) {
  switch (occurrence) {
    case Occurrence::zero: return count == 0;
    case Occurrence::exactly_one: return count == 1;
    case Occurrence::zero_or_one: return count <= 1;
    case Occurrence::one_or_more: return count >= 1;
    case Occurrence::zero_or_more: break;
  }
  return true;
}

bool is_subtype(const SequenceType& type, const SequenceType& base);

bool is_subtype(const Signature& type, const Signature& base) {
  return is_subtype(type.result, base.result) &&
         std::equal(base.parameters.begin(), base.parameters.end(), type.parameters.begin(),
                    type.parameters.end(), [](auto& a, auto& b) { return is_subtype(a, b); });
}

bool is_subtype(const NodeTest& type, const NodeTest& base) {
  return (!base.kind || base.kind == type.kind) && (!base.ns || base.ns == type.ns) &&
         (!base.local || base.local == type.local) &&
         (!base.tests_document_element || type.tests_document_element) &&
         (!base.needs_schema_type || type.needs_schema_type);
}

/// A map and an array are functions of one key, and a map gives nothing for a key that it lacks.
std::optional<Signature> signature_of(const ItemType& type) {
  if (const auto* array = std::get_if<ArrayType>(&type))
    return Signature{{{AtomicType{"integer"}, Occurrence::exactly_one}}, *array->member};
  const auto* map = std::get_if<MapType>(&type);
  if (map == nullptr) return std::nullopt;
  SequenceType result = *map->value;
  if (result.occurrence == Occurrence::exactly_one) result.occurrence = Occurrence::zero_or_one;
  if (result.occurrence == Occurrence::one_or_more) result.occurrence = Occurrence::zero_or_more;
  return Signature{{{AtomicType{"anyAtomicType"}, Occurrence::exactly_one}}, std::move(result)};
}

bool is_subtype(const ItemType& type, const FunctionType& base) {
  if (const auto* function = std::get_if<FunctionType>(&type))
    return !base.signature ||
           (function->signature && is_subtype(*function->signature, *base.signature));
  const auto signature = signature_of(type);
  return signature && (!base.signature || is_subtype(*signature, *base.signature));
}

bool is_subtype_of_items(const ItemType& type, const ItemType& base) {
  if (const auto* function = std::get_if<FunctionType>(&base)) return is_subtype(type, *function);
  if (type.index() != base.index()) return std::holds_alternative<AnyItem>(base);
  if (const auto* atomic = std::get_if<AtomicType>(&type))
    return derives_from(atomic->name, std::get<AtomicType>(base).name);
  if (const auto* test = std::get_if<NodeTest>(&type))
    return is_subtype(*test, std::get<NodeTest>(base));
  if (const auto* array = std::get_if<ArrayType>(&type))
    return is_subtype(*array->member, *std::get<ArrayType>(base).member);
  const auto* map = std::get_if<MapType>(&type);
  return map == nullptr || (derives_from(map->key.name, std::get<MapType>(base).key.name) &&
                            is_subtype(*map->value, *std::get<MapType>(base).value));
}

bool is_subtype(const SequenceType& type, const SequenceType& base) {
  for (const std::size_t count : {0U, 1U, 2U}) {
    if (allows_count(type.occurrence, count) && !allows_count(base.occurrence, count)) return false;
  }
  return type.occurrence == Occurrence::zero || is_subtype_of_items(type.item_type, base.item_type);
}

bool has_entries_of(const Map& map, AtomicType key, const SequenceType& value) {
  const std::vector<Map::Entry> entries = map.entries();
  return std::all_of(entries.begin(), entries.end(), [&](const Map::Entry& each) {
    return is_instance(each.key, key.name) && has_type(each.value, value);
  });
}

bool has_members_of(const Array& array, const SequenceType& type) {
  return std::all_of(array.members().begin(), array.members().end(),
                     [&](const Sequence& each) { return has_type(each, type); });
}

bool has_signature(const Item& function, const Signature& wanted) {
  if (arity_of(function) != wanted.parameters.size()) return false;
  const auto takes = [&](std::string_view key) {
    return is_subtype(wanted.parameters.front(), {AtomicType{key}, Occurrence::exactly_one});
  };
  if (function.type() == Type::array)
    return takes("integer") && has_members_of(function.array(), wanted.result);
  if (function.type() == Type::map)
    return takes("anyAtomicType") && has_type({}, wanted.result) &&
           has_entries_of(function.map(), {"anyAtomicType"}, wanted.result);
  if (!function.function().signature)
    throw Error("a test of the signature of a built-in function is not supported");
  return is_subtype(*function.function().signature, wanted);
}

bool has_item_type(const Item& item, const ItemType& type) {
  return std::visit(
      Overloaded{
          [](AnyItem /*any*/) { return true; },
          [&](AtomicType atomic) { return is_instance(item, atomic.name); },
          [&](const NodeTest& test) { return item.node() != nullptr && test.passes(*item.node()); },
          [&](const MapType& map) {
            const bool is_any = map.key.name == "anyAtomicType" && map.value->allows_anything();
            return item.type() == Type::map &&
                   (is_any || has_entries_of(item.map(), map.key, *map.value));
          },
          [&](const ArrayType& array) {
            return item.type() == Type::array &&
                   (array.member->allows_anything() || has_members_of(item.array(), *array.member));
          },
          [&](const FunctionType& function) {
            return item.is_function() &&
                   (!function.signature || has_signature(item, *function.signature));
          }},
      type);
}

Item convert_atom(const Item& atom, std::string_view type) {
  if (is_instance(atom, type)) return atom;
  if (atom.type() == Type::untyped && type != "QName") return cast(atom, type);
  const bool is_promoted = (type == "double" && atom.is_number()) ||
                           (type == "float" && is_instance(atom, "decimal")) ||
                           (type == "string" && atom.type() == Type::any_uri);
  return is_promoted ? cast(atom, type) : atom;
}

/// The result checks its arguments and its result whenever it is called.
Item coerce_function(const Item& function, const std::shared_ptr<const Signature>& signature) {
  if (!function.is_function() || arity_of(function) != signature->parameters.size())
    return function;
  const auto run = [function, signature](Evaluator& evaluator, Arguments arguments) {
    for (std::size_t i = 0; i < arguments.size(); ++i)
      arguments[i] = convert(std::move(arguments[i]), signature->parameters[i], "an argument");
    return convert(call_function(evaluator, function, std::move(arguments)), signature->result,
                   "the result of a function");
  };
  const bool is_plain = function.type() == Type::function;
  if (is_plain && function.function().signature == signature) return function;
  return function_item({.name = is_plain ? function.function().name : std::nullopt,
                        .arity = arity_of(function),
                        .signature = signature,
                        .run = run,
                        .nesting = nesting_of(function) + 1});
}

}  // namespace

bool has_type(const Sequence& items, const SequenceType& type) {
  return allows_count(type.occurrence, items.size()) &&
         (std::holds_alternative<AnyItem>(type.item_type) ||
          std::all_of(items.begin(), Sequence::end(),
                      [&](const Item& each) { return has_item_type(each, type.item_type); }));
}

Sequence convert(Sequence items, const SequenceType& type, std::string_view role) {
  const auto* atomic = std::get_if<AtomicType>(&type.item_type);
  const auto* function = std::get_if<FunctionType>(&type.item_type);
  const bool is_coerced = function != nullptr && function->signature;
  if (!is_coerced && has_type(items, type)) return items;
  Sequence converted;
  for (const Item& each : atomic == nullptr ? items : atomize(items)) {
    Item item = each;
    if (atomic != nullptr) item = convert_atom(each, atomic->name);
    if (is_coerced) item = coerce_function(each, function->signature);
    if (!has_item_type(item, type.item_type))
      throw Error(
          fmt::format("{} is {}, which its type does not allow", role, describe_type(each)));
    converted.push_back(std::move(item));
  }
  if (!allows_count(type.occurrence, converted.size()))
    throw Error(fmt::format("{} has {}, which its type does not allow", role,
                            pluralize(converted.size(), "value")));
  return converted;
}

}  // namespace oddsmith::xpath
