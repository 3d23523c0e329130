#include "support/written_model.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/xml/namespaces.hpp"
#include "support/support.hpp"

namespace oddsmith::test {
namespace {

using Fragment = WrittenModel::Fragment;

Fragment optional(Fragment fragment) {
  fragment.is_nullable = true;
  return fragment;
}

Fragment read_dtd_particle(std::string_view& text, WrittenModel& model) {
  const auto take = [&] { return std::exchange(text, text.substr(1)).front(); };
  const char start = take();
  Fragment result = start == '(' ? read_dtd_particle(text, model) : model.place(start);
  for (char mark = start == '(' ? take() : ')'; mark != ')'; mark = take()) {
    const Fragment next = read_dtd_particle(text, model);
    result = mark == ',' ? model.then(result, next) : WrittenModel::either(result, next);
  }
  const char count = text.find_first_of("?*+") == 0 ? take() : '1';
  if (count == '*' || count == '+') result = model.again(result);
  return count == '*' || count == '?' ? optional(result) : result;
}

const xml::Node& declaration(const xml::Node& schema, std::string_view name) {
  for (const xml::Node& node : schema.elements()) {
    if (node.trimmed_attribute("name") == name) return node;
  }
  throw std::out_of_range(std::string(name));
}

Fragment read_xsd_particle(const xml::Node& node, const xml::Node& schema, WrittenModel& model);

/// Each member may come first, and the others follow in the same way.
Fragment read_any_order(const std::vector<const xml::Node*>& members, WrittenModel& model) {
  Fragment result{std::all_of(members.begin(), members.end(), [](auto* each) {
    return each->trimmed_attribute("minOccurs") == "0";
  })};
  for (const xml::Node* first : members) {
    auto others = members;
    std::erase(others, first);
    const Fragment head = model.place(first->trimmed_attribute("ref").front());
    result = WrittenModel::either(result, model.then(head, read_any_order(others, model)));
  }
  return result;
}

Fragment read_xsd_once(const xml::Node& node, const xml::Node& schema, WrittenModel& model) {
  if (node.local() == "element") return model.place(node.trimmed_attribute("ref").front());
  if (node.local() == "group")
    return read_xsd_once(
        *declaration(schema, node.trimmed_attribute("ref")).child(ns::xsd, "choice"), schema,
        model);
  std::vector<const xml::Node*> members;
  for (const xml::Node& child : node.elements()) members.push_back(&child);
  if (node.local() == "all") return read_any_order(members, model);
  Fragment result{node.local() != "choice"};
  for (const xml::Node* member : members) {
    const Fragment next = read_xsd_particle(*member, schema, model);
    result =
        node.local() == "choice" ? WrittenModel::either(result, next) : model.then(result, next);
  }
  return result;
}

Fragment read_xsd_particle(const xml::Node& node, const xml::Node& schema, WrittenModel& model) {
  const auto once = [&] { return read_xsd_once(node, schema, model); };
  const int min = std::stoi(std::string(node.attribute("minOccurs").value_or("1")));
  const std::string max(node.attribute("maxOccurs").value_or("1"));
  Fragment result = max == "unbounded" ? model.again(once()) : Fragment{};
  if (min == 0) result = optional(result);
  for (int i = min; max != "unbounded" && i < std::stoi(max); ++i)
    result = optional(model.then(once(), result));
  for (int i = max == "unbounded" ? 1 : 0; i < min; ++i) result = model.then(once(), result);
  return result;
}

}  // namespace

WrittenModel WrittenModel::from_dtd(const std::string& dtd) {
  const auto start = dtd.find("<!ELEMENT r ") + 12;
  std::string text = dtd.substr(start, dtd.find('>', start) - start);
  std::erase_if(text, is_space);
  text = replace_all(replace_all(text, "(#PCDATA)", "(t*)"), "#PCDATA", "t");
  WrittenModel model;
  std::string_view rest = text;
  model.finish(text == "EMPTY" ? Fragment{} : read_dtd_particle(rest, model));
  return model;
}

WrittenModel WrittenModel::from_xsd(const std::string& xsd) {
  Documents documents{{"xsd", xsd}};
  const xml::Node& schema = documents.root("xsd");
  const xml::Node& type = *declaration(schema, "r").child(ns::xsd, "complexType");
  WrittenModel model;
  model.is_mixed_ = type.trimmed_attribute("mixed") == "true";
  model.finish(type.elements().empty()
                   ? Fragment{}
                   : read_xsd_particle(*type.elements().begin(), schema, model));
  return model;
}

Fragment WrittenModel::place(char name) {
  names_ += name;
  follow_.emplace_back();
  return {false, {names_.size() - 1}, {names_.size() - 1}};
}

Fragment WrittenModel::then(const Fragment& a, const Fragment& b) {
  for (const auto end : a.last) follow_[end].insert(b.first.begin(), b.first.end());
  const Fragment both = either(a, b);
  return {a.is_nullable && b.is_nullable, a.is_nullable ? both.first : a.first,
          b.is_nullable ? both.last : b.last};
}

Fragment WrittenModel::either(Fragment a, const Fragment& b) {
  a.is_nullable = a.is_nullable || b.is_nullable;
  a.first.insert(b.first.begin(), b.first.end());
  a.last.insert(b.last.begin(), b.last.end());
  return a;
}

Fragment WrittenModel::again(const Fragment& a) {
  then(a, a);
  return a;
}

void WrittenModel::finish(const Fragment& whole) { last_ = then({false, {0}, {0}}, whole).last; }

bool WrittenModel::accepts(const std::string& word) const {
  std::size_t here = 0;
  for (const char name : word) {
    if (name == 't' && is_mixed_) continue;
    const auto next = std::find_if(follow_[here].begin(), follow_[here].end(),
                                   [&](auto each) { return names_[each] == name; });
    if (next == follow_[here].end()) return false;
    here = *next;
  }
  return last_.contains(here);
}

bool WrittenModel::is_deterministic() const {
  return std::all_of(follow_.begin(), follow_.end(), [&](const auto& places) {
    std::set<char> names;
    return std::all_of(places.begin(), places.end(),
                       [&](auto each) { return names.insert(names_[each]).second; });
  });
}

}  // namespace oddsmith::test
