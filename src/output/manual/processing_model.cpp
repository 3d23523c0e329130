#include "output/manual/processing_model.hpp"

#include <fmt/core.h>

#include "output/manual/listing.hpp"
#include "output/manual/prose.hpp"

namespace oddsmith::manual {
namespace {

class ModelTable {
 public:
  ModelTable(ManualContext& context, const ProseContext& scope)
      : context_(context), build_(context.build), scope_(scope) {}

  /// Adds a model, or those in a modelGrp or a modelSequence.
  void add(const xml::Node& node) {
    if (node.local() == "model")
      rows_.push_back({outputs_of(node), conditions_of(node), behaviour_of(node),
                       parameters_of(node), renditions_of(node)});
    for (const xml::Node& child : node.elements()) {
      if (child.is_in(ns::tei) && is_one_of("model modelSequence", child.local())) add(child);
    }
  }

  /// A column that no row fills is left out.
  ManualNodes table() const {
    if (rows_.empty()) return {};
    std::vector<ManualNodes> cells(rows_.size() + 1);
    for (std::size_t column = 0; column < headings.size(); ++column) {
      if (std::all_of(rows_.begin(), rows_.end(),
                      [&](const Row& row) { return row.at(column).empty(); }))
        continue;
      cells.front().push_back(
          build_.block_container(Kind::header_cell, {build_.localized(headings.at(column))}));
      for (std::size_t row = 0; row < rows_.size(); ++row)
        cells[row + 1].push_back(build_.block_container(Kind::cell, rows_[row].at(column)));
    }
    ManualNodes rows;
    for (const ManualNodes& each : cells) append(rows, build_.unless_empty(Kind::row, each));
    return build_.unless_empty(Kind::table, rows);
  }

 private:
  static constexpr std::array<Phrase, 5> headings{&Phrases::output, &Phrases::condition,
                                                  &Phrases::behaviour, &Phrases::parameters,
                                                  &Phrases::rendition};
  using Row = std::array<ManualNodes, headings.size()>;

  void add_line(ManualNodes& lines, std::string_view code) const {
    if (!trim(code).empty())
      lines.push_back(build_.paragraph({build_.leaf(Kind::name, normalize_space(code))}));
  }

  ManualNodes outputs_of(const xml::Node& model) const {
    ManualNodes lines;
    add_line(lines, model.inherited("output").value_or(""));
    return lines;
  }

  /// In a sequence, the predicate of the sequence must hold too.
  ManualNodes conditions_of(const xml::Node& model) const {
    ManualNodes lines;
    add_line(lines, model.parent->trimmed_attribute("predicate"));
    add_line(lines, model.trimmed_attribute("predicate"));
    return lines;
  }

  /// The steps of a sequence are numbered, since all of them apply and not only the first.
  ManualNodes behaviour_of(const xml::Node& model) const {
    ManualNodes blocks;
    if (model.parent->local() == "modelSequence") {
      unsigned step = 1;
      for (const xml::Node& each : model.parent->elements()) {
        if (&each == &model) break;
        if (each.local() == "model") ++step;
      }
      blocks.push_back(build_.text(fmt::format("{}.\u00A0", step)));
    }
    if (const auto name = model.trimmed_attribute("behaviour"); !name.empty())
      blocks.push_back(build_.leaf(Kind::name, name));
    for (const xml::Node& child : model.elements()) {
      if (child.is(ns::tei, "desc"))
        append(blocks, build_.blocks(convert(context_, child, scope_)));
    }
    return blocks;
  }

  ManualNodes parameters_of(const xml::Node& model) const {
    ManualNodes lines;
    for (const xml::Node& child : model.elements()) {
      if (child.is(ns::tei, "param"))
        add_line(lines, fmt::format("{} = {}", child.trimmed_attribute("name"),
                                    child.attribute("value").value_or(child.string_value())));
    }
    return lines;
  }

  ManualNodes renditions_of(const xml::Node& model) const {
    ManualNodes lines;
    for (const auto name : split_whitespace(model.trimmed_attribute("cssClass")))
      add_line(lines, fmt::format(".{}", name));
    for (const xml::Node& child : model.elements()) {
      if (!child.is(ns::tei, "outputRendition")) continue;
      const std::string_view part = child.trimmed_attribute("scope");
      add_line(lines, part.empty() ? child.string_value()
                                   : fmt::format("::{} {}", part, child.string_value()));
    }
    return lines;
  }

  ManualContext& context_;
  const NodeBuilder& build_;
  ProseContext scope_;
  std::vector<Row> rows_;
};

}  // namespace

ManualNodes processing_model_of(ManualContext& context, const Spec& spec,
                                const ProseContext& scope) {
  ModelTable models(context, scope);
  std::vector<std::string> code;
  for (const DocElement& item : spec.prose) {
    if (item.group() != "model") continue;
    models.add(*item.node);
    code.push_back(markup_of(*item.node));
  }
  ManualNodes blocks = models.table();
  if (!code.empty()) blocks.push_back(folded_code(join(code, "\n"), context.build));
  return blocks;
}

}  // namespace oddsmith::manual
