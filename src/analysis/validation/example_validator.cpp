#include "analysis/validation/example_validator.hpp"

namespace oddsmith::validation {
namespace {

bool is_elision(const xml::Node& node) {
  if (node.kind != xml::Node::Kind::text) return node.kind == xml::Node::Kind::comment;
  const std::string_view text = trim(node.text);
  if (text.empty() || is_letter(text.front())) return false;
  const std::string dots = replace_all(text, "…", "...");
  return dots.find("...") != std::string::npos &&
         dots.find_first_not_of(".[] \t\r\n") == std::string::npos;
}

}  // namespace

/// This is the validation of one element of an example, with all that is in it.
struct ExampleValidator::Fragment {
  Fragment(ExampleValidator& owner, const xml::Node& root, bool may_lack_parts)
      : matcher(owner.validator_, list, owner.start_for(root)), is_partial(may_lack_parts) {}

  /// Gives an element the errors that have come since the last call.
  void assign_errors_to(const xml::Node& element) {
    constexpr std::size_t max_errors = 3;
    for (; assigned < list.entries().size(); ++assigned) {
      const auto& [message, subject] = list.entries()[assigned];
      const bool is_excused = is_partial && message.code == Code::missing_attribute;
      if (!is_excused && errors.size() < max_errors)
        errors.push_back({message, &element, subject.attribute_name});
    }
  }

  ErrorList list{0};
  Matcher matcher;
  bool is_partial;
  std::size_t assigned = 0;
  std::vector<ExampleError> errors;
};

ExampleValidator::ExampleValidator(const grammar::Grammar& simplified, const CompiledOdd& odd,
                                   Options options)
    : validator_(simplified, &odd), other_namespaces_(options.other_namespaces) {
  if (!options.needs_words) validator_.formatter.leave_out_words();
  std::vector<const grammar::SimplePattern*> all;
  for (const grammar::ElementPattern& element : simplified.elements()) {
    if (!element.names().is_single()) continue;
    all.push_back(element.node);
    Namesakes& namesakes = by_local_name_[element.names().local];
    namesakes.patterns.push_back(element.node);
    namesakes.namespaces.insert(element.names().ns.value_or(""));
    own_namespaces_.insert(element.names().ns.value_or(""));
  }
  any_element_ = validator_.derivatives.pool().set_of(std::move(all));
}

std::vector<ExampleError> ExampleValidator::errors_in(const xml::Node& example) {
  const std::string_view validity = example.trimmed_attribute("valid");
  std::vector<ExampleError> errors;
  if (is_one_of("false 0", validity)) return errors;
  for (const xml::Node& element : example.elements()) {
    if (!is_about_schema(element)) continue;
    Fragment fragment(*this, element, validity == "feasible");
    replay(element, fragment, true);
    errors.insert(errors.end(), fragment.errors.begin(), fragment.errors.end());
  }
  return errors;
}

/// Any element may be the root, but only the words of an error need those of other names.
const grammar::SimplePattern* ExampleValidator::start_for(const xml::Node& root) {
  const auto found = by_local_name_.find(root.local());
  if (found != by_local_name_.end())
    return validator_.derivatives.pool().set_of(found->second.patterns);
  return validator_.formatter.needs_words() ? any_element_ : validator_.derivatives.not_allowed();
}

/// An ODD also shows pieces of ODD, of stylesheets, and the like.
bool ExampleValidator::is_about_schema(const xml::Node& element) const {
  if (!element.is_in(ns::examples)) return own_namespaces_.contains(element.name->ns);
  const std::string_view name = element.local();
  return by_local_name_.contains(name) ||
         !(name.ends_with("Spec") || is_one_of("moduleRef elementRef classRef specGrp specGrpRef "
                                               "attList attDef valList valItem classes content",
                                               name));
}

/// The namespace of examples stands for the schema's own.
const xml::Name* ExampleValidator::name_of(const xml::Name& name, bool is_mapped) {
  std::string_view space = name.ns;
  if (is_mapped && space == ns::examples && name.local != "egXML") {
    const auto known = by_local_name_.find(name.local);
    const bool is_implied = other_namespaces_ == OtherNamespaces::implied &&
                            known != by_local_name_.end() && known->second.namespaces.size() == 1;
    space = is_implied ? *known->second.namespaces.begin()
                       : validator_.odd->settings.default_namespace();
  }
  const xml::Name*& made = names_[{space, name.qualified}];
  if (made == nullptr) made = arena_.make_name(space, name.prefix(), name.local);
  return made;
}

void ExampleValidator::replay(const xml::Node& element, Fragment& fragment, bool is_mapped) {
  Matcher& matcher = fragment.matcher;
  std::vector<xml::Attribute> attributes;
  for (const auto& [name, value] : element.attributes)
    attributes.push_back({name_of(*name, false), value});
  std::vector<xml::NamespaceBinding> bindings;
  for (const xml::NamespaceBinding* each = element.bindings; each != nullptr; each = each->outer)
    bindings.insert(bindings.begin(), *each);
  matcher.start({name_of(*element.name, is_mapped), attributes, bindings, element.location()});
  fragment.assign_errors_to(element);
  bool is_incomplete = fragment.is_partial;
  for (const xml::Node& child : element.children())
    is_incomplete = is_incomplete || is_elision(child);
  if (is_incomplete) matcher.skip_unknown_content();
  for (const xml::Node& child : element.children()) {
    if (child.is_element())
      replay(child, fragment, is_mapped && !element.is(ns::examples, "egXML"));
    if (child.kind == xml::Node::Kind::text && !is_elision(child))
      matcher.text(child.text, child.location());
    fragment.assign_errors_to(element);
  }
  matcher.end(element.location());
  fragment.assign_errors_to(element);
}

}  // namespace oddsmith::validation
