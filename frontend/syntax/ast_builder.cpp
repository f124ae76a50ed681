#include "frontend/syntax/ast_builder.h"

#include "frontend/syntax/names.h"

namespace drsc::syntax {
namespace {

using diagnostics::Code;

antlr4::ParserRuleContext& childRule(antlr4::tree::ParseTree* child) {
  return *static_cast<antlr4::ParserRuleContext*>(child);
}

// ANTLR's own accessors try a dynamic_cast on every child, which is slow on the hot path.
template <class Context>
Context* childAt(antlr4::ParserRuleContext& tree, std::size_t index) {
  return static_cast<Context*>(tree.children[index]);
}

ast::Pair endlessWindow(source::Span span) {
  return {{.digits = "0", .span = span}, {.span = span}, span};
}

std::optional<ast::Kind> kindOfHeader(std::size_t token) {
  using P = grammar::DrsParser;
  if (token == P::PROBLEM) return ast::Kind::Fleet;
  if (token == P::PROJECT) return ast::Kind::Project;
  return token == P::INVESTMENT ? std::optional(ast::Kind::Investment) : std::nullopt;
}

}  // namespace

ast::Statement AstBuilder::build(P::StatementContext& tree) {
  ast::Statement statement;
  if (recovery_.isDamaged(&tree)) {
    loseNamesIn(tree);
    previous_ = {};
    const auto header = kindOfHeader(tree.start->getType());
    statement.node = ast::Broken{header.has_value(), header, tree.start->getType() == P::IMPORT};
    return statement;
  }

  antlr4::ParserRuleContext& rule = childRule(tree.children.back());
  statement.keyword = tokens_.spanOf(*rule.start);
  statement.whole = statement.head =
      tokens_.spanOf(*tree.start).through(tokens_.spanOf(*tree.stop));
  if (rule.children.size() > 1)
    statement.head.end = tokens_.spanOf(*childRule(rule.children.front()).stop).end;
  head_ = statement.head;
  if (tree.children.size() > 1) statement.time = number(&childRule(tree.children.front()));
  warnOfMisleadingLayout(tree, *rule.start);
  previous_ = {rule.start->getLine(), tree.stop->getLine(), false, tokens_.spanOf(*tree.stop)};
  const Ending own = previous_;
  switch (rule.getRuleIndex()) {
    case P::RuleMission: statement.node = mission(static_cast<P::MissionContext&>(rule)); break;
    case P::RuleTask: statement.node = task(static_cast<P::TaskContext&>(rule)); break;
    case P::RuleRepeat: statement.node = repeat(static_cast<P::RepeatContext&>(rule)); break;
    default: buildSimple(childRule(rule.children.front()), statement);
  }
  previous_ = own;
  previous_.isWork = tree.stop->getType() == P::WORK;
  previous_.isNumber = tree.stop->getType() == P::NUMBER;
  return statement;
}

// A missing or extra number at the end of a line still parses, as layout is free.
void AstBuilder::warnOfMisleadingLayout(P::StatementContext& tree, const antlr4::Token& keyword) {
  if (tree.children.size() > 1) {
    const std::size_t line = tree.start->getLine();
    if (line != previous_.firstLine || line == keyword.getLine()) return;
    const char* advice = "remove it, or move it to that line";
    if (previous_.isWork)
      advice = "if it is the task's work, the task lacks a name: 'work' is taken for one";
    if (previous_.isNumber && tokens_.textOf(*tree.start).back() > '9')
      advice = "a duration is one word, without spaces, as in 1h30min";
    workspace_
        .report(Code::MisleadingLayout, tokens_.spanOf(*tree.start),
                "this number is read as the time of the event on a later line")
        .help(advice);
  } else if (previous_.isNumber && previous_.lastLine == keyword.getLine() &&
             previous_.firstLine != previous_.lastLine) {
    workspace_
        .report(Code::MisleadingLayout, previous_.span,
                "this number is read as the end of the statement before, not as a time")
        .help("that statement may lack its last number");
  }
}

void AstBuilder::loseNamesIn(antlr4::tree::ParseTree& tree) {
  if (auto* leaf = dynamic_cast<antlr4::tree::TerminalNode*>(&tree)) {
    recovery_.loseName(*leaf->getSymbol());
  }
  for (antlr4::tree::ParseTree* child : tree.children) loseNamesIn(*child);
}

void AstBuilder::buildSimple(antlr4::ParserRuleContext& tree, ast::Statement& statement) {
  const auto nameAt = [&](std::size_t i) {
    return name(static_cast<P::NameContext*>(tree.children[i]));
  };
  const auto numberAt = [&](std::size_t i) { return number(&childRule(tree.children[i])); };
  const auto pairAt = [&](std::size_t i) {
    return pair(static_cast<P::PairContext*>(tree.children[i]));
  };
  auto& node = statement.node;
  switch (tree.start->getType()) {
    case P::IMPORT: node = ast::Import{nameAt(1), tree.stop->getType() == P::STRING}; break;
    case P::UNIT:
    case P::SPACE:
    case P::ROUNDING:
    case P::EPOCH:
    case P::OBJECTIVE: node = setting(static_cast<P::SettingContext&>(tree)); break;
    case P::LET: node = ast::Let{nameAt(1), numberAt(3)}; break;
    case P::CAPABILITY:
      node =
          ast::Capability{nameAt(1), names(childAt<P::NamesContext>(tree, 2)), attributes(tree, 3)};
      break;
    case P::BASE: node = ast::Place{true, nameAt(1), pairAt(2)}; break;
    case P::PLACE: node = ast::Place{false, nameAt(1), pairAt(2)}; break;
    case P::RESOURCE: node = resource(static_cast<P::ResourceContext&>(tree)); break;
    case P::ADD_RESOURCE:
      node = ast::AddResource{resource(static_cast<P::ResourceContext&>(tree))};
      break;
    case P::TRAVEL: node = ast::Travel{nameAt(1), nameAt(2), numberAt(3)}; break;
    case P::NETWORK: node = ast::Network{nameAt(1), nameAt(2)}; break;
    case P::POOL: node = ast::Pool{nameAt(1), numberAt(2)}; break;
    case P::BUDGET: node = ast::Budget{numberAt(1)}; break;
    case P::REMOVE_MISSION: node = ast::RemoveMission{nameAt(1)}; break;
    case P::REMOVE_RESOURCE: node = ast::RemoveResource{nameAt(1)}; break;
    case P::REMOVE_TASK: node = ast::RemoveTask{nameAt(1)}; break;
    case P::DISABLE_RESOURCE: node = ast::DisableResource{nameAt(1), numberAt(2)}; break;
    case P::DELAY_TASK: node = ast::DelayTask{nameAt(1), numberAt(2)}; break;
    case P::CHANGE_PRIORITY: node = ast::ChangePriority{numberAt(1)}; break;
    case P::CHANGE_DURATION: node = ast::ChangeDuration{nameAt(1), numberAt(2)}; break;
    case P::PRECEDENCE: node = precedence(static_cast<P::PrecedenceContext&>(tree)); break;
    case P::ACTIVITY: node = activity(static_cast<P::ActivityContext&>(tree)); break;
    case P::JOB: node = job(static_cast<P::JobContext&>(tree)); break;
    case P::CHANGE_CAPACITY: node = ast::ChangeCapacity{nameAt(1), numberAt(2), pairAt(3)}; break;
    case P::REMOVE_PRECEDENCE:
      node = ast::RemovePrecedence{nameAt(1), tree.children.size() > 3,
                                   nameAt(tree.children.size() - 1)};
      break;
    default: node = ast::Header{*kindOfHeader(tree.start->getType()), pairAt(1)};
  }
}

ast::Mission AstBuilder::mission(P::MissionContext& tree) {
  antlr4::ParserRuleContext& head = childRule(tree.children.front());
  ast::Mission result = {name(childAt<P::NameContext>(head, 1)),
                         number(childAt<P::NumberContext>(head, 2))};
  for (std::size_t i = 3; i < head.children.size(); ++i) {
    const antlr4::Token& flag = *childAt<Token>(head, i);
    result.flags.push_back({flag.getType() == P::OFFERED, tokens_.spanOf(flag)});
  }
  result.bodies = bodies(tree);
  return result;
}

ast::Task AstBuilder::task(P::TaskContext& tree) {
  antlr4::ParserRuleContext& head = childRule(tree.children.front());
  const bool hasWindow = childRule(head.children[1]).start->getType() == P::OPEN_PAREN;
  const std::size_t firstAttribute = hasWindow ? 4 : 3;
  ast::Task result = {hasWindow ? pair(childAt<P::PairContext>(head, 1))
                                : endlessWindow(tokens_.spanOf(*head.start)),
                      name(childAt<P::NameContext>(head, firstAttribute - 2)),
                      name(childAt<P::NameContext>(head, firstAttribute - 1))};
  result.attributes = attributes(head, firstAttribute);
  result.bodies = bodies(tree);
  return result;
}

ast::Repeat AstBuilder::repeat(P::RepeatContext& tree) {
  antlr4::ParserRuleContext& head = childRule(tree.children.front());
  return {number(childAt<P::NumberContext>(head, 1)), number(childAt<P::NumberContext>(head, 3)),
          bodies(tree)};
}

ast::Bodies AstBuilder::bodies(antlr4::ParserRuleContext& owner) {
  ast::Bodies result;
  for (std::size_t index = 1; index < owner.children.size(); ++index) {
    antlr4::ParserRuleContext& body = childRule(owner.children[index]);
    const bool isFirst = index == 1;
    std::vector<ast::Statement>& statements = isFirst ? result.events : result.precedences;
    previous_ = {};
    result.isIncomplete |= isFirst && recovery_.isDamaged(&body);
    for (std::size_t i = 1; i + 1 < body.children.size(); ++i) {
      statements.push_back(build(*childAt<P::StatementContext>(body, i)));
      if (!statements.back().is<ast::Broken>()) continue;
      statements.pop_back();
      result.isIncomplete |= isFirst;
    }
  }
  return result;
}

std::vector<ast::Attribute> AstBuilder::attributes(antlr4::ParserRuleContext& owner,
                                                   std::size_t first) {
  std::vector<ast::Attribute> result;
  result.reserve(owner.children.size() - first);
  ast::Attribute::Stage* stage = nullptr;  // if the last attribute began one
  for (std::size_t i = first; i < owner.children.size(); ++i) {
    auto& tree = *childAt<P::AttributeContext>(owner, i);
    if (stage != nullptr && tree.start->getType() == P::WORK) {
      std::exchange(stage, nullptr)->work = work(childAt<P::WorkContext>(tree, 0));
    } else {
      stage = std::get_if<ast::Attribute::Stage>(&result.emplace_back(attribute(tree)).value);
    }
  }
  return result;
}

ast::Attribute AstBuilder::attribute(P::AttributeContext& tree) {
  using ast::Attribute;
  Attribute result = {.keyword = tokens_.spanOf(*tree.start)};
  const auto operand = [&] { return &childRule(tree.children[1]); };
  switch (tree.start->getType()) {
    case P::WORK: result.value = work(childAt<P::WorkContext>(tree, 0)); break;
    case P::AFTER: result.value = Attribute::After{names(tree.names())}; break;
    case P::EFFORT: result.value = Attribute::Effort{number(operand())}; break;
    case P::DUE: result.value = Attribute::Due{number(operand())}; break;
    case P::UNINTERRUPTIBLE: result.value = Attribute::Uninterruptible(); break;
    case P::LOAD: result.value = Attribute::Load{number(operand())}; break;
    case P::THEN: result.value = Attribute::Stage{location(*operand())}; break;
    case P::WITH: result.value = Attribute::With{name(childAt<P::NameContext>(tree, 1))}; break;
    default:
      auto& locations = std::get<Attribute::Route>(result.value).locations;
      locations.reserve(tree.children.size() / 2);
      for (std::size_t i = 1; i < tree.children.size(); i += 2)
        locations.push_back(location(childRule(tree.children[i])));
  }
  return result;
}

ast::Location AstBuilder::location(antlr4::ParserRuleContext& tree) {
  if (tree.start->getType() == P::OPEN_PAREN) return pair(childAt<P::PairContext>(tree, 0));
  return name(childAt<P::NameContext>(tree, 0));
}

ast::Setting AstBuilder::setting(P::SettingContext& tree) {
  using Key = ast::Setting::Key;
  ast::Setting result = {Key::Objective, name(tree.name())};
  if (tree.UNIT() != nullptr) result.key = Key::Unit;
  if (tree.SPACE() != nullptr) result.key = Key::Space;
  if (tree.ROUNDING() != nullptr) result.key = Key::Rounding;
  if (tree.EPOCH() != nullptr) result.key = Key::Epoch;
  return result;
}

ast::Resource AstBuilder::resource(P::ResourceContext& tree) {
  ast::Resource result = {name(tree.name(0)), name(tree.name(1)), name(tree.name(2)),
                          number(tree.number())};
  result.span = head_;
  for (P::ResourceOptionContext* each : tree.resourceOption())
    result.options.push_back(option(*each));
  return result;
}

ast::Resource::Option AstBuilder::option(P::ResourceOptionContext& tree) {
  constexpr std::array<std::size_t, 13> kKeywords = {
      P::COUNT,   P::SKILL,     P::RETURNS,  P::STATIONED,  P::SHIFT, P::EVERY, P::OVERTIME,
      P::TURNOUT, P::ENDURANCE, P::CAPACITY, P::TURNAROUND, P::AT,    P::ON};
  ast::Resource::Option result = {
      static_cast<ast::Resource::Option::Key>(
          std::find(kKeywords.begin(), kKeywords.end(), tree.start->getType()) - kKeywords.begin()),
      tokens_.spanOf(*tree.start)};
  for (P::PairContext* span : tree.pair()) result.spans.push_back(pair(span));
  if (tree.names() != nullptr) result.names = names(tree.names());
  if (tree.name() != nullptr) result.names.push_back(name(tree.name()));
  if (tree.number() != nullptr) result.number = number(tree.number());
  return result;
}

ast::Precedence AstBuilder::precedence(P::PrecedenceContext& tree) {
  ast::Precedence result = {name(tree.name(0)), tree.DOT() != nullptr, name(tree.name(1))};
  if (tree.pair() == nullptr) {
    result.least = number(tree.number());
  } else {
    result.least = number(tree.pair()->bound(0));
    result.most = number(tree.pair()->bound(1));
  }
  return result;
}

ast::Activity AstBuilder::activity(P::ActivityContext& tree) {
  using Key = ast::Activity::Attribute::Key;
  constexpr auto kKeywords =
      std::to_array<std::size_t>({P::USES, P::AFTER, P::RELEASE, P::DEADLINE, P::COST, P::PROFIT,
                                  P::RANGE, P::TAKES, P::RESUMABLE, P::UNINTERRUPTIBLE});
  ast::Activity result = {name(tree.name())};
  if (tree.number() != nullptr) result.duration = number(tree.number());
  for (P::ActivityAttributeContext* each : tree.activityAttribute()) {
    ast::Activity::Attribute& attribute = result.attributes.emplace_back();
    attribute.key = static_cast<Key>(
        std::find(kKeywords.begin(), kKeywords.end(), each->start->getType()) - kKeywords.begin());
    attribute.keyword = tokens_.spanOf(*each->start);
    if (attribute.key == Key::Uses) {
      attribute.amounts = amounts(each->amounts());
    } else if (attribute.key == Key::After) {
      attribute.names = names(each->names());
    } else if (attribute.key == Key::Range) {
      attribute.pair = pair(each->pair());
    } else if (each->bound() != nullptr) {
      attribute.number = number(each->bound());
    }
  }
  return result;
}

ast::Job AstBuilder::job(P::JobContext& tree) {
  ast::Job result = {name(tree.name()), names(tree.names())};
  for (P::PairContext* span : tree.pair()) result.spans.push_back(pair(span));
  return result;
}

ast::Work AstBuilder::work(P::WorkContext* tree) {
  antlr4::ParserRuleContext& value = childRule(tree->children[1]);
  if (value.start->getType() == P::NUMBER) return {number(&value), {}};
  return {std::nullopt, amounts(tree->amounts())};
}

std::vector<ast::Amount> AstBuilder::amounts(P::AmountsContext* tree) {
  const std::vector<P::NameContext*> owners = tree->name();
  const std::vector<P::NumberContext*> numbers = tree->number();
  std::vector<ast::Amount> result;
  result.reserve(owners.size());
  for (std::size_t i = 0; i < owners.size(); ++i)
    result.emplace_back(name(owners[i]), number(numbers[i]));
  return result;
}

std::vector<ast::Name> AstBuilder::names(P::NamesContext* tree) {
  std::vector<ast::Name> result;
  for (P::NameContext* each : tree->name()) result.push_back(name(each));
  return result;
}

ast::Name AstBuilder::name(P::NameContext* tree) {
  const antlr4::Token& token = *tree->start;
  NameValue value = readName(tokens_.textOf(token), token.getType() == P::STRING);
  if (value.fault != nullptr) {
    workspace_.report(Code::BadName, tokens_.spanOf(token), value.fault);
    recovery_.loseName(token);
  }
  return {std::move(value.text), tokens_.spanOf(token)};
}

ast::Pair AstBuilder::pair(P::PairContext* tree) {
  return {number(&childRule(tree->children[1])), number(&childRule(tree->children[3])),
          tokens_.spanOf(*tree->start).through(tokens_.spanOf(*tree->stop))};
}

}  // namespace drsc::syntax
