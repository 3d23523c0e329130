#include "support/random_grammar.hpp"

#include <algorithm>

namespace oddsmith::test {
namespace {

using Kind = Rule::Kind;

constexpr unsigned element_count = 3;

char one_of(std::string_view characters, std::mt19937& random) {
  return characters[random() % characters.size()];
}

Rule random_value(std::mt19937& random) {
  if (random() % 2 == 0) return {Kind::text};
  Rule value{Kind::value, one_of("xy", random)};
  return random() % 3 == 0 ? Rule{Kind::choice, 0, {{Kind::value, 'x'}, {Kind::value, 'y'}}}
                           : value;
}

Rule random_rule(int depth, std::mt19937& random) {
  const auto part = [&] { return random_rule(depth - 1, random); };
  switch (random() % (depth > 0 ? 16 : 7)) {
    case 0: return {Kind::empty};
    case 1: return random_value(random);
    case 2: {
      const Rule attribute{Kind::attribute, one_of("ppqq*", random), {random_value(random)}};
      return attribute.name == '*' ? Rule{Kind::repeat, 0, {attribute}} : attribute;
    }
    case 3:
    case 4:
    case 5:
    case 6: return {Kind::element, static_cast<char>(random() % element_count)};
    case 7:
    case 8: return {Kind::choice, 0, {part(), part()}};
    case 9:
    case 10: return {Kind::group, 0, {part(), part()}};
    case 11: return {Kind::interleave, 0, {part(), part()}};
    case 12: return {Kind::repeat, 0, {part()}};
    default: return {Kind::optional, 0, {part()}};
  }
}

std::string tagged(const std::string& tag, char name, const std::string& content) {
  if (name == '*') return '<' + tag + "><anyName/>" + content + "</" + tag + '>';
  return '<' + tag + (name == 0 ? "" : std::string(" name='") + name + '\'') + '>' + content +
         "</" + tag + '>';
}

std::string written(const Rule& rule) {
  std::string inner;
  for (const Rule& part : rule.parts) inner += written(part);
  switch (rule.kind) {
    case Kind::empty: return "<empty/>";
    case Kind::text: return "<text/>";
    case Kind::value: return tagged("value", 0, std::string(1, rule.name));
    case Kind::element: return tagged("ref", static_cast<char>('A' + rule.name), "");
    case Kind::attribute: return tagged("attribute", rule.name, inner);
    case Kind::choice: return tagged("choice", 0, inner);
    case Kind::group: return tagged("group", 0, inner);
    case Kind::interleave: return tagged("interleave", 0, inner);
    case Kind::optional: return tagged("optional", 0, inner);
    case Kind::repeat: break;
  }
  return tagged("oneOrMore", 0, inner);
}

/// Section 6 of the RELAX NG specification, for the attributes and children whose bits are set.
class Matcher {
 public:
  Matcher(const SmallGrammar& grammar, const Tree& tree) : grammar_(grammar), tree_(tree) {}

  bool is(const SmallGrammar::Element& element) const {
    return !tree_.is_text && (element.name == '*' || element.name == tree_.name) &&
           matches(element.content, (1U << (tree_.attributes.size() + tree_.children.size())) - 1);
  }

 private:
  /// The children have the low bits.
  unsigned children_in(unsigned bits) const { return bits & ((1U << tree_.children.size()) - 1); }

  const Tree* only_child(unsigned bits) const {
    for (std::size_t i = 0; i < tree_.children.size(); ++i) {
      if (bits == 1U << i) return &tree_.children[i];
    }
    return nullptr;
  }

  bool is_all_text(unsigned bits) const {
    for (std::size_t i = 0; i < tree_.children.size(); ++i) {
      if (tree_.children[i].is_text) bits &= ~(1U << i);
    }
    return bits == 0;
  }

  bool matches_attribute(const Rule& rule, unsigned bits) const {
    for (std::size_t i = 0; i < tree_.attributes.size(); ++i) {
      const auto [name, value] = tree_.attributes[i];
      if (bits == 1U << (i + tree_.children.size()) && (rule.name == '*' || rule.name == name))
        return Matcher(grammar_, {'v', false, {}, {{value, true}}}).matches(rule.parts[0], 1);
    }
    return false;
  }

  bool can_split(const Rule& first, const Rule& second, unsigned bits, bool is_ordered,
                 bool must_share) const {
    for (unsigned part = bits;; part = (part - 1) & bits) {
      const unsigned rest = bits & ~part;
      const unsigned later = children_in(rest);
      const bool is_in_order = later == 0 || children_in(part) < (later & (~later + 1));
      if ((is_in_order || !is_ordered) && (!must_share || (part != 0 && rest != 0)) &&
          matches(first, part) && matches(second, rest))
        return true;
      if (part == 0) return false;
    }
  }

