#include "dtd/as_grammar.hpp"

#include <deque>
#include <set>

#include "base/failure.hpp"
#include "base/limits.hpp"
#include "base/unique_names.hpp"
#include "dtd/models.hpp"
#include "dtd/namespaces.hpp"
#include "xml/namespaces.hpp"

namespace oddsmith::dtd {
namespace {

struct Exceptions {
  std::set<std::string> included;
  std::set<std::string> excluded;

  friend auto operator<=>(const Exceptions&, const Exceptions&) = default;
};

class Translator {
 public:
  Translator(const Dtd& dtd, xml::Store& store) : dtd_(dtd), store_(store), namespaces_(dtd) {
    for (const Element& element : dtd.elements) by_name_.emplace(element.name, &element);
  }

  Definitions run(const Names& roots) && {
    std::vector<Pattern> starts;
    for (const Element& element : dtd_.elements) {
      Pattern reference = use(element.name, {});
      if (roots.empty() || contains(roots, element.name)) starts.push_back(std::move(reference));
    }
    Definitions result{group(Connector::alternate, std::move(starts))};
    for (; !waiting_.empty(); waiting_.pop_front()) {
      const auto& [key, name] = *waiting_.front();
      result.named.push_back({name, element(*key.first, key.second)});
    }
    return result;
  }

 private:
  using Known = std::map<std::pair<const Element*, Exceptions>, std::string_view>;

  Pattern use(const std::string& name, Exceptions exceptions) {
    const auto found = by_name_.find(name);
    if (found == by_name_.end() || exceptions.excluded.contains(name)) return {term::NotAllowed{}};
    const Element& element = *found->second;
    exceptions.included.insert(element.inclusions.begin(), element.inclusions.end());
    exceptions.excluded.insert(element.exclusions.begin(), element.exclusions.end());
    if (element.content > Element::Content::any) exceptions = {};
    const auto [entry, is_new] = known_.try_emplace({&element, std::move(exceptions)});
    if (!is_new) return call(entry->second);
    if (known_.size() > dtd_.elements.size() + limits::exception_contexts)
      throw Failure(element.at, "limit",
                    "the inclusions and exclusions can be combined in too many ways");
    waiting_.push_back(&*entry);
    return call(entry->second = store_.keep(taken_.claim(name)));
  }

  NameClass name_of(std::string_view name, const Element& holder, bool is_element) const {
    const auto ns = namespaces_.of(name, &holder, is_element);
    return NameClass::of(store_.keep(ns.value_or("")), store_.keep(ns ? local_part(name) : name));
  }

  Pattern value_of(const Attribute& attribute) const {
    const auto data = [&](SchemaType known) {
      term::Data term{ns::xsd_datatypes, store_.keep(known.name)};
      if (!known.pattern.empty()) term.facets = {{"pattern", known.pattern}};
      return Pattern{std::move(term)};
    };
    const std::string& type = attribute.type;
    if (attribute.presence == Attribute::Default::fixed)
      return {
          term::Value{store_.keep(attribute.default_value), {}, type == "CDATA" ? "string" : ""}};
    if (type == "CDATA") return {term::Text{}};
    if (attribute.values.empty()) return data(schema_type(type));
    std::vector<Pattern> values;
    for (const auto& value : attribute.values) values.push_back({term::Value{store_.keep(value)}});
    return group(Connector::alternate, std::move(values));
  }

  Pattern model(const Model& model, const Exceptions& exceptions) {
    if (model.kind == Model::Kind::text) return {term::Text{}};
    if (model.kind == Model::Kind::element)
      return repeat(use(model.name, exceptions), model.occurs);
    std::vector<Pattern> members;
    for (const Model& member : model.members) members.push_back(this->model(member, exceptions));
    return repeat(group(model.connector, std::move(members)), model.occurs);
  }

  Pattern content(const Element& element, const Exceptions& exceptions) {
    if (element.content == Element::Content::empty) return {};
    if (element.content > Element::Content::any) return {term::Text{}};
    Model own = group_model(Connector::alternate, {{Model::Kind::text}}, zero_or_more);
    for (const Element& each : element.content == Element::Content::any
                                   ? std::span(dtd_.elements)
                                   : std::span<const Element>())
      own.members.push_back(element_model(each.name));
    if (element.content == Element::Content::model) own = with_plain_interleaves(element.model);
    Model included = group_model(Connector::alternate, {}, zero_or_more);
    for (const auto& name : exceptions.included) included.members.push_back(element_model(name));
    return model(
        included.members.empty() ? own : group_model(Connector::interleave, {own, included}),
        exceptions);
  }

  Pattern element(const Element& element, const Exceptions& exceptions) {
    const xml::Node* origin = node_at(element.at);
    std::vector<Pattern> parts;
    for (const Attribute& each : element.attributes) {
      if (is_binding(each)) continue;
      term::Attribute term{name_of(each.name, element, false)};
      if (each.presence >= Attribute::Default::value)
        term.default_value = store_.keep(each.default_value);
      Pattern attribute =
          wrap(std::move(term), value_of(each), node_at(element.attribute_lists.back()));
      parts.push_back(repeat(std::move(attribute), each.presence == Attribute::Default::required
                                                       ? Occurs{}
                                                       : optionally));
    }
    parts.push_back(content(element, exceptions));
    return wrap(term::Element{name_of(element.name, element, true)},
                group(Connector::sequence, std::move(parts), origin), origin);
  }

  /// Patterns know their places through nodes.
  const xml::Node* node_at(Position at) const {
    return store_.make(xml::Node{
        .offset = at.offset, .source = at.text, .name = declaration_, .parent = document_});
  }

  const Dtd& dtd_;
  xml::Store& store_;
  const xml::Name* declaration_ = store_.make_name("", "", "declaration");
  xml::Node* document_ = store_.make(xml::Node{xml::Node::Kind::document});
  std::map<std::string_view, const Element*> by_name_;
  Namespaces namespaces_;
  Known known_;
  std::deque<const Known::value_type*> waiting_;
  UniqueNames taken_;
};

}  // namespace

SchemaType schema_type(std::string_view keyword) {
  constexpr Keywords<SchemaType, 7> others{{
      {"CDATA", {"string"}},
      {"NAME", {"Name"}},
      {"NAMES", {"NMTOKENS", R"(\i\c*( \i\c*)*)"}},
      {"NUMBER", {"NMTOKEN", "[0-9]+"}},
      {"NUMBERS", {"NMTOKENS", "[0-9 ]+"}},
      {"NUTOKEN", {"NMTOKEN", R"([0-9]\c*)"}},
      {"NUTOKENS", {"NMTOKENS", R"([0-9]\c*( [0-9]\c*)*)"}},
  }};
  return value_of(others, keyword).value_or(SchemaType{keyword});
}

Definitions as_definitions(const Dtd& dtd, const Names& roots, xml::Store& store) {
  return Translator(dtd, store).run(roots);
}

}  // namespace oddsmith::dtd
