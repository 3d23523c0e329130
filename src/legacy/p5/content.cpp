#include <fmt/core.h>

#include <numeric>

#include "legacy/p5/conversion_context.hpp"

namespace oddsmith::p5 {
namespace {

using State = SchemaMatcher::State;
using Nodes = std::vector<Node>;

/// This is a child that a schema looks at, after the comments and spaces that precede it.
struct Unit {
  Symbol symbol;
  Nodes nodes;

  Node& content() { return nodes.back(); }
};

/// These are the children of an element while they are rearranged.
struct Units {
  std::vector<Unit> all;
  Nodes tail;

  explicit Units(Node& element) {
    for (Node& child : std::exchange(element.children, {})) {
      const bool is_content = child.is_content();
      tail.push_back(std::move(child));
      if (is_content) all.push_back({symbol_of(tail.back()), std::exchange(tail, {})});
    }
  }

  void put_back(Node& element) && {
    for (Unit& unit : all) append(element, std::move(unit.nodes));
    append(element, std::move(tail));
  }

  static void append(Node& element, Nodes nodes) {
    std::move(nodes.begin(), nodes.end(), std::back_inserter(element.children));
  }
};

bool is_punctuation(const Node& node) {
  if (node.kind != Node::Kind::text) return false;
  constexpr char32_t first_general_mark = 0x2000;
  constexpr char32_t last_general_mark = 0x206F;
  const std::u32string characters = decode_utf8(node.text);
  return std::all_of(characters.begin(), characters.end(), [](char32_t c) {
    if (c >= 0x80) return c >= first_general_mark && c <= last_general_mark;
    return !is_letter(static_cast<char>(c)) && !is_digit(static_cast<char>(c));
  });
}

class ContentFitter {
 public:
  explicit ContentFitter(const ConversionContext& context) : context_(context), p5_(context.p5) {}

  void fit_children(Node& parent) {
    for (Node& child : parent.children) fit_children(child);
    if (std::all_of(parent.children.begin(), parent.children.end(),
                    [&](const Node& each) { return fits(each); }))
      return;
    for (Node& child : std::exchange(parent.children, {})) {
      if (!fits(child)) move_global_elements(child);
      if (!fits(child)) wrap(child);
      if (!fits(child)) move_global_elements(child);
      if (!fits(child)) reorder(child);
      for (Node& piece : split(std::move(child))) {
        if (!fits(piece)) supply(piece);
        parent.children.push_back(std::move(piece));
      }
    }
  }

 private:
  bool fits(const Node& node) {
    return !node.is_tei() || !p5_.has_element(node.name) || p5_.accepts(node);
  }

  bool has_rule(const Node& element, Action action) const {
    return context_.mapping.find(element.name, {action}) != nullptr;
  }

  const Rule* wrap_rule(const Node& parent, Unit& unit) {
    Symbols subjects{"all()"};
    if (is_punctuation(unit.content())) subjects.emplace_back("punctuation()");
    subjects.push_back(unit.symbol);
    if (!p5_.may_contain(parent.name, unit.symbol)) subjects.emplace_back("*");
    for (const Symbol& subject : subjects) {
      const Rule* rule =
          context_.mapping.find(subject, {Action::wrap, Action::wrap_each}, parent.name);
      if (rule != nullptr && p5_.may_contain(rule->arguments.front(), unit.symbol) &&
          p5_.may_contain(parent.name, rule->arguments.front()))
        return rule;
    }
    return nullptr;
  }

  /// Where order means nothing, a wrapper that is there already takes the child.
  void wrap(Node& element) {
    Units units(element);
    const Rule* latest = nullptr;
    Node* wrapper = nullptr;
    std::vector<std::pair<const Rule*, Unit>> for_existing;
    for (Unit& unit : units.all) {
      const Rule* rule = wrap_rule(element, unit);
      if (rule == nullptr) {
        Units::append(element, std::move(unit.nodes));
      } else if (has_rule(element, Action::reorder) && has_unit(units, rule->arguments.front())) {
        for_existing.emplace_back(rule, std::move(unit));
        rule = nullptr;
      } else {
        if (rule != latest || rule->action == Action::wrap_each)
          wrapper = &add_wrapper(element, *rule, unit);
        Units::append(*wrapper, std::move(unit.nodes));
      }
      latest = rule;
    }
    for (auto& [rule, unit] : for_existing)
      Units::append(*element.child(rule->arguments.front()), std::move(unit.nodes));
    Units::append(element, std::move(units.tail));
  }

