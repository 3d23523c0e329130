#pragma once

#include "core/base/unique_names.hpp"
#include "legacy/p5/collection.hpp"
#include "legacy/p5/conversion_context.hpp"

/// This header turns the IDs, IDREFs, entities and extended pointers of P4 into the URIs of P5.
namespace oddsmith::p5 {

class Pointers {
 public:
  /// Gives the elements of the document their xml:id.
  Pointers(Node& document, std::string uri, const Collection& collection,
           xml::ResourceLoader& loader, const ConversionContext& context);

  /// Returns nothing if the value is no pointer, and no target can be made for it. `name` is that
  /// of the attribute in P5, and is empty if it is the project's own.
  std::optional<std::string> convert(const Node& element, const Attribute& attribute,
                                     const std::string& name);

  /// Makes one target of the attributes doc, from and to, as far as they name IDs.
  void convert_extended_pointer(Node& element);

  /// Adds the targets that were made, and takes the IDs from the languages that need none.
  void finish(Node& root);

  const IdMap& ids() const { return ids_; }
  /// Another document may have these.
  const std::set<std::string>& missing_ids() const { return missing_; }

 private:
  struct MadeTarget {
    const Rule* rule;
    std::string id;
    Node text;
  };

  void assign_ids(Node& document);
  void assign_id(Node& element, Attribute& id);
  std::optional<std::string> find_here(std::string_view id);
  std::optional<std::string> find_elsewhere(std::string_view id, const std::string* result);
  std::optional<std::string> find(std::string_view id, const Node& element,
                                  const Attribute& attribute, bool is_free_text);
  std::optional<std::string> address_if_there(std::string_view path, const std::string& base);
  std::string address_of_file(std::string_view reference, const std::string& base);
  std::optional<std::string> address_of_entity(const std::string& name, SourceLocation at);
  std::optional<std::string> fragment_for(std::string_view from, std::string_view to,
                                          const std::string& file);
  const Rule* target_rule(const Node& element, const std::string& name) const;
  std::string make_target(const Rule& rule, std::string_view text, const Attribute& attribute);
  std::optional<std::string> convert_word(std::string_view word, const Node& element,
                                          const Attribute& attribute, const Rule* rule);
  StringViews names_in(const Attribute& attribute, const Rule* rule);

  std::string uri_;
  const Collection& collection_;
  xml::ResourceLoader& loader_;
  const ConversionContext& context_;
  bool can_make_targets_;
  IdMap ids_;
  IdMap ids_in_lower_case_;
  IdMap sigla_;
  UniqueNames new_ids_;
  std::set<std::string> used_;
  std::set<std::string> missing_;
  std::vector<MadeTarget> made_;
  std::map<std::pair<const Rule*, std::string>, std::string> made_ids_;
};

}  // namespace oddsmith::p5
