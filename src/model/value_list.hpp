#pragma once

#include "model/declaration.hpp"

namespace oddsmith {

enum class Openness { closed, semi, open };

inline constexpr Keywords<Openness, 3> opennesses{
    {{"closed", Openness::closed}, {"semi", Openness::semi}, {"open", Openness::open}}};

struct ValueItem : Declaration {};

struct ValueList {
  Mode mode = Mode::add;
  std::optional<Openness> openness;
  std::vector<ValueItem> items;
  const xml::Node* origin = nullptr;
};

}  // namespace oddsmith
