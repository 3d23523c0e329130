#pragma once

#include "manual/catalogue.hpp"

namespace oddsmith::manual {

/// Turns patterns into what a reader should see of them: no attributes, and no branch that nothing
/// can match.
class Models {
 public:
  Models(const Schema& schema, const Catalogue& catalogue, const Maker& make)
      : schema_(schema), catalogue_(catalogue), make_(make) {}

  /// Of a pattern of the grammar.
  Model of_content(const Pattern& pattern) { return whole(pattern, true); }

  /// Of a datatype as the ODD gives it, whose references are to specs.
  Model of_datatype(const Pattern& pattern) { return whole(pattern, false); }

 private:
  enum class Presence { nothing, impossible, something };
  struct Piece {
    Presence presence = Presence::nothing;
    Model model;

    bool is_something() const { return presence == Presence::something; }
  };

  static Piece leaf(const Node& label) { return {Presence::something, {.label = label}}; }

  Model whole(const Pattern& pattern, bool is_lowered);
  Piece of(const Pattern& pattern);
  Piece repeated(Piece piece, Occurs occurs) const;
  Piece group(Connector connector, const Pattern& pattern);
  Piece combine(Model::Shape shape, const std::vector<Piece>& pieces) const;
  Piece frame(const Node& label, const Pattern& holder);
  Piece element(const term::Element& term, const Pattern& pattern);
  Piece data(const term::Data& term, const Pattern& pattern);
  Piece values(const ValueList& list) const;
  Piece to_spec(std::string_view key) const;
  Piece to_definition(const Definition& definition);
  Presence presence_of(const Definition& definition);
  Presence presence_of(const Pattern& pattern);

  const Schema& schema_;
  const Catalogue& catalogue_;
  const Maker& make_;
  bool is_lowered_ = true;
  std::unordered_map<const Definition*, Presence> presences_;
};

/// A model on one line, with the operators of RELAX NG's compact syntax.
Nodes model_text(const Maker& make, const Model& model);

/// "p", or "any element except …"
std::string describe(const NameClass& names, const Phrase& any, Language language);

}  // namespace oddsmith::manual
