#pragma once

#include <map>
#include <unordered_map>

#include "analysis/validation/matcher.hpp"
#include "schema/model/example_error.hpp"

/// This header validates the content of an egXML against the grammar of an ODD.
namespace oddsmith::validation {

/// An example may start with any element. A comment, or dots alone, stand for what it leaves out.
class ExampleValidator {
 public:
  /// Many ODDs leave out the namespace of an element that is not in the schema's main one. Such an
  /// example is understood, but cannot be copied into a document as it is.
  enum class OtherNamespaces : std::uint8_t { implied, written };

  struct Options {
    OtherNamespaces other_namespaces = OtherNamespaces::implied;
    /// A manual needs none, since it shows only where an error is.
    bool needs_words = true;
  };

  ExampleValidator(const grammar::Grammar& simplified, const CompiledOdd& odd, Options options);

  /// Returns the first few errors of each element that stands directly in the egXML. One that says
  /// valid="false" has none.
  std::vector<ExampleError> errors_in(const xml::Node& example);

 private:
  struct Fragment;

  /// These are the elements of the grammar that have one local name.
  struct Namesakes {
    Leaves patterns;
    std::set<std::string_view> namespaces;
  };

  const grammar::SimplePattern* start_for(const xml::Node& root);
  bool is_about_schema(const xml::Node& element) const;
  const xml::Name* name_of(const xml::Name& name, bool is_mapped);
  void replay(const xml::Node& element, Fragment& fragment, bool is_mapped);

  ValidatorState validator_;
  OtherNamespaces other_namespaces_;
  xml::Arena arena_;
  std::map<std::pair<std::string_view, std::string_view>, const xml::Name*> names_;
  std::unordered_map<std::string_view, Namesakes> by_local_name_;
  std::set<std::string_view> own_namespaces_;
  const grammar::SimplePattern* any_element_;
};

}  // namespace oddsmith::validation