  bool matches(const Rule& rule, unsigned bits) const {
    const Tree* child = only_child(bits);
    switch (rule.kind) {
      case Kind::empty: return bits == 0;
      case Kind::text: return is_all_text(bits);
      case Kind::value: return child != nullptr && child->is_text && child->name == rule.name;
      case Kind::element:
        return child != nullptr &&
               Matcher(grammar_, *child)
                   .is(grammar_.elements[static_cast<unsigned char>(rule.name)]);
      case Kind::attribute: return matches_attribute(rule, bits);
      case Kind::choice: return matches(rule.parts[0], bits) || matches(rule.parts[1], bits);
      case Kind::optional: return bits == 0 || matches(rule.parts[0], bits);
      case Kind::repeat:
        return matches(rule.parts[0], bits) || can_split(rule.parts[0], rule, bits, true, true);
      default:
        return can_split(rule.parts[0], rule.parts[1], bits, rule.kind == Kind::group, false);
    }
  }

  const SmallGrammar& grammar_;
  const Tree& tree_;
};

std::vector<Tree> elements_of_size(int size);

/// Adds `tree` with each way to spend `left` more pieces on children.
void add_children(const Tree& tree, int left, std::vector<Tree>& trees) {
  if (left == 0) return trees.push_back(tree);
  const auto go_on = [&](const Tree& child, int size) {
    Tree longer = tree;
    longer.children.push_back(child);
    add_children(longer, left - size, trees);
  };
  if (tree.children.empty() || !tree.children.back().is_text) {
    for (const char text : {'x', 'y', 'z'}) go_on({text, true}, 1);
  }
  for (int size = 1; size <= left; ++size) {
    for (const Tree& child : elements_of_size(size)) go_on(child, size);
  }
}

void add_attributes(const Tree& tree, int left, std::vector<Tree>& trees) {
  add_children(tree, left, trees);
  for (char name = tree.attributes.empty() ? 'p'
                                           : static_cast<char>(tree.attributes.back().first + 1);
       left > 0 && name <= 'r'; ++name) {
    for (const char value : {'x', 'y', 'z'}) {
      Tree longer = tree;
      longer.attributes.emplace_back(name, value);
      add_attributes(longer, left - 1, trees);
    }
  }
}

std::vector<Tree> elements_of_size(int size) {
  std::vector<Tree> trees;
  for (const char name : {'a', 'b', 'c'}) add_attributes({name}, size - 1, trees);
  return trees;
}

}  // namespace

std::string SmallGrammar::as_relax_ng() const {
  std::string text =
      "<grammar xmlns='http://relaxng.org/ns/structure/1.0'><start><ref name='A'/></start>\n";
  for (std::size_t i = 0; i < elements.size(); ++i)
    text += tagged("define", static_cast<char>('A' + i),
                   tagged("element", elements[i].name, written(elements[i].content))) +
            '\n';
  return text + "</grammar>";
}

SmallGrammar random_grammar(std::mt19937& random) {
  SmallGrammar grammar;
  for (unsigned i = 0; i < element_count; ++i)
    grammar.elements.push_back(
        {i == 0 ? 'a' : one_of("abbb*", random), random_rule(3 - static_cast<int>(i), random)});
  return grammar;
}

SmallGrammar mutated(SmallGrammar grammar, std::mt19937& random) {
  Rule* rule = &grammar.elements[random() % element_count].content;
  while (!rule->parts.empty() && rule->kind != Kind::attribute && random() % 3 != 0)
    rule = &rule->parts[random() % rule->parts.size()];
  const Rule old = *rule;
  switch (random() % 6) {
    case 0: *rule = {Kind::optional, 0, {old}}; break;
    case 1: *rule = {Kind::repeat, 0, {old}}; break;
    case 2: *rule = {Kind::choice, 0, {old, random_rule(1, random)}}; break;
    case 3: std::reverse(rule->parts.begin(), rule->parts.end()); break;
    default: *rule = random_rule(1, random);
  }
  return grammar;
}

std::vector<Tree> all_documents(int most_pieces) {
  std::vector<Tree> trees;
  for (int size = 1; size <= most_pieces; ++size) add_attributes({'a'}, size - 1, trees);
  return trees;
}

bool accepts(const SmallGrammar& grammar, const Tree& document) {
  return Matcher(grammar, document).is(grammar.elements[0]);
}

}  // namespace oddsmith::test
