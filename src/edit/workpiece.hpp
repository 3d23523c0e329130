#pragma once

#include <unordered_map>

#include "edit/edit.hpp"
#include "edit/facts.hpp"
#include "xml/markup.hpp"

namespace oddsmith::edit {

using xml::Markup;
using Pieces = std::vector<Markup*>;

/// A spec, one of its attributes, or a value of that. With no key, the schemaSpec.
struct Target {
  explicit Target(const Edit& edit) : key(edit["key"]), attribute(edit["attribute"]) {
    if (edit.has("item")) item = edit["item"];
  }
  explicit Target(std::string spec, std::string id = {})
      : key(std::move(spec)), attribute(std::move(id)) {}

  /// Throws Failure if the schema does not have it.
  const Declaration& in(const Compiled& compiled) const;

  std::string key;
  std::string attribute;  ///< As id_of() gives it.
  std::optional<std::string> item;
};

/// One property of a target.
struct Property {
  std::function<std::string(const Compiled&)> read;
  std::function<void(Markup& holder)> write;
  std::function<void(Markup& holder)> erase;
};

/// A text that is being patched. The compiler is asked what each step has done, so that no rule of
/// ODD is written down twice.
class Workpiece {
 public:
  Workpiece(std::shared_ptr<const Compiled> start, const Compiler& compiler);

  /// As of the last refresh.
  const Compiled& now() const { return *history_.back(); }
  const Schema& schema() const { return now().schema.value(); }
  /// Compiles the text if it has changed, which ends the life of all pieces.
  const Compiled& refresh();
  std::shared_ptr<const Compiled> finish() &&;

  /// Null if it does not stand in this text.
  Markup* piece_for(const xml::Node* node) const;
  Markup& schema_spec() const;

  /// All that this text says of a target.
  Pieces pieces_of(const Target& target) const;
  /// The one that has the last word. A change is added if there is none.
  Markup& piece_to_change(const Target& target);

  /// Writes the property, unless the target would have that value without it.
  void change(const Target& target, const Property& property);

 private:
  void reset(std::shared_ptr<const Compiled> compiled);
  void index(Markup& piece);
  Markup& spec_to_change(const std::string& key);

  const Compiler& compiler_;
  std::vector<std::shared_ptr<const Compiled>> history_;  ///< Keeps what the steps point to alive.
  std::unique_ptr<Markup> root_;
  std::string head_;
  std::string tail_;
  std::unordered_map<std::size_t, Markup*> by_offset_;
};

}  // namespace oddsmith::edit
