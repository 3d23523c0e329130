#include "odd/compile/gather.hpp"

#include <set>

#include "core/base/uri.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "odd/read/odd_syntax.hpp"
#include "odd/read/spec.hpp"

namespace oddsmith::compile {
namespace {

constexpr StringTable<SpecKind, 5> selection_tags{{
    {"moduleRef", SpecKind::module},
    {"elementRef", SpecKind::element},
    {"classRef", SpecKind::model_class},
    {"macroRef", SpecKind::macro},
    {"dataRef", SpecKind::datatype},
}};

std::string source_of(const xml::Node& node, xml::DocumentCache& documents) {
  const std::string_view source = node.trimmed_attribute("source");
  return source.empty() ? "" : documents.uri_of(node, "source", source);
}

template <class T>
void append(std::vector<T>& to, std::vector<T> more) {
  std::move(more.begin(), more.end(), std::back_inserter(to));
}

class Gatherer {
 public:
  explicit Gatherer(const read::ReadContext& context) : context_(context) {}

  Customisation take() { return std::move(result_); }

  void gather_children(const xml::Node& parent) {
    for (const xml::Node& node : parent.elements()) {
      try {
        if (node.is_in(ns::tei)) declaration(node);
      } catch (const DiagnosticError& error) {
        context_.diagnostics.report(error, node.location());
      }
    }
  }

  void gather_top_level(const xml::Node& document) {
    xml::walk(document, [&](const xml::Node& node) {
      const bool is_wanted = read::is_spec(node) || node.is(ns::tei, "constraintDecl");
      if (is_wanted) declaration(node);
      return !is_wanted && node.is_in(ns::tei) && node.local() != "schemaSpec";
    });
  }

  void gather_header(const xml::Node& document) {
    const xml::Node* header = (*document.elements().begin()).child(ns::tei, "teiHeader");
    if (header != nullptr) gather_top_level(*header);
  }

 private:
  void declaration(const xml::Node& node) {
    const std::string_view tag = node.local();
    if (read::is_spec(node)) {
      if (auto spec = read::read_spec(context_, node)) result_.specs.push_back(std::move(*spec));
    } else if (tag == "constraintSpec") {
      if (auto found = read::read_constraint(context_, node))
        result_.constraints.push_back(std::move(*found));
    } else if (tag == "constraintDecl") {
      result_.constraint_declarations.push_back(&node);
    } else if (tag == "outputRendition") {
      result_.renditions.push_back(&node);
    } else if (tag == "specGrp") {
      group(node, node.location());
    } else if (tag == "specGrpRef") {
      follow_group_reference(node);
    } else if (tag == "moduleRef" && node.trimmed_attribute(read::key_attribute(node)).empty() &&
               (node.attribute("url") || !node.elements().empty())) {
      external_module(node);
    } else if (const auto kind = lookup(selection_tags, tag)) {
      selection(node, *kind);
    } else {
      gather_children(node);  // Prose may stand around declarations.
    }
  }

  void selection(const xml::Node& node, SpecKind kind) {
    const bool includes_names = node.attribute("include").has_value();
    Selection selection{
        kind,
        context_.subject(node, "key"),
        source_of(node, context_.documents),
        includes_names,
        split_whitespace(node.trimmed_attribute(includes_names ? "include" : "except")),
        &node};
    if (!selection.key.empty()) result_.selections.push_back(std::move(selection));
    local_defines(node);
  }

  void external_module(const xml::Node& node) {
    local_defines(node);
    if (!node.attribute("url")) return;
    const std::string uri = context_.documents.uri_of(node, "url", context_.required(node, "url"));
    if (!grammars_.emplace(uri, node.trimmed_attribute("prefix")).second) return;
    append(result_.external_defines,
           read::read_external_grammar(context_, uri, node.trimmed_attribute("prefix"),
                                       node.value_location("url")));
  }

