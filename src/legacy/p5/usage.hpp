#pragma once

#include "legacy/p5/conversion_context.hpp"

/// This header records what converted documents need of an ODD, so that their trees need not be
/// kept.
namespace oddsmith::p5 {

struct OwnAttribute {
  std::string ns;
  std::string name;
  std::optional<dtd::AttributeDef> declared;
  std::string description;
  std::size_t count = 0;
  bool is_pointer = true;  ///< Each of its values is a list of URIs.
  bool is_listed = true;   ///< Each of its values is in the list of its declaration.
};

/// This is what the DTD says of an element that the project has added.
struct OwnDeclaration {
  dtd::ElementDecl::Content content;
  dtd::ContentModel model;  ///< Its names are the symbols of the results.
  std::string description;
  std::string tei_form;  ///< It is a kind of this element of P5.
  std::vector<std::string> classes;
};

struct ElementUsage {
  std::string ns;
  std::string name;
  std::size_t count = 0;
  std::optional<OwnDeclaration> declared;
  std::set<std::string> tei_attributes;
  std::map<Symbol, OwnAttribute> own_attributes;
  /// P5 requires these, and each is missing at this place first.
  std::map<std::string, Place> missing_attributes;
  /// This has the contents that P5 alone does not settle, each with its first place.
  std::map<Symbols, Place> contents;

  bool is_tei() const { return ns.empty(); }
};

struct ProjectUsage {
  std::map<Symbol, ElementUsage> elements;
  std::set<Symbol> roots;

  /// What came first counts where the two differ.
  void add(ProjectUsage other);
};

ProjectUsage usage_of(const Node& document, const ConversionContext& context);

}  // namespace oddsmith::p5
