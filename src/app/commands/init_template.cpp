#include "app/commands/init_template.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/resolve/release_urls.hpp"
#include "core/xml/writer.hpp"
#include "odd/compile/gather.hpp"

namespace oddsmith::commands {
namespace {

constexpr std::string_view template_text = R"(<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title>{ident}: a TEI customisation</title>
      </titleStmt>
      <publicationStmt>
        <p>Not yet published.</p>
      </publicationStmt>
      <sourceDesc>
        <p>Born digital.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <p>Say here what your project encodes, and how.</p>
      <schemaSpec ident="{ident}" start="TEI"{source}>
        <!-- Every TEI schema needs these four modules. "include" keeps only the elements
             that it names, and "except" keeps all the others. -->
        <moduleRef key="tei"/>
        <moduleRef key="header"/>
        <moduleRef key="core"/>
        <moduleRef key="textstructure" except="div1 div2 div3 div4 div5 div6 div7"/>

        <!-- Take more from other modules. -->
        <moduleRef key="namesdates" include="persName placeName"/>
        <moduleRef key="transcr" include="metamark"/> <!-- core's "ellipsis" requires it -->

        <!-- Narrow what an element allows. -->
        <elementSpec ident="div" mode="change">
          <attList>
            <attDef ident="type" mode="change">
              <valList type="closed" mode="replace">
                <valItem ident="chapter"><desc>a main division</desc></valItem>
                <valItem ident="section"><desc>a part of a chapter</desc></valItem>
              </valList>
            </attDef>
          </attList>
        </elementSpec>
      </schemaSpec>
    </body>
  </text>
</TEI>
)";

/// An address that the preset gives from its own folder, as it reads from the new file's.
std::string rebased(const xml::Node& node, std::string_view uri) {
  if (uri.empty() || uri.starts_with('#')) return std::string(uri);
  return resolve_uri(node.base(), uri);
}

class PresetCopier {
 public:
  PresetCopier(const xml::Node& schema_spec, const std::string& ident, const std::string& source)
      : schema_spec_(schema_spec), ident_(ident), source_(source) {}

  std::string copy() && {
    out_.copy(schema_spec_.document(), [this](const xml::Node& node) { return rewrite(node); });
    return std::move(out_).finish();
  }

 private:
  bool rewrite(const xml::Node& node) {
    const bool is_schema_spec = &node == &schema_spec_;
    if (!is_schema_spec && !(node.is_in(ns::tei) && node.local().ends_with("Ref"))) return false;
    const auto element = out_.element_like(node);
    for (const auto& attribute : node.attributes) {
      const std::string_view name = attribute.name->qualified;
      if (is_schema_spec && name == "ident") {
        out_.attribute(name, ident_);
      } else if (name == "source" || name == "url" || name == "target") {
        out_.attribute(name, rebased(node, trim(attribute.value)));
      } else {
        out_.attribute(attribute);
      }
    }
    if (is_schema_spec && !node.attribute("source")) out_.optional_attribute("source", source_);
    out_.copy_children(node, [this](const xml::Node& child) { return rewrite(child); });
    return true;
  }

  const xml::Node& schema_spec_;
  const std::string& ident_;
  const std::string& source_;
  xml::Writer out_;
};

}  // namespace

std::string init_template(const std::string& ident, const std::string& source) {
  const std::string escaped =
      replace_all(replace_all(replace_all(source, "&", "&amp;"), "<", "&lt;"), "\"", "&quot;");
  return fmt::format(
      template_text, fmt::arg("ident", ident),
      fmt::arg("source", source.empty() ? "" : fmt::format(" source=\"{}\"", escaped)));
}

std::string init_template_from(const std::string& preset, const std::string& ident,
                               const std::string& source, resolve::Resolver& resolver) {
  const bool is_exemplar = preset.find_first_of("./:") == std::string::npos;
  // MEI's customisations name no source, and each fits only the release that it comes with.
  const bool is_mei = is_exemplar && preset.starts_with("mei-");
  std::string release(is_mei ? resolve::latest_mei : resolve::default_source);
  if (scheme_of(source) == scheme_of(release)) release = source;
  xml::Arena arena;
  Diagnostics diagnostics;
  xml::DocumentCache documents(arena, resolver, diagnostics);
  const xml::Node& document = documents.open(
      is_exemplar ? resolve::preset_url(release, preset) : preset, {}, xml::FileKind::source);
  if (diagnostics.error_count() > 0) {
    throw DiagnosticError(Code::bad_include, fmt::format("the preset '{}' is not whole: {}", preset,
                                                         diagnostics.sorted().front().message));
  }
  const auto schema_specs = compile::find_schema_specs(document);
  if (schema_specs.empty())
    throw DiagnosticError(Code::no_schema_spec,
                          fmt::format("the preset '{}' has no <schemaSpec>", preset));
  return PresetCopier(*schema_specs.front(), ident, is_mei && source.empty() ? release : source)
      .copy();
}

}  // namespace oddsmith::commands
