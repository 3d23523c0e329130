#pragma once

#include "compare/differences.hpp"
#include "compare/party.hpp"
#include "model/routes.hpp"
#include "validate/causes.hpp"

namespace oddsmith::compare {

/// What a difference comes from.
struct Origin {
  std::string_view through;  ///< The module, namespace, class, macro or datatype, if it is one.
  Position at;
  bool is_own =
      false;  ///< The user's line did it. Otherwise `at` is only where the thing is declared.
  std::string reason;
  std::string remedy;
  bool is_datatype = false;  ///< What `through` names.
};

/// Traces differences back to the declarations that make them.
class Origins {
 public:
  Origins(const Party& mine, const Party& theirs, values::Excess& excess);

  Origin origin_of(const Difference& difference);

 private:
  struct Tracer {
    explicit Tracer(const Party& traced) : party(traced) {}

    const Routes& routes(const Element& element);
    const Spec* spec(std::string_view key) const;
    const Absence* absence(std::string_view key) const;

    const Party& party;
    validation::Causes causes{party.odd};
    DefinitionIndex index = index_of(*party.definitions);
    const Element* routed = nullptr;
    std::optional<Routes> last_routes;
  };

  Origin of_element(const Element& element) const;
  Origin of_child(const Difference& difference);
  Origin of_link(const Definition& holder, const Definition* member, Position fallback) const;
  Origin of_content(const Difference& difference) const;
  Origin of_lacking_child(const Difference& difference) const;
  Origin of_attribute(const Difference& difference);
  Origin of_lacking_attribute(const Difference& difference);
  Origin of_value(const Difference& difference);
  std::string_view owner_of(Tracer& tracer, const Element& element, const Node& attribute);
  Origin first_own(std::string_view through, std::initializer_list<Position> places) const;

  Tracer mine_;
  Tracer theirs_;
  values::Excess& excess_;
  std::string_view their_namespace_;
  std::unordered_map<const Node*, std::string_view> owners_;
  std::unordered_map<const Node*, std::optional<Origin>> class_origins_;
  const Element* surveyed_ = nullptr;
  std::unordered_set<std::string_view> their_keys_;  ///< Of the definitions that `surveyed_` uses.
};

}  // namespace oddsmith::compare
