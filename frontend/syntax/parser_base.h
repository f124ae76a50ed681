#pragma once

#include <ANTLRErrorStrategy.h>
#include <Parser.h>
#include <ParserRuleContext.h>
#include <llvm/ADT/ScopeExit.h>
#include <llvm/Support/Allocator.h>

#include <vector>

#include "frontend/syntax/token_window.h"

// Makes ANTLR's parse trees cheap. The generated parsers include it.
namespace drsc::syntax {

// Holds a parse tree's rules, and keeps their memory for the next tree.
class TreeArena {
 public:
  TreeArena() = default;
  TreeArena(const TreeArena&) = delete;
  TreeArena& operator=(const TreeArena&) = delete;
  ~TreeArena() { release(); }

  template <class Rule>
  Rule* createInstance(antlr4::ParserRuleContext* parent, std::size_t state) {
    if (count_ == slots_.size()) slots_.emplace_back();
    auto* rule = new (memory_.Allocate<Rule>()) Rule(parent, state);
    slots_[count_].rule = rule;
    rule->children.swap(slots_[count_++].children);
    return rule;
  }

  void release() {
    for (; count_ > 0; --count_) {
      Slot& slot = slots_[count_ - 1];
      slot.children.swap(slot.rule->children);
      slot.children.clear();
      std::destroy_at(slot.rule);
    }
    memory_.Reset();
  }

 private:
  struct Slot {
    antlr4::ParserRuleContext* rule = nullptr;
    std::vector<antlr4::tree::ParseTree*> children;  // lent to the rule
  };

  llvm::BumpPtrAllocatorImpl<llvm::MallocAllocator, 65536> memory_;
  std::vector<Slot> slots_;
  std::size_t count_ = 0;
};

// The superclass of the generated parsers, which still make every decision. It replaces only the
// runtime's bookkeeping, which allocates three times for a rule and takes a dynamic_cast at every
// step. What the runtime does not make virtual is hidden instead, under the same name.
class ParserBase : public antlr4::Parser {
 public:
  // The stream must be a TokenWindow.
  explicit ParserBase(antlr4::TokenStream* tokens)
      : Parser(tokens), _input(static_cast<TokenWindow*>(tokens)) {}

  void releaseTree() { _tracker.release(); }

  void enterRule(antlr4::ParserRuleContext* rule, std::size_t state, std::size_t /*index*/) final {
    setState(state);
    rule->start = _input->LT(1);
    if (_ctx != nullptr) _ctx->children.push_back(rule);
    _ctx = rule;
  }
  // No rule has labelled alternatives, so there is no context to replace.
  void enterOuterAlt(antlr4::ParserRuleContext* /*rule*/, std::size_t /*alternative*/) final {}
  void exitRule() {
    _ctx->stop = _input->LT(-1);
    setState(_ctx->invokingState);
    _ctx = static_cast<antlr4::ParserRuleContext*>(_ctx->parent);
  }

  antlr4::Token* match(std::size_t type) final {
    return _input->LA(1) == type ? consume() : _errHandler->recoverInline(this);
  }
  antlr4::Token* consume() final {
    Token* token = _input->LT(1);
    _input->consume();
    _ctx->children.push_back(token);
    return token;
  }

 protected:
  template <class Action>
  static auto finally(Action action) {
    return llvm::make_scope_exit(std::move(action));
  }

  TokenWindow* _input;  // NOLINT(readability-identifier-naming)
  TreeArena _tracker;   // NOLINT(readability-identifier-naming)
};

}  // namespace drsc::syntax
