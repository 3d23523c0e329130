#include "legacy/p5/ledger.hpp"

namespace oddsmith::p5 {
namespace {

Account::Counts Account::*counts_for(const Node& leaf) {
  if (leaf.kind == Node::Kind::text) return &Account::texts;
  return leaf.kind == Node::Kind::comment ? &Account::comments : &Account::instructions;
}

}  // namespace

Account& Account::operator+=(const Account& other) {
  for (const auto kind :
       {&Account::texts, &Account::values, &Account::comments, &Account::instructions}) {
    for (const auto fate :
         {&Counts::unchanged, &Counts::converted, &Counts::dropped, &Counts::lost})
      this->*kind.*fate += other.*kind.*fate;
  }
  return *this;
}

Ledger::Ledger(Node& document) {
  for (Node& child : document.children) enter(child);
}

void Ledger::enter(Node& node) {
  if (!node.is_element() && !node.is_blank())
    node.origin = add_entry(counts_for(node), node.text, node.at);
  for (Attribute& each : node.attributes)
    each.origin = add_entry(&Account::values, each.value, node.at);
  for (Node& child : node.children) enter(child);
}

Origin Ledger::add_entry(Account::Counts Account::*kind, std::string_view text, SourceLocation at) {
  entries_.push_back({kind, std::hash<std::string_view>()(text), at});
  return static_cast<Origin>(entries_.size());
}

void Ledger::note_merged(Origin origin) {
  note(origin, Fate::converted);
  if (origin != 0) entries_[origin - 1].is_merged = true;
}

void Ledger::note(Origin origin, Fate fate) {
  if (origin != 0) entries_[origin - 1].fate = std::max(entries_[origin - 1].fate, fate);
}

/// Returns whether the part has come from the original. Only a value may change, and a text that
/// went through one.
bool Ledger::find_part(Origin origin, Account::Counts Account::*kind, std::string_view text) {
  if (origin == 0) return false;
  const Entry& entry = entries_[origin - 1];
  const bool is_same = entry.hash == std::hash<std::string_view>()(text);
  if (!is_same && entry.kind == kind && kind != &Account::values && !entry.is_merged) return false;
  note(origin, is_same && entry.kind == kind ? Fate::unchanged : Fate::converted);
  return true;
}

void Ledger::find_in(const Node& parent, std::vector<Message>& errors) {
  for (const Attribute& each : parent.attributes)
    find_part(each.origin, &Account::values, each.value);
  for (const Node& child : parent.children) {
    if (child.is_element()) {
      find_in(child, errors);
    } else if (!child.is_blank() && !find_part(child.origin, counts_for(child), child.text)) {
      errors.push_back({Code::changed_by_migration, parent.at,
                        "the result has a text here that the original does not have"});
    }
  }
}

Account Ledger::settle(const Node& document, std::vector<Message>& errors) {
  find_in(document, errors);
  Account account;
  for (const Entry& entry : entries_) {
    Account::Counts& counts = account.*entry.kind;
    switch (entry.fate) {
      case Fate::unchanged: ++counts.unchanged; break;
      case Fate::converted: ++counts.converted; break;
      case Fate::dropped: ++counts.dropped; break;
      case Fate::lost:
        ++counts.lost;
        errors.push_back({Code::changed_by_migration, entry.at,
                          entry.kind == &Account::values
                              ? "the result lacks an attribute of this element"
                              : "the result lacks what stands here"});
    }
  }
  return account;
}

}  // namespace oddsmith::p5
