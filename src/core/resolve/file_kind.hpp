#pragma once

#include "core/xml/resource_loader.hpp"

/// This header tells whether a download is the kind of file that was asked for. A server that is
/// out of order often answers with a notice, and calls that a success.
namespace oddsmith::resolve {

/// Returns what the name of a release, or the extension of a file, promises.
xml::FileKind kind_by_name(const std::string& url);

/// This is a quick test for a copy in the cache, which an earlier release stored unchecked.
bool is_plainly_not(const SourceText& text, xml::FileKind kind);

bool is_of_kind(const SourceText& text, xml::FileKind kind);

/// Throws DiagnosticError unless the text is a whole file of that kind. The code is
/// Code::not_well_formed where it may have been cut short.
void require_kind(const SourceText& text, xml::FileKind kind);

}  // namespace oddsmith::resolve
