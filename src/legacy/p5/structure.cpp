#include <fmt/core.h>

#include "core/base/real_number.hpp"
#include "legacy/p5/conversion_context.hpp"
#include "legacy/p5/dates.hpp"

namespace oddsmith::p5 {
namespace {

/// A div cannot hold a div1, and a parent cannot have both.
void unnumber_divisions(Node& parent, const ConversionContext& context) {
  for (Node& child : parent.children) {
    if (!child.is("div div1 div2 div3 div4 div5 div6 div7")) continue;
    if (child.name != "div") context.count_edit(child.name + " becomes div, as div0 does");
    child.name = "div";
    unnumber_divisions(child, context);
  }
}

/// Returns whether all that the date says is in the attribute now.
bool take_date(Node& change, Node& date, const ConversionContext& context) {
  if (change.find("when") != nullptr) return false;
  const Attribute* value = date.attributes.size() == 1 ? date.find("value") : nullptr;
  const bool is_only_text = date.is_plain_text();
  const auto when = as_w3c_date(is_only_text ? date.children.front().text : date.value_of("value"),
                                false, context.p5);
  if (!when) return false;
  const bool is_only_value = value != nullptr && date.children.empty();
  const Origin origin = is_only_text ? date.children.front().origin : date.find("value")->origin;
  change.attributes.push_back({"when", *when, origin});
  return is_only_text || is_only_value;
}

bool has_only_plain_names(const Node& statement) {
  return statement.attributes.empty() &&
         std::all_of(statement.children.begin(), statement.children.end(), [](const Node& each) {
           return !each.is_content() || each.is("resp") ||
                  (each.is("name") && each.is_plain_text());
         });
}

/// A name goes to @who, where a line break parts it from the next.
void take_name(Node& change, const Node& name, const ConversionContext& context) {
  const Node& text = name.children.front();
  context.ledger.note_merged(text.origin);
  if (Attribute* who = change.find("who")) {
    who->value += '\n' + normalize_space(text.text);
  } else {
    change.attributes.push_back({"who", normalize_space(text.text), text.origin});
  }
}

void append_with_space(std::vector<Node>& content, Node node) {
  if (node.is_content() && !content.empty() && !content.back().is_blank())
    content.push_back(make_text(" "));
  content.push_back(std::move(node));
}

void make_labelled_segment(Node& element) {
  if (element.find("type") == nullptr) element.attributes.push_back({"type", element.name});
  element.name = "seg";
}

void take_statement(Node& change, Node statement, bool takes_names,
                    const ConversionContext& context) {
  for (Node& part : statement.children) {
    if (part.is("resp")) make_labelled_segment(part);
  }
  if (!statement.attributes.empty()) {
    make_labelled_segment(statement);
    append_with_space(change.children, std::move(statement));
    return;
  }
  for (Node& part : statement.children) {
    if (takes_names && part.is("name")) {
      take_name(change, part, context);
    } else if (!part.is_blank()) {
      append_with_space(change.children, std::move(part));
    }
  }
}

/// With several roles or statements, only the order of the text tells who did what.
bool can_take_names(Node& change) {
  std::size_t statements = 0;
  std::ptrdiff_t roles = 0;
  for (Node& child : change.children) {
    if (!child.is("respStmt")) continue;
    if (!has_only_plain_names(child)) return false;
    ++statements;
    roles += std::count_if(child.children.begin(), child.children.end(),
                           [](const Node& each) { return each.is("resp"); });
  }
  return change.find("who") == nullptr && (roles == 0 || (roles == 1 && statements == 1));
}

void convert_change(Node& change, const ConversionContext& context) {
  if (change.child("respStmt item") == nullptr) return;
  context.count_edit("a change gets when and who, and the text of its item");
  const bool takes_names = can_take_names(change);
  for (Node& child : std::exchange(change.children, {})) {
    if (child.is_blank() || (child.is("date") && take_date(change, child, context))) continue;
    if (child.is("respStmt")) {
      take_statement(change, std::move(child), takes_names, context);
    } else if (child.is("item") && child.attributes.empty()) {
      if (!change.children.empty()) change.children.push_back(make_text(" "));
      std::move(child.children.begin(), child.children.end(), std::back_inserter(change.children));
    } else {
      if (child.is("item")) child.name = "note";
      append_with_space(change.children, std::move(child));
    }
  }
}

std::optional<Node> change_from(Node& header, std::string_view kind, std::string_view person) {
  std::optional<Attribute> date = header.take(fmt::format("date.{}", kind));
  std::optional<Attribute> who = header.take(person);
  if (!date && !who) return std::nullopt;
  Node change = make_element("change", header.at, {{"type", std::string(kind)}});
  if (who) change.attributes.push_back({"who", who->value, who->origin});
  if (date) change.children.push_back(element_from("date", *date, header.at));
  return change;
}

/// A revisionDesc has lists or changes, so beside a list the header keeps its attributes.
void move_history(Node& header, const ConversionContext& context) {
  Node* history = header.child("revisionDesc");
  if (history != nullptr && history->child("list") != nullptr) return;
  for (const auto& [kind, person] : {std::pair{"updated", ""}, {"created", "creator"}}) {
    std::optional<Node> change = change_from(header, kind, person);
    if (!change) continue;
    context.count_edit(
        fmt::format("the attributes that tell when a header was {} become a change", kind));
    if (!change->children.empty() && take_date(*change, change->children.front(), context))
      change->children.clear();
    if (history == nullptr)
      history = &header.children.emplace_back(make_element("revisionDesc", header.at));
    history->children.push_back(std::move(*change));
  }
  if (history == nullptr || history->find("status") != nullptr) return;
  if (auto status = header.take("status")) history->attributes.push_back(std::move(*status));
}

void nest_index_levels(Node& index, const ConversionContext& context) {
  Node* level = &index;
  for (const auto name : split_whitespace("level1 level2 level3 level4")) {
    const std::optional<Attribute> entry = index.take(name);
    if (!entry) continue;
    context.count_edit(fmt::format("index/@{} becomes term", name));
    context.ledger.note_dropped(trim(entry->value).empty() ? entry->origin : 0);
    if (level->child("term") != nullptr)
      level = &level->children.emplace_back(make_element("index", index.at));
    level->children.push_back(element_from("term", *entry, index.at));
  }
}

/// A word that is none of P4's own names an attribute.
void convert_locus(Node& element) {
  constexpr StringTable<std::string_view, 7> loci{{{"gi", "name"},
                                                   {"location", "location"},
                                                   {"startloc", "start"},
                                                   {"endloc", "end"},
                                                   {"transcribedcontent", "value"},
                                                   {"suppliedcontent", "value"},
                                                   {"content", "value"}}};
  Attribute* locus = element.find("locus");
  if (locus == nullptr) return;
  std::vector<std::string> words;
  std::vector<std::string> attributes;
  for (const auto word : split_whitespace(locus->value)) {
    const auto known = lookup(loci, ascii_lower(word.substr(word.starts_with('#') ? 1 : 0)));
    if (!known && word.starts_with('#')) return;
    if (!known) attributes.push_back(fmt::format("@{}", word));
    if (!contains(words, known.value_or("value"))) words.emplace_back(known.value_or("value"));
  }
  // @match would apply to the other words too.
  if (!attributes.empty() && attributes.size() < split_whitespace(locus->value).size()) return;
  locus->value = join(words, " ");
  if (!attributes.empty()) element.attributes.push_back({"match", join(attributes, " | ")});
}

/// In P4, `mutual` says whether the relation holds among all. In P5, it lists them.
void convert_mutual(Node& relation, const ConversionContext& context) {
  const std::string answer = ascii_upper(relation.value_of("mutual"));
  if (!is_one_of("Y N", answer) && relation.find("mutual") != nullptr) return;
  const std::optional<Attribute> flag = relation.take("mutual");
  if (flag) context.ledger.note_merged(flag->origin);
  Attribute* active = relation.find("active");
  // Beside a passive participant, the default of the DTD is not what the encoder meant.
  const bool is_said = flag && flag->origin != 0;
  if (answer == "N" || active == nullptr || (!is_said && relation.find("passive") != nullptr))
    return;
  active->name = "mutual";
  if (const auto passive = relation.take("passive")) {
    relation.find("mutual")->value += ' ' + passive->value;
    context.ledger.note_merged(passive->origin);
  }
}

/// The weights of P5 lie between 0 and 1.
void convert_weights(Node& alt, bool are_percent) {
  Attribute* weights = alt.find("weights");
  if (weights == nullptr || !are_percent) return;
  std::vector<std::string> fractions;
  for (const auto word : split_whitespace(weights->value)) {
    if (word.find_first_not_of("0123456789.") != std::string_view::npos || word == "." ||
        std::count(word.begin(), word.end(), '.') > 1)
      return;
    fractions.push_back(fmt::format("{:.12g}", parse_real<double>(word) / 100));
  }
  weights->value = join(fractions, " ");
}

void convert_scales(Node& parent, const ConversionContext& context) {
  const auto take_scale = [&](Node& element, bool otherwise) {
    const std::optional<Attribute> scale = element.take("wScale");
    if (scale) context.ledger.note_merged(scale->origin);
    return scale ? iequals(scale->value, "perc") : otherwise;
  };
  const bool is_percent_in_group = parent.is("altGrp") && take_scale(parent, true);
  for (Node& child : parent.children) {
    if (child.is("alt")) convert_weights(child, take_scale(child, is_percent_in_group));
  }
}

}  // namespace

void restructure(Node& document, const ConversionContext& context) {
  for_each_element(document, [&](Node& element) {
    if (std::any_of(element.children.begin(), element.children.end(),
                    [](const Node& each) { return each.p4_name == "div0"; }))
      unnumber_divisions(element, context);
    convert_scales(element, context);
    if (element.p4_name == "teiHeader") move_history(element, context);
    if (element.p4_name == "change") convert_change(element, context);
    if (element.p4_name == "index") nest_index_levels(element, context);
    if (element.p4_name == "relation") convert_mutual(element, context);
    if (element.is("certainty respons")) convert_locus(element);
  });
}

}  // namespace oddsmith::p5
