#pragma once

#include "analysis/compare/differences.hpp"
#include "analysis/compare/schema_view.hpp"
#include "analysis/validation/provenance.hpp"
#include "schema/model/reference_paths.hpp"

/// This header traces differences back to the declarations that make them.
namespace oddsmith::compare {

/// This is what a difference comes from.
struct Origin {
  /// This is the module, namespace, class, macro or datatype, if it is one.
  std::string_view through;
  SourceLocation at;
  /// If this is true, the user's line made the difference. Otherwise `at` is only where the thing
  /// is declared.
  bool is_user_written = false;
  std::string reason;
  std::string hint;
  bool is_datatype = false;  ///< Tells whether `through` names a datatype.
};

/// Looks for each cause in both schemas, and prefers a line that the user wrote.
class DifferenceTracer {
 public:
  DifferenceTracer(const SchemaView& sub, const SchemaView& super,
                   type_inclusion::ValueInclusion& value_inclusion);

  Origin origin_of(const Difference& difference);

 private:
  struct Tracer {
    explicit Tracer(const SchemaView& traced) : view(traced) {}

    const ReferencePaths& paths(const ElementPattern& element);
    const Spec* spec(std::string_view key) const;
    const Exclusion* exclusion(std::string_view key) const;

    const SchemaView& view;
    validation::ProvenanceFinder provenance{view.odd};
    DefinitionIndex index = index_of(*view.rng_grammar);
    const ElementPattern* last_element = nullptr;
    std::optional<ReferencePaths> last_paths;
  };

  Origin of_element(const ElementPattern& element) const;
  Origin of_child(const Difference& difference);
  Origin of_link(const Definition& parent, const Definition* member, SourceLocation fallback) const;
  Origin of_content(const Difference& difference) const;
  Origin of_lacking_child(const Difference& difference) const;
  Origin of_attribute(const Difference& difference);
  Origin of_lacking_attribute(const Difference& difference);
  Origin of_value(const Difference& difference);
  std::string_view owner_of(Tracer& tracer, const ElementPattern& element,
                            const SimplePattern& attribute);
  Origin first_user_written(std::string_view through,
                            std::initializer_list<SourceLocation> locations) const;

  Tracer sub_;
  Tracer super_;
  type_inclusion::ValueInclusion& value_inclusion_;
  std::string_view super_namespace_;
  std::unordered_map<const SimplePattern*, std::string_view> owners_;
  std::unordered_map<const SimplePattern*, std::optional<Origin>> class_origins_;
  const ElementPattern* indexed_counterpart_ = nullptr;
  /// These are the keys of the definitions that `indexed_counterpart_` uses.
  std::unordered_set<std::string_view> super_keys_;
};

}  // namespace oddsmith::compare
