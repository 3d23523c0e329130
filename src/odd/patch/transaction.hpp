#pragma once

#include "odd/patch/edit.hpp"
#include "odd/patch/patched_file.hpp"
#include "odd/patch/queries.hpp"

/// This header has the working state of one edit, which patches a lossless tree and recompiles it.
namespace oddsmith::patch {

using Elements = std::vector<LosslessElement*>;

/// A spec, one of its attributes, or a value of that. With no key, the schemaSpec.
struct Target {
  explicit Target(const Edit& edit) : key(edit[Field::key]), attribute(edit[Field::attribute]) {
    if (edit.has(Field::item)) item = edit[Field::item];
  }
  explicit Target(std::string spec, std::string id = {})
      : key(std::move(spec)), attribute(std::move(id)) {}

  /// Throws DiagnosticError if the schema does not have it.
  const Declaration& in(const OddSnapshot& snapshot) const;

  std::string key;
  std::string attribute;  ///< This is as id_of() gives it.
  std::optional<std::string> item;
};

/// One property of a target.
struct Property {
  std::function<std::string(const OddSnapshot&)> read;
  std::function<void(LosslessElement& parent)> write;
  std::function<void(LosslessElement& parent)> erase;
};

/// An ODD that is being patched. The compiler is asked what each step has done, so that no rule of
/// ODD is written down twice.
class EditTransaction {
 public:
  EditTransaction(std::shared_ptr<const OddSnapshot> start, const Compiler& compiler);

  /// Returns the snapshot of the last compilation.
  const OddSnapshot& current() const { return *history_.back(); }
  const compile::ResolvedOdd& schema() const { return current().schema.value(); }
  /// Compiles the text if it has changed. All pointers to its elements then become invalid.
  const OddSnapshot& recompile();
  std::shared_ptr<const OddSnapshot> finish() &&;

  /// Returns null if the node does not stand in one of the texts.
  LosslessElement* element_for(const xml::Node* node) const;
  LosslessElement& schema_spec() const;

  /// Returns the element that starts at an offset of a file. Throws DiagnosticError if none does.
  LosslessElement& element_at(const std::string& file, std::size_t offset) const;

  /// Returns all the elements in this text that are about a target.
  Elements elements_of(const Target& target) const;
  /// Returns the element that has the last word on a target. A change is added if there is none.
  LosslessElement& element_to_change(const Target& target);

  /// Writes the property, unless the target would have that value without it.
  void change(const Target& target, const Property& property);

 private:
  void reset(std::shared_ptr<const OddSnapshot> snapshot);

  LosslessElement& spec_to_change(const std::string& key);

  const Compiler& compiler_;
  std::vector<std::shared_ptr<const OddSnapshot>>
      history_;                               ///< This keeps alive what the steps point to.
  std::map<std::string, PatchedFile> files_;  ///< The key is as for OddTexts::of().
};

}  // namespace oddsmith::patch
