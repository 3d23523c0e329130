#include "legacy/classic/ref.hpp"

#include "core/limits/limits.hpp"
#include "legacy/classic/declarations.hpp"
#include "legacy/classic/serialize.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::classic {
namespace {

struct Alphabetical {
  bool operator()(const std::string& a, const std::string& b) const {
    return std::pair(ascii_lower(a), a) < std::pair(ascii_lower(b), b);
  }
};

using Index = std::set<std::string, Alphabetical>;

/// This finds what can stand directly in an element. It is read from the crystals, since the DTD
/// may lean on a base, or hold just one of two elements of the same name.
class ChildNames {
 public:
  ChildNames(const Crystal& element, const ClassicOdd& odd)
      : odd_(odd), crystals_(odd.tags().crystals) {
    scan(body_of(*element.node->child("elemDecl")), 0);
    std::erase_if(names, [&](auto& each) { return excluded_.contains(each); });
  }

  Index names;

 private:
  void add(const std::string& name) {
    const dtd::ElementDecl* declared =
        odd_.parse_result().dtd.ignores_case ? odd_.parse_result().dtd.find(name) : nullptr;
    (is_excluding_ ? excluded_ : names).insert(declared == nullptr ? name : declared->name);
  }

  void scan(const std::string& text, std::size_t depth) {
    for (const dtd::Token& token : dtd::tokenize(text)) {
      if (token.kind == dtd::Token::Kind::reference) follow(token.inner(), depth);
      if (token.is('(')) ++nesting_;
      if (token.is(')') && --nesting_ == 0) {
        is_excluding_ = false;
        has_model_ = true;
      }
      if (token.kind != dtd::Token::Kind::word) continue;
      if (nesting_ > 0 || token.text == "ANY") add(token.text);
      if (nesting_ == 0 && has_model_ && token.text == "-") is_excluding_ = true;
    }
  }

  void follow(const std::string& name, std::size_t depth) {
    if (depth > limits::reference_depth || !seen_.emplace(name, is_excluding_).second) return;
    const Crystal* owner =
        name.starts_with("m.") ? crystals_.named("classDoc", name.substr(2)) : nullptr;
    if (const Crystal* entity = crystals_.parameter_entity(name)) {
      scan(dtd::tokenize(definition_of(*entity)).front().inner(), depth + 1);
      return;
    }
    if (owner != nullptr) {
      for (const Crystal* each : elements_in(*owner)) add(each->name);
    } else if (odd_.parse_result().dtd.find_parameter_entity(name) != nullptr) {
      scan(std::string(odd_.parse_result().dtd.parameter(name)), depth + 1);
    } else if (!name.starts_with("om.")) {
      add('%' + name + ';');
    }
  }

  const ClassicOdd& odd_;
  const Crystals& crystals_;
  Index excluded_;
  std::set<std::pair<std::string, bool>> seen_;
  int nesting_ = 0;
  bool has_model_ = false;
  bool is_excluding_ = false;
};

class RefMaker {
 public:
  explicit RefMaker(const ClassicOdd& odd) : tags_(odd.tags()) {
    for (const Crystal& crystal : tags_.crystals.all()) {
      if (!crystal.is_element()) continue;
      for (const auto& child : children_[&crystal] = ChildNames(crystal, odd).names)
        parents_[child].insert(crystal.name);
    }
    for (const DtdFile& file : odd.files()) {
      for (const Origin& origin : file.origins) {
        if (origin.entry != nullptr && origin.entry->crystal != nullptr)
          note_declaration(*origin.entry, file);
      }
    }
  }

  xml::ElementValue run() {
    std::multimap<std::string, xml::ElementValue, Alphabetical> sorted;
    for (const Crystal& crystal : tags_.crystals.all())
      sorted.emplace(crystal.name, complete_crystal(crystal));
    // The DTD of P4's crystals has no attDoc.
    if (tags_.source.root.name != "TEI.2") {
      for (const xml::ElementValue& each : attribute_crystals())
        sorted.emplace(each.text_of("attName"), each);
    }
    xml::ElementValue root{"tsd"};
    for (auto& [name, crystal] : sorted) root.add(std::move(crystal));
    return root;
  }

