#pragma once

#include "schema/model/declaration.hpp"

/// This header models a valList and its items.
namespace oddsmith {

enum class ValListType { closed, semi, open };

inline constexpr StringTable<ValListType, 3> val_list_types{
    {{"closed", ValListType::closed}, {"semi", ValListType::semi}, {"open", ValListType::open}}};

struct ValueItem : Declaration {};

struct ValueList {
  Mode mode = Mode::add;
  std::optional<ValListType> list_type;
  std::vector<ValueItem> items;
  const xml::Node* origin = nullptr;
};

}  // namespace oddsmith
