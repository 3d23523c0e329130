#include "core/xml/locator.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/limits/limits.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/prolog.hpp"

namespace oddsmith::xml {
namespace {

std::size_t offset_in(const xmlParserInput& input, const xmlChar* at) {
  return input.consumed + static_cast<std::size_t>(at - input.base);
}

}  // namespace

void Locator::note_input(std::string_view bytes) {
  if (is_in_prolog_) prolog_ += bytes;
}

void Locator::enter(const xmlParserCtxt& context, const xmlEntity& entity, SourceLocation reference,
                    EntitySlice file) {
  const int nesting = nesting_of(context);
  std::erase_if(references_, [&](const Reference& each) { return each.nesting >= nesting; });
  references_.push_back({nesting, &entity, reference, file});
  if (references_.size() <= limits::include_depth) return;
  // Where entities go too deep, the cause is most often that one contains itself.
  const bool is_cycle = std::any_of(references_.begin(), references_.end() - 1,
                                    [&](const Reference& each) { return each.entity == &entity; });
  if (is_cycle) throw cycle();
  throw DiagnosticError(
      reference, Code::limit,
      fmt::format("entities are nested more than {} deep", limits::include_depth));
}

DiagnosticError Locator::cycle() const {
  const Reference& last = references_.back();
  return {last.at, Code::cycle,
          fmt::format("entity '{}' contains itself", view(last.entity->name))};
}

SourceLocation Locator::location(const xmlParserCtxt& context, const xmlChar* at,
                                 int length) const {
  if (context.inSubset != 0) return location_in_dtd(context);
  if (context.input == nullptr) return {&text_, 0};
  EntitySlice slice;
  if (is_in_entity(context)) {
    const auto outer =
        std::find_if(references_.rbegin(), references_.rend(),
                     [&](const Reference& each) { return each.nesting < nesting_of(context); });
    if (outer == references_.rend()) return {&text_, 0};
    if (outer->file.text == nullptr) return outer->at;
    slice = outer->file;
  }
  const xmlParserInput& input = *context.input;
  const bool is_copy = at == nullptr || std::less()(at, input.base) || std::less()(input.end, at);
  if (!is_copy) return location_in(slice, offset_in(input, at));
  // Text that the parser has copied ends where the parser stands.
  const std::size_t end = offset_in(input, input.cur);
  return location_in(slice, end - std::min(end, static_cast<std::size_t>(length)));
}

SourceLocation Locator::doctype() const {
  const auto found = read_prolog(std::string(utf8_bom) + prolog_).doctype;
  return location_in({}, found ? found->offset : 0);
}

std::string_view Locator::dtd_so_far(const xmlParserCtxt& context) const {
  const xmlParserInput& input = *context.input;
  const bool is_in_document = context.inSubset == 1 && context.inputNr == 1;
  if (is_in_document) return std::string_view(prolog_).substr(0, offset_in(input, input.cur));
  return view(input.base, input.cur - input.base);
}

SourceLocation Locator::location_in(EntitySlice slice, std::size_t offset) const {
  if (slice.text == nullptr) return {&text_, static_cast<std::uint32_t>(start_ + offset)};
  return {slice.text,
          static_cast<std::uint32_t>(std::min(slice.start + offset, slice.text->bytes.size()))};
}

SourceLocation Locator::location_in_dtd(const xmlParserCtxt& context) const {
  for (int i = context.inputNr - 1; i >= 0; --i) {
    const xmlParserInput& input = *context.inputTab[i];
    const EntitySlice file = entities_.file_of(input);
    if (file.text != nullptr || (i == 0 && context.inSubset == 1))
      return location_in(file, offset_in(input, input.cur));
  }
  return doctype();
}

}  // namespace oddsmith::xml