  void local_defines(const xml::Node& module_reference) {
    const xml::Node* content = module_reference.child(ns::tei, "content");
    if (content != nullptr) append(result_.local_defines, read::read_defines(context_, *content));
  }

  /// A group counts once, however many ways lead to it.
  void group(const xml::Node& node, SourceLocation at) {
    const std::string_view id = node.trimmed_attribute("xml:id");
    const bool is_elsewhere = &node.document() != home_ && home_ != nullptr;
    if (home_ == nullptr) home_ = &node.document();
    const auto name = fmt::format("{}#{}", is_elsewhere ? node.source->name : "",
                                  id.empty() ? std::to_string(node.offset) : std::string(id));
    const auto guard = groups_.enter(name, at);
    if (!gathered_.insert(&node).second) return;
    read::check_odd_syntax(node, context_.diagnostics);
    gather_children(node);
  }

  void follow_group_reference(const xml::Node& node) {
    for (const auto target : split_whitespace(context_.required(node, "target"))) {
      const SourceLocation at = node.value_location("target", target);
      if (xml::find_by_id(node.document(), target) != nullptr) {
        throw DiagnosticError(at, Code::unknown_group,
                              fmt::format("'{}' would be the name of a file", target),
                              suggest(target, fmt::format("#{}", target)));
      }
      const auto hash = std::min(target.find('#'), target.size());
      const xml::Node& document =
          hash == 0 ? node.document()
                    : context_.documents.open(
                          context_.documents.uri_of(node, "target", target.substr(0, hash)), at);
      const std::string id = percent_decode(target.substr(std::min(hash + 1, target.size())));
      const xml::Node* found =
          id.empty() ? &*document.elements().begin() : xml::find_by_id(document, id);
      if (found == nullptr) {
        report_no_group(document, id, at);
      } else if (read::is_spec(*found)) {
        declaration(*found);
      } else {
        group(*found, at);
      }
    }
  }

  void report_no_group(const xml::Node& document, const std::string& id, SourceLocation at) const {
    StringViews ids;
    xml::walk(document, [&](const xml::Node& node) {
      if (node.is(ns::tei, "specGrp")) ids.push_back(node.trimmed_attribute("xml:id"));
      return true;
    });
    context_.diagnostics.add(
        {Code::unknown_group, at,
         fmt::format("no specGrp in '{}' has the xml:id '{}'", document.source->name, id),
         did_you_mean(id, ids)});
  }

  const read::ReadContext& context_;
  Customisation result_;
  const xml::Node* home_ = nullptr;
  ExpansionStack groups_{"groups"};
  std::set<const xml::Node*> gathered_;
  std::set<std::pair<std::string, std::string_view>> grammars_;
};

}  // namespace

std::vector<const xml::Node*> find_schema_specs(const xml::Node& document) {
  std::vector<const xml::Node*> found;
  xml::walk(document, [&](const xml::Node& node) {
    if (node.is(ns::tei, "schemaSpec")) found.push_back(&node);
    return !read::is_spec(node) && !node.is_in(ns::examples);
  });
  return found;
}

Customisation gather(const xml::Node& schema_spec, read::ReadContext context) {
  const StringViews languages = split_whitespace(schema_spec.trimmed_attribute("docLang"));
  context.language = languages.empty() ? "en" : languages.front();
  read::check_odd_syntax(schema_spec, context.diagnostics);
  Gatherer gatherer(context);
  gatherer.gather_header(schema_spec.document());
  gatherer.gather_children(schema_spec);
  Customisation result = gatherer.take();
  result.settings = read::read_settings(context, schema_spec);
  result.source = source_of(schema_spec, context.documents);
  return result;
}

Customisation gather_top_level_specs(const xml::Node& document, const read::ReadContext& context) {
  Gatherer gatherer(context);
  gatherer.gather_top_level(document);
  return gatherer.take();
}

}  // namespace oddsmith::compile
