#include "core/xml/lossless_element.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/escape.hpp"

namespace oddsmith::xml {
namespace {

constexpr std::string_view blanks = " \t\r\n";

std::string in_quotes_of(char quote, std::string_view value) {
  std::string escaped;
  escape_value(escaped, value);
  return quote + (quote == '"' ? escaped : replace_all(escaped, "'", "&apos;")) + quote;
}

}  // namespace

/// Checks only that tags are balanced, and leaves other errors to the parser.
class LosslessElement::Reader {
 public:
  Reader(std::string_view text, std::size_t offset) : text_(text), at_(offset) {}

  Pointer element(std::size_t depth) {
    auto result = std::make_unique<LosslessElement>();
    result->offset_ = at_++;
    result->name_ = up_to(" \t\r\n/>");
    for (result->space_ = past(blanks); !is_done() && !starts("/") && !starts(">");
         result->space_ = past(blanks))
      result->attributes_.push_back(attribute(std::move(result->space_)));
    if (through(">") == "/>") return result;
    if (depth > limits::element_depth || !content(*result, depth) || is_done()) return nullptr;
    result->end_tag_ = through(">");
    return result;
  }

  bool content(LosslessElement& parent, std::size_t depth) {
    while (!is_done() && !starts("</")) {
      Pointer child = node(depth + 1);
      if (!child) return false;
      parent.put(parent.children_.size(), std::move(child));
    }
    return true;
  }

  bool is_done() const { return at_ >= text_.size(); }

 private:
  Pointer node(std::size_t depth) {
    if (starts("<!--")) return raw(through("-->"));
    if (starts("<![CDATA[")) return raw(through("]]>"));
    if (starts("<?")) return raw(through("?>"));
    if (starts("<")) return element(depth);
    return raw(up_to("<"));
  }

  bool starts(std::string_view mark) const { return text_.substr(at_).starts_with(mark); }
  std::string take(std::size_t end) {
    const std::size_t start = std::exchange(at_, std::min(end, text_.size()));
    return std::string(text_.substr(start, at_ - start));
  }
  std::string up_to(std::string_view marks) { return take(text_.find_first_of(marks, at_)); }
  std::string past(std::string_view marks) { return take(text_.find_first_not_of(marks, at_)); }
  std::string through(std::string_view mark) {
    return take(std::min(text_.find(mark, at_), text_.size()) + mark.size());
  }

  Attribute attribute(std::string space) {
    Attribute result{std::move(space), up_to(" \t\r\n="), past(" \t\r\n="), take(at_ + 1)};
    result.value += through(std::string(result.value));
    return result;
  }

