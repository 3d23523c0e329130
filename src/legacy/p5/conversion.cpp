#include "legacy/p5/conversion.hpp"

#include <fmt/core.h>

#include "legacy/p5/pointers.hpp"

namespace oddsmith::p5 {
namespace {

Node& root_of(Original& original) {
  for (Node& child : original.document.children) {
    if (child.is_element()) return child;
  }
  throw DiagnosticError(Code::not_well_formed, fmt::format("'{}' has no element", original.uri));
}

}  // namespace

void Converter::convert(Original& original, xml::ResourceLoader& loader, Conversion& result,
                        Diagnostics& diagnostics) {
  Node& document = original.document;
  if (const Node& root = root_of(original); root.ns == ns::tei)
    throw DiagnosticError(root.at, Code::not_p4, "this document is P5 already");
  Ledger ledger(document);
  const ConversionContext context{settings_.mapping,           p5_,    *original.dtd,
                                  settings_.project_namespace, ledger, result.notes};
  apply_declarations(document, *original.dtd);
  rename_elements(document, context);
  if (const Node& root = root_of(original); !root.is_tei())
    throw DiagnosticError(
        root.at, Code::not_p4, fmt::format("'{}' is not an element of the TEI", root.name),
        "for another DTD, 'oddsmith migrate' makes XML, and 'oddsmith import' an ODD");
  restructure(document, context);
  move_attributes(document, context);
  Pointers pointers(document, original.uri, settings_.collection, loader, context);
  fit_attributes(document, pointers, context);
  pointers.finish(root_of(original));
  fit_content(document, context);

  std::vector<Message> losses;
  result.account = ledger.settle(document, losses);
  for (const Message& each : losses) diagnostics.add(each);
  result.usage = usage_of(document, context);
  result.ids = pointers.ids();
  result.missing_ids = pointers.missing_ids();
  result.xml = as_xml(document, settings_.project_namespace);
}

Conversion Converter::convert(const std::string& uri, xml::ResourceLoader& loader) {
  Conversion result;
  Diagnostics diagnostics;
  Original original{uri};
  try {
    if (reader_.read(original, loader, result.notes, diagnostics))
      convert(original, loader, result, diagnostics);
  } catch (const DiagnosticError& error) {
    diagnostics.report(error);
  }
  result.parts = std::move(original.parts);
  result.diagnostics = diagnostics.sorted();
  if (!result.xml) result.notes = {};
  return result;
}

}  // namespace oddsmith::p5
