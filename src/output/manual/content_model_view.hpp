#pragma once

#include "output/manual/spec_index.hpp"

/// This header simplifies patterns for display, as text or as a railroad diagram.
namespace oddsmith::manual {

/// Turns patterns into what a reader should see of them: no attributes, and no branch that nothing
/// can match.
class ContentModelViewBuilder {
 public:
  ContentModelViewBuilder(const CompiledOdd& schema, const SpecIndex& spec_index,
                          const NodeBuilder& build)
      : schema_(schema), spec_index_(spec_index), build_(build) {}

  /// Makes the view of a pattern of the grammar.
  ContentModelView of_content(const Pattern& pattern) {
    return whole(pattern, References::to_definitions);
  }

  /// Makes the view of a datatype as the ODD gives it, whose references are to specs.
  ContentModelView of_datatype(const Pattern& pattern) {
    return whole(pattern, References::to_specs);
  }

 private:
  enum class References { to_definitions, to_specs };
  enum class Presence { nothing, impossible, something };
  struct ModelFragment {
    Presence presence = Presence::nothing;
    ContentModelView model;

    bool is_something() const { return presence == Presence::something; }
  };

  static ModelFragment leaf(const ManualNode& label) {
    return {Presence::something, {.label = label}};
  }

  ContentModelView whole(const Pattern& pattern, References references);
  ModelFragment of(const Pattern& pattern);
  ModelFragment repeated(ModelFragment fragment, Occurs occurs) const;
  ModelFragment group(Connector connector, const Pattern& pattern);
  ModelFragment combine(ContentModelView::Shape shape,
                        const std::vector<ModelFragment>& fragments) const;
  ModelFragment frame(const ManualNode& label, const Pattern& parent);
  ModelFragment element(const term::Element& term, const Pattern& pattern);
  ModelFragment data(const term::Data& term, const Pattern& pattern);
  ModelFragment values(const ValueList& list) const;
  ModelFragment to_spec(std::string_view key) const;
  ModelFragment to_definition(const Definition& definition);
  Presence presence_of(const Definition& definition);
  Presence presence_of(const Pattern& pattern);

  const CompiledOdd& schema_;
  const SpecIndex& spec_index_;
  const NodeBuilder& build_;
  References references_ = References::to_definitions;
  std::unordered_map<const Definition*, Presence> presences_;
};

/// Formats a model on one line, with the operators of RELAX NG's compact syntax.
ManualNodes model_text(const NodeBuilder& build, const ContentModelView& model);

/// Describes a name class, as in "p" or "any element except …".
std::string describe(const NameClass& names, Phrase any, Language language);

}  // namespace oddsmith::manual
