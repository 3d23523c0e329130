#include <fmt/core.h>

#include "analysis/inference/plan.hpp"
#include "core/xml/writer.hpp"

namespace oddsmith::inference {
namespace {

class OddWriter {
 public:
  std::string write(const Plan& plan) && {
    {
      const auto root = out_.element("TEI", {{"xmlns", ns::tei}, {"xml:lang", "en"}});
      write_header(plan);
      const auto text = out_.element("text");
      const auto body = out_.element("body");
      out_.leaf(
          "p", {},
          fmt::format("This customisation selects what is used in {}. The comments say how often.",
                      pluralize(plan.documents, "document")));
      write_schema(plan);
    }
    return std::move(out_).finish();
  }

 private:
  void write_header(const Plan& plan) {
    const auto header = out_.element("teiHeader");
    const auto description = out_.element("fileDesc");
    const auto write_part = [&](std::string_view part, std::string_view child,
                                std::string_view text) {
      const auto scope = out_.element(part);
      out_.leaf(child, {}, text);
    };
    write_part("titleStmt", "title", plan.ident);
    write_part("publicationStmt", "p", "Not yet published.");
    write_part("sourceDesc", "p", "Inferred from documents.");
  }

  void write_comment(const std::vector<std::string>& items) {
    constexpr std::size_t width = 90;
    std::string line;
    for (const std::string& item : items) {
      if (!line.empty() && line.size() + item.size() > width)
        out_.comment(std::exchange(line, "") + ", ");
      line += (line.empty() ? " " : ", ") + item;
    }
    if (!line.empty()) out_.comment(line + ' ');
  }

  void write_counts(const Counts& counts, std::string_view why_if_unused) {
    std::vector<std::string> items;
    for (const auto& [name, count] : counts)
      items.push_back(count == 0 ? fmt::format("{} ({})", name, why_if_unused)
                                 : fmt::format("{} ({})", name, count));
    write_comment(items);
  }

  void write_schema(const Plan& plan) {
    const auto schema = out_.element("schemaSpec", {{"ident", plan.ident}});
    out_.optional_attribute("start", join(plan.roots, " "));
    out_.optional_attribute("ns", plan.ns);
    out_.optional_attribute("source", plan.source);
    for (const auto& [key, elements] : plan.modules) {
      write_counts(elements, "unused, but in the content model of another");
      StringViews names;
      for (const auto& entry : elements) names.push_back(entry.first);
      const auto module = out_.element("moduleRef", {{"key", key}});
      out_.optional_attribute("include", join(names, " "));
    }
    for (const auto& [kind, key] : plan.specs) out_.leaf(reference_tag(kind), {{"key", key}});
    if (!plan.left_out.empty())
      out_.comment(" The documents also use these, which the source does not have: ");
    write_comment(plan.left_out);

    if (!plan.classes.empty()) out_.comment(" No element uses these attributes. ");
    for (const Mode mode : {Mode::remove, Mode::change}) {
      for (const auto& [key, change] : plan.classes) {
        if (change.mode == mode) write_spec(change);
      }
    }
    for (const auto& [key, change] : plan.elements) {
      if (change.children || has_attributes(change)) write_spec(change);
    }
  }

  static bool has_attributes(const SpecChange& change) {
    return !change.added.empty() || !change.deleted.empty() || !change.closed.empty();
  }

  void write_spec(const SpecChange& change) {
    const auto spec = out_.element(tag_of(change.kind), {{"ident", change.ident}});
    if (change.kind == SpecKind::attribute_class) out_.attribute("type", "atts");
    if (change.declared_name) out_.attribute("ns", change.declared_name->ns);
    out_.attribute("mode", name_for(modes, change.mode));
    if (change.declared_name) {
      if (change.declared_name->local != change.ident)
        out_.leaf("altIdent", {}, change.declared_name->local);
      out_.leaf("desc", {}, placeholder);
    }
    if (!change.joined_class.empty()) {
      const auto classes = out_.element("classes");
      out_.leaf("memberOf", {{"key", change.joined_class}});
    }
    if (change.children) write_content(*change.children, change);
    if (has_attributes(change)) write_attributes(change);
  }

  void write_content(const std::vector<std::string>& children, const SpecChange& change) {
    const auto content = out_.element("content");
    if (children.empty()) {
      out_.leaf(change.holds_text ? "textNode" : "empty");
    } else if (children.size() == 1 && !change.holds_text) {
      out_.leaf("elementRef",
                {{"key", children.front()}, {"minOccurs", "0"}, {"maxOccurs", "unbounded"}});
    } else {
      const auto choice =
          out_.element("alternate", {{"minOccurs", "0"}, {"maxOccurs", "unbounded"}});
      if (change.holds_text) out_.leaf("textNode");
      for (const std::string& key : children) out_.leaf("elementRef", {{"key", key}});
    }
  }

  void start_attribute(const AttributeIdent& attribute, Mode mode) {
    out_.start("attDef");
    out_.attribute("ident", attribute.ident);
    out_.optional_attribute("ns", attribute.ns);
    out_.attribute("mode", name_for(modes, mode));
  }

  void write_attributes(const SpecChange& change) {
    const auto list = out_.element("attList");
    for (const AttributeIdent& each : change.deleted) {
      start_attribute(each, Mode::remove);
      out_.end();
    }
    for (const ClosedList& each : change.closed) {
      if (contains(change.added, each.attribute)) continue;
      start_attribute(each.attribute, Mode::change);
      write_values(each.values);
      out_.end();
    }
    for (const AttributeIdent& each : change.added) {
      start_attribute(each, Mode::add);
      out_.leaf("desc", {}, placeholder);
      for (const ClosedList& closed : change.closed) {
        if (closed.attribute == each) write_values(closed.values);
      }
      out_.end();
    }
  }

  void write_values(const Counts& values) {
    write_counts(values, "the default");
    const auto list = out_.element("valList", {{"type", "closed"}, {"mode", "replace"}});
    for (const auto& entry : values) out_.leaf("valItem", {{"ident", entry.first}});
  }

  static constexpr std::string_view placeholder = "is not described yet.";

  xml::Writer out_;
};

}  // namespace

std::string write_odd(const Plan& plan) { return OddWriter().write(plan); }

}  // namespace oddsmith::inference