  static bool has_unit(const Units& units, const Symbol& symbol) {
    return std::any_of(units.all.begin(), units.all.end(),
                       [&](const Unit& each) { return each.symbol == symbol; });
  }

  Node& add_wrapper(Node& element, const Rule& rule, Unit& first) const {
    const std::string& name = rule.arguments.front();
    context_.count_edit(fmt::format("{} in {} is put into {}", first.symbol, element.name, name));
    if (const Rule* review = context_.mapping.find(first.symbol, {Action::review}, element.name);
        review != nullptr && !review->owners.empty())
      context_.ask(first.content().at, join(review->arguments, " "));
    Node& wrapper = element.children.emplace_back(make_element(name, first.content().at));
    for (const auto& [attribute, value] : rule.settings)
      wrapper.attributes.push_back({attribute, value});
    return wrapper;
  }

  enum class Edge { start, end };

  /// Moves the nodes to the edge of an element, or of one at its edge, if the last may stand there.
  bool insert_at(Edge edge, Node& host, Unit& unit) {
    if (!host.is_tei() || !p5_.has_element(host.name)) return false;
    Symbols symbols = symbols_in(host);
    symbols.insert(edge == Edge::start ? symbols.begin() : symbols.end(), unit.symbol);
    Nodes& children = host.children;
    if (p5_.accepts(host.name, symbols)) {
      children.insert(edge == Edge::start ? children.begin() : children.end(),
                      std::move(unit.content()));
      return true;
    }
    if (!host.has_content()) return false;
    const auto is_content = std::mem_fn(&Node::is_content);
    return insert_at(edge,
                     edge == Edge::start
                         ? *std::find_if(children.begin(), children.end(), is_content)
                         : *std::find_if(children.rbegin(), children.rend(), is_content),
                     unit);
  }

  /// P4 allows milestones and the like between any two elements. The order of the text stays.
  void move_global_elements(Node& element) {
    Units units(element);
    State state = p5_.start(element.name);
    const auto is_global = [&](const Unit& each) {
      return p5_.is_member(each.symbol, "model.global");
    };
    Node* previous = nullptr;
    for (auto unit = units.all.begin(); unit != units.all.end() && state != nullptr;) {
      if (const State next = p5_.after(state, unit->symbol); next != nullptr || !is_global(*unit)) {
        state = next;
        previous = &unit++->content();
        continue;
      }
      const auto run_end = std::find_if_not(unit, units.all.end(), is_global);
      move_run({unit, run_end}, previous,
               run_end == units.all.end() ? nullptr : &run_end->content(), element);
      unit = run_end;
    }
    std::move(units).put_back(element);
  }

  /// Several in a row go the same way, so that they keep their order.
  void move_run(std::span<Unit> run, Node* previous, Node* next, const Node& parent) {
    const auto move = [&](Unit& unit, Edge edge, Node* host) {
      const SourceLocation at = unit.content().at;
      if (host == nullptr || !insert_at(edge, *host, unit)) return false;
      unit.nodes.pop_back();
      context_.notes.add(Code::approximation, at,
                         fmt::format("P5 has no place for these directly in {}, so they move into "
                                     "the element beside them",
                                     parent.name),
                         unit.symbol);
      return true;
    };
    const auto is_empty = [](Unit& each) { return !each.content().has_content(); };
    // A milestone marks the start of what follows, and a note belongs to what precedes it.
    const bool prefers_next = std::all_of(run.begin(), run.end(), is_empty);
    while (prefers_next && !run.empty() && move(run.back(), Edge::start, next))
      run = run.first(run.size() - 1);
    while (!run.empty() && move(run.front(), Edge::end, previous)) run = run.subspan(1);
    while (!run.empty() && move(run.back(), Edge::start, next)) run = run.first(run.size() - 1);
  }