 private:
  /// Attributes with the same name and description share a crystal.
  xml::ElementValues attribute_crystals() const {
    std::map<std::pair<std::string, std::string>, Index> owners;
    for (const Crystal& crystal : tags_.crystals.all()) {
      if (!crystal.is_element()) continue;
      for (const xml::ElementValue* each : tags_.crystals.attributes_of(crystal))
        owners[{each->text_of("attName"), normalize_space(each->text_of("desc"))}].insert(
            crystal.name);
    }
    xml::ElementValues crystals;
    for (const auto& [attribute, elements] : owners) {
      xml::ElementValue& crystal = crystals.emplace_back(xml::ElementValue{"attDoc"});
      crystal.add(xml::with_text("attName", attribute.first));
      crystal.add_unless_empty(xml::with_text("desc", attribute.second));
      crystal.add(xml::with_text("parents", join(elements, " ")));
    }
    return crystals;
  }

  void note_declaration(const Entry& entry, const DtdFile& file) {
    files_[entry.crystal].insert(file.name);
    if (entry.kind == Entry::Kind::element) return;
    std::string prefix;
    if (entry.kind == Entry::Kind::model_class) prefix = "m.";
    if (entry.kind == Entry::Kind::attribute_class) prefix = "a.";
    for (const auto& name : references_in(text_of(entry, tags_)))
      referrers_[name].insert(prefix + entry.crystal->name);
  }

  xml::ElementValues generate_parts(const Crystal& crystal) {
    xml::ElementValues parts;
    const auto add = [&](const char* tag, const Index& names) {
      if (!names.empty()) parts.push_back(xml::with_text(tag, join(names, " ")));
    };
    if (!files_[&crystal].empty())
      parts.push_back({"files", {{"names", join(files_[&crystal], " ")}}});
    Index members;
    for (const Crystal* each : crystal.members) members.insert(each->name);
    add("members", members);
    if (crystal.is_parameter) add("refBy", referrers_[crystal.name]);
    if (!crystal.is_element()) return parts;
    Index parents = parents_[crystal.name];
    parents.insert(parents_["ANY"].begin(), parents_["ANY"].end());
    add("parents", parents);
    add("children", children_[&crystal]);
    if (const std::string list = attribute_declaration(crystal, tags_); !list.empty())
      parts.push_back(xml::with_text("attlDecl", std::string(trim(list))));
    return parts;
  }

  xml::ElementValue complete_crystal(const Crystal& crystal) {
    xml::ElementValue result{crystal.node->name, crystal.node->attributes, generate_parts(crystal)};
    for (const xml::ElementValue& part : crystal.node->children) {
      if (part.is_element() &&
          !is_one_of("files members refBy parents children attlDecl", part.name))
        result.add(part);
    }
    for (xml::ElementValue& part : result.children) {
      if (!is_one_of("classes part", part.name) || !trim(part.string_value()).empty()) continue;
      StringViews names;
      for (const Crystal* each : crystal.classes) names.push_back(each->name);
      part = xml::with_text(
          part.name,
          part.name == "part" ? std::string(part.trimmed_attribute("name")) : join(names, " "),
          part.attributes);
    }
    const StringViews order = split_whitespace(
        "gi class entName name rs desc attList exemplum remarks string part classes files members "
        "refBy "
        "dataDesc parents children elemDecl attlDecl xref ptr equiv");
    const auto rank = [&](const xml::ElementValue& part) {
      return std::find(order.begin(), order.end(), part.name);
    };
    std::stable_sort(result.children.begin(), result.children.end(),
                     [&](auto& a, auto& b) { return rank(a) < rank(b); });
    return result;
  }

  const TagSet& tags_;
  std::map<const Crystal*, Index> children_;
  std::map<const Crystal*, Index> files_;
  std::map<std::string, Index> parents_;
  std::map<std::string, Index> referrers_;
};

}  // namespace

std::string ref(const ClassicOdd& odd) {
  return serialize(RefMaker(odd).run(), odd.tags().source, "");
}

}  // namespace oddsmith::classic