  std::string_view text_;
  std::size_t at_;
};

std::unique_ptr<LosslessElement> LosslessElement::read(std::string_view text, std::size_t offset) {
  return Reader(text, offset).element(0);
}

LosslessElement::Pointer LosslessElement::raw(std::string text) {
  auto result = std::make_unique<LosslessElement>();
  result->raw_ = std::move(text);
  return result;
}

void LosslessElement::print(std::string& out) const {
  out += raw_;
  if (name_.empty()) return;
  out.append("<").append(name_);
  for (const auto& [space, name, sign, value] : attributes_)
    out.append(space).append(name).append(sign).append(value);
  out.append(space_).append(end_tag_.empty() && children_.empty() ? "/>" : ">");
  for (const auto& child : children_) child->print(out);
  out += end_tag_.empty() && !children_.empty() ? "</" + name_ + '>' : end_tag_;
}

std::string LosslessElement::print() const {
  std::string out;
  print(out);
  return out;
}

std::string LosslessElement::inner() const {
  std::string out;
  for (const auto& child : children_) child->print(out);
  return out;
}

std::vector<LosslessElement*> LosslessElement::elements(std::string_view locals) const {
  std::vector<LosslessElement*> found;
  for (const auto& child : children_) {
    if (!child->name_.empty() && (locals.empty() || is_one_of(locals, child->local())))
      found.push_back(child.get());
  }
  return found;
}

LosslessElement* LosslessElement::child(std::string_view locals) const {
  const auto all = elements(locals);
  return all.empty() ? nullptr : all.back();
}

bool LosslessElement::is_blank() const {
  return std::all_of(children_.begin(), children_.end(),
                     [](auto& each) { return each->name_.empty() && trim(each->raw_).empty(); });
}

const LosslessElement::Attribute* LosslessElement::find(std::string_view attribute) const {
  const auto found = std::find_if(attributes_.begin(), attributes_.end(),
                                  [&](auto& each) { return each.name == attribute; });
  return found == attributes_.end() ? nullptr : &*found;
}

LosslessElement::Attribute* LosslessElement::find(std::string_view attribute) {
  return const_cast<Attribute*>(std::as_const(*this).find(attribute));
}

bool LosslessElement::has(std::string_view attribute) const { return find(attribute) != nullptr; }

std::string LosslessElement::trimmed_attribute(std::string_view attribute) const {
  const Attribute* found = find(attribute);
  return found == nullptr
             ? ""
             : std::string(trim(
                   unescape(std::string_view(found->value).substr(1, found->value.size() - 2))));
}

std::optional<std::string> LosslessElement::inherited(std::string_view attribute) const {
  if (has(attribute)) return trimmed_attribute(attribute);
  return parent_ == nullptr ? std::nullopt : parent_->inherited(attribute);
}

bool LosslessElement::has_only(std::string_view attributes) const {
  return std::all_of(attributes_.begin(), attributes_.end(),
                     [&](auto& each) { return is_one_of(attributes, each.name); });
}

void LosslessElement::set(std::string_view attribute, std::string_view value) {
  if (value.empty()) {
    std::erase_if(attributes_, [&](auto& each) { return each.name == attribute; });
  } else if (Attribute* found = find(attribute)) {
    if (trimmed_attribute(attribute) != value)
      found->value = in_quotes_of(found->value.front(), value);
  } else {
    const char quote = attributes_.empty() ? '"' : attributes_.back().value.front();
    attributes_.push_back({" ", std::string(attribute), "=", in_quotes_of(quote, value)});
  }
}

void LosslessElement::add_word(std::string_view attribute, std::string_view word) {
  if (trimmed_attribute(attribute).empty()) {
    set(attribute, word);
    return;
  }
  std::string& value = find(attribute)->value;
  value.insert(value.find_last_not_of(blanks, value.size() - 2) + 1, fmt::format(" {}", word));
}

void LosslessElement::remove_word(std::string_view attribute, std::string_view word) {
  if (trimmed_attribute(attribute) == word) {
    set(attribute, "");
    return;
  }
  if (!has(attribute)) return;
  std::string& value = find(attribute)->value;
  const StringViews all = split_whitespace(std::string_view(value).substr(1, value.size() - 2));
  const auto found = std::find(all.begin(), all.end(), word);
  if (found == all.end() || all.size() == 1) return;
  const char* start = found == all.begin() ? found->data() : found[-1].data() + found[-1].size();
  const char* end = found == all.begin() ? found[1].data() : found->data() + found->size();
  value.erase(static_cast<std::size_t>(start - value.data()),
              static_cast<std::size_t>(end - start));
  remove_word(attribute, word);
}

void LosslessElement::rename(std::string_view local) {
  name_.replace(name_.find(':') + 1, std::string::npos, local);
  end_tag_.clear();
}

void LosslessElement::set_text(std::string_view text) {
  std::string escaped;
  escape_text(escaped, text);
  set_inner(escaped);
}

bool LosslessElement::set_inner(std::string_view markup) {
  const LosslessElement* root = this;
  while (root->parent_ != nullptr) root = root->parent_;
  const std::string plain = replace_all(markup, "\r\n", "\n");
  const std::string text =
      root->child_indentation().starts_with("\r\n") ? replace_all(plain, "\n", "\r\n") : plain;
  LosslessElement parent;
  if (Reader reader(text, 0); !reader.content(parent, 0) || !reader.is_done()) return false;
  std::move(children_.begin(), children_.end(), std::back_inserter(removed_));
  children_.clear();
  for (auto& child : parent.children_) put(children_.size(), std::move(child));
  return true;
}

}  // namespace oddsmith::xml