  /// Takes at each step the first child that leaves a place for all the others.
  std::optional<std::vector<std::size_t>> find_order(const Node& element, const Symbols& symbols) {
    std::vector<std::size_t> left(symbols.size());
    std::iota(left.begin(), left.end(), 0);
    std::vector<std::size_t> order;
    State state = p5_.start(element.name);
    while (!left.empty()) {
      const auto next = std::find_if(left.begin(), left.end(), [&](std::size_t candidate) {
        const State then = p5_.after(state, symbols[candidate]);
        return then != nullptr && std::all_of(left.begin(), left.end(), [&](std::size_t other) {
                 return other == candidate || p5_.has_place(then, symbols[other]);
               });
      });
      if (next == left.end()) return std::nullopt;
      state = p5_.after(state, symbols[*next]);
      order.push_back(*next);
      left.erase(next);
    }
    return order;
  }

  void reorder(Node& element) {
    if (!has_rule(element, Action::reorder)) return;
    const Symbols symbols = symbols_in(element);
    const auto order = find_order(element, symbols);
    if (!order || std::is_sorted(order->begin(), order->end())) return;
    Units units(element);
    for (const std::size_t index : *order)
      Units::append(element, std::move(units.all[index].nodes));
    Units::append(element, std::move(units.tail));
    context_.count_edit(
        fmt::format("the children of {} are put into the order of P5", element.name));
    const auto is_agency = [&](const Symbol& each) {
      return p5_.is_member(each, "model.publicationStmtPart.agency");
    };
    if (std::count_if(symbols.begin(), symbols.end(), is_agency) > 1)
      context_.ask(element.at,
                   "in P5, a place or a date belongs to the publisher before it; see "
                   "that the new order says what is meant");
  }

  Nodes split(Node element) {
    Nodes pieces;
    if (fits(element) || !has_rule(element, Action::split)) {
      pieces.push_back(std::move(element));
      return pieces;
    }
    Units units(element);
    const Node pattern = make_element(element.name, element.at);
    pieces.push_back(std::move(element));
    State state = p5_.start(pattern.name);
    for (Unit& unit : units.all) {
      const State anew = p5_.after(p5_.start(pattern.name), unit.symbol);
      State next = p5_.after(state, unit.symbol);
      if (next == nullptr && anew != nullptr && pieces.back().has_content()) {
        context_.count_edit(fmt::format("one {} becomes several", pattern.name));
        pieces.push_back(pattern);
        if (const Attribute* language = pieces.front().find("xml:lang"))
          pieces.back().attributes.push_back(*language);
        next = anew;
      }
      if (next != nullptr) state = next;
      Units::append(pieces.back(), std::move(unit.nodes));
    }
    Units::append(pieces.back(), std::move(units.tail));
    return pieces;
  }

  /// Adds one empty element, if that is all that is missing.
  void supply(Node& element) {
    const Rule* rule = context_.mapping.find(element.name, {Action::supply});
    if (rule == nullptr) return;
    const Symbols symbols = symbols_in(element);
    std::size_t place = 0;
    for (State state = p5_.start(element.name); place < symbols.size(); ++place) {
      state = p5_.after(state, symbols[place]);
      if (state == nullptr) break;
    }
    for (const std::string& name : rule->arguments) {
      Symbols completed = symbols;
      completed.insert(completed.begin() + static_cast<std::ptrdiff_t>(place), name);
      if (name == element.name || !p5_.accepts(element.name, completed)) continue;
      context_.ask(element.at, fmt::format("P5 requires {} in {}, so an empty one is added", name,
                                           element.name));
      Units units(element);
      Unit& added = *units.all.insert(units.all.begin() + static_cast<std::ptrdiff_t>(place),
                                      {name, {make_element(name, element.at)}});
      if (!fits(added.content())) supply(added.content());
      std::move(units).put_back(element);
      return;
    }
  }

  const ConversionContext& context_;
  SchemaMatcher& p5_;
};

}  // namespace

void fit_content(Node& document, const ConversionContext& context) {
  ContentFitter(context).fit_children(document);
}

}  // namespace oddsmith::p5
