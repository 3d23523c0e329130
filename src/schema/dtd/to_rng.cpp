#include "schema/dtd/to_rng.hpp"

#include <deque>
#include <set>

#include "core/base/unique_names.hpp"
#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/namespaces.hpp"

namespace oddsmith::dtd {
namespace {

struct Exceptions {
  std::set<std::string> included;
  std::set<std::string> excluded;

  friend auto operator<=>(const Exceptions&, const Exceptions&) = default;
};

class Translator {
 public:
  Translator(const Dtd& dtd, xml::Arena& arena) : dtd_(dtd), arena_(arena), namespaces_(dtd) {
    for (const ElementDecl& element : dtd.elements) by_name_.emplace(element.name, &element);
  }

  RngGrammar run(const Names& roots) && {
    std::vector<Pattern> starts;
    for (const ElementDecl& element : dtd_.elements) {
      Pattern reference = use(element.name, {});
      if (roots.empty() || contains(roots, element.name)) starts.push_back(std::move(reference));
    }
    RngGrammar result{group(Connector::alternate, std::move(starts))};
    for (; !pending_.empty(); pending_.pop_front()) {
      const auto& [key, name] = *pending_.front();
      result.named.push_back({name, element(*key.first, key.second)});
    }
    return result;
  }

 private:
  using Known = std::map<std::pair<const ElementDecl*, Exceptions>, std::string_view>;

  Pattern use(const std::string& name, Exceptions exceptions) {
    const auto found = by_name_.find(name);
    if (found == by_name_.end() || exceptions.excluded.contains(name)) return {term::NotAllowed{}};
    const ElementDecl& element = *found->second;
    exceptions.included.insert(element.inclusions.begin(), element.inclusions.end());
    exceptions.excluded.insert(element.exclusions.begin(), element.exclusions.end());
    if (element.content > ElementDecl::Content::any) exceptions = {};
    const auto [entry, is_new] = known_.try_emplace({&element, std::move(exceptions)});
    if (!is_new) return make_ref(entry->second);
    if (known_.size() > dtd_.elements.size() + limits::exception_contexts)
      throw DiagnosticError(element.at, Code::limit,
                            "the inclusions and exclusions can be combined in too many ways");
    pending_.push_back(&*entry);
    return make_ref(entry->second = arena_.save(taken_.make_unique_name(name)));
  }

  NameClass name_of(std::string_view name, const ElementDecl& parent, NameKind kind) const {
    const auto ns = namespaces_.of(name, &parent, kind);
    return NameClass::of(arena_.save(ns.value_or("")), arena_.save(ns ? local_part(name) : name));
  }

  Pattern value_of(const AttributeDef& attribute) const {
    const auto data = [&](SchemaType known) {
      term::Data term{ns::xsd_datatypes, arena_.save(known.name)};
      if (!known.pattern.empty()) term.facets = {{"pattern", known.pattern}};
      return Pattern{std::move(term)};
    };
    const std::string& type = attribute.type;
    if (attribute.default_kind == AttributeDef::Default::fixed)
      return {
          term::Value{arena_.save(attribute.default_value), {}, type == "CDATA" ? "string" : ""}};
    if (type == "CDATA") return {term::Text{}};
    if (attribute.values.empty()) return data(schema_type(type));
    std::vector<Pattern> values;
    for (const auto& value : attribute.values) values.push_back({term::Value{arena_.save(value)}});
    return group(Connector::alternate, std::move(values));
  }

  Pattern model(const ContentModel& model, const Exceptions& exceptions) {
    if (model.kind == ContentModel::Kind::text) return {term::Text{}};
    if (model.kind == ContentModel::Kind::element)
      return repeat(use(model.name, exceptions), model.occurs);
    std::vector<Pattern> members;
    for (const ContentModel& member : model.members)
      members.push_back(this->model(member, exceptions));
    return repeat(group(model.connector, std::move(members)), model.occurs);
  }

  Pattern content(const ElementDecl& element, const Exceptions& exceptions) {
    if (element.content == ElementDecl::Content::empty) return {};
    if (element.content > ElementDecl::Content::any) return {term::Text{}};
    const ContentModel own = element.content == ElementDecl::Content::any
                                 ? any_content_model(dtd_)
                                 : expand_and_groups(element.model);
    ContentModel included = group_model(Connector::alternate, {}, zero_or_more);
    for (const auto& name : exceptions.included) included.members.push_back(element_model(name));
    return model(
        included.members.empty() ? own : group_model(Connector::interleave, {own, included}),
        exceptions);
  }

  Pattern element(const ElementDecl& element, const Exceptions& exceptions) {
    const xml::Node* origin = node_at(element.at);
    std::vector<Pattern> parts;
    for (const AttributeDef& each : element.attributes) {
      if (is_binding(each)) continue;
      term::Attribute term{name_of(each.name, element, NameKind::attribute)};
      if (each.default_kind >= AttributeDef::Default::value)
        term.default_value = arena_.save(each.default_value);
      Pattern attribute =
          wrap(std::move(term), value_of(each), node_at(element.attribute_lists.back()));
      parts.push_back(
          repeat(std::move(attribute),
                 each.default_kind == AttributeDef::Default::required ? Occurs{} : optionally));
    }
    parts.push_back(content(element, exceptions));
    return wrap(term::Element{name_of(element.name, element, NameKind::element)},
                group(Connector::sequence, std::move(parts), origin), origin);
  }

  /// A pattern takes its location from a node, so each declaration is given one.
  const xml::Node* node_at(SourceLocation at) const {
    return arena_.make(xml::Node{
        .offset = at.offset, .source = at.text, .name = declaration_, .parent = document_});
  }

  const Dtd& dtd_;
  xml::Arena& arena_;
  const xml::Name* declaration_ = arena_.make_name("", "", "declaration");
  xml::Node* document_ = arena_.make(xml::Node{xml::Node::Kind::document});
  std::map<std::string_view, const ElementDecl*> by_name_;
  Namespaces namespaces_;
  Known known_;
  std::deque<const Known::value_type*> pending_;
  UniqueNames taken_;
};

}  // namespace

SchemaType schema_type(std::string_view keyword) {
  constexpr StringTable<SchemaType, 7> others{{
      {"CDATA", {"string"}},
      {"NAME", {"Name"}},
      {"NAMES", {"NMTOKENS", R"(\i\c*( \i\c*)*)"}},
      {"NUMBER", {"NMTOKEN", "[0-9]+"}},
      {"NUMBERS", {"NMTOKENS", "[0-9 ]+"}},
      {"NUTOKEN", {"NMTOKEN", R"([0-9]\c*)"}},
      {"NUTOKENS", {"NMTOKENS", R"([0-9]\c*( [0-9]\c*)*)"}},
  }};
  return lookup(others, keyword).value_or(SchemaType{keyword});
}

RngGrammar to_rng_grammar(const Dtd& dtd, const Names& roots, xml::Arena& arena) {
  return Translator(dtd, arena).run(roots);
}

}  // namespace oddsmith::dtd
