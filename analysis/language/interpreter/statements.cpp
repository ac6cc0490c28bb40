#include <fmt/format.h>

#include <utility>

#include "analysis/language/interpreter/machine.hpp"

namespace tipls {

Machine::Machine(const Program& program, const RunOptions& options, RunResult& result)
    : program_(program),
      options_(options),
      semantics_(options.semantics.value_or(program.tree().tool().semantics)),
      result_(result),
      counts_(result.counts),
      observer_(options.observer),
      stack_top_(stack_position()) {}

Value Machine::execute(const Function& function, Object& variables) {
    Frame frame{function, variables};
    Frame* const caller = std::exchange(frame_, &frame);
    const Statement* const calling_leaf = leaf_;
    while (true) {
        if (observer_ != nullptr) observer_->before_node(frame);
        leaf_ = frame.leaf();
        const bool first_way = leaf_ == nullptr || execute(*leaf_);
        if (observer_ != nullptr) observer_->after_node(frame);
        if (frame.node == exit_node) break;
        frame.node = function.graph().successors(frame.node)[first_way ? 0 : 1];
    }
    if (semantics_.frees_frames) variables.is_freed = true;
    for (Object* record : frame.records) record->is_freed = true;
    frame_ = caller;
    leaf_ = calling_leaf;
    return frame.result;
}

void Machine::output_result(const Function& main, Value result) {
    if (!main.statement_index().returns().empty()) {
        leaf_ = *main.statement_index().returns().begin();
        expect(Value::Kind::integer, leaf_->exprs[0], result);
    }
    if (options_.output) options_.output(result.integer);
}

bool Machine::execute(const Statement& leaf) {
    if (leaf.error) stop(RunResult::Ending::trap, leaf.range(), "this statement has an error");
    if (leaf.kind == StatementKind::declaration) return true;
    if (counts_.steps == options_.max_steps) {
        stop(RunResult::Ending::out_of_steps, leaf.range(),
             fmt::format("the run has not ended after {} steps", counts_.steps));
    }
    ++counts_.steps;
    try {
        switch (leaf.kind) {
        case StatementKind::assignment: {
            const Expr& target = *target_of(leaf);
            const Cell cell = locate(target, true);
            write(target, cell, evaluate(leaf.exprs[1]));
            break;
        }
        case StatementKind::increment: add_to(*target_of(leaf), 1); break;
        case StatementKind::decrement: add_to(*target_of(leaf), -1); break;
        case StatementKind::output: {
            const std::int64_t number = integer(leaf.exprs[0]);
            if (options_.output) options_.output(number);
            break;
        }
        case StatementKind::error:
            result_.error_code = integer(leaf.exprs[0]);
            stop(RunResult::Ending::error, leaf.range(), "");
        case StatementKind::assertion:
            if (evaluate(leaf.exprs[0]).is_true()) break;
            stop(RunResult::Ending::error, leaf.range(), "the assertion does not hold");
        case StatementKind::return_value: frame_->result = evaluate(leaf.exprs[0]); break;
        case StatementKind::test: return leaf.exprs.empty() || evaluate(leaf.exprs[0]).is_true();
        case StatementKind::loop_source: return start_loop(*leaf.parent);
        case StatementKind::loop_next: return advance_loop(*leaf.parent);
        case StatementKind::loop_bind: bind_loop_variable(*leaf.parent); break;
        default: break;
        }
    } catch (const MemoryExhausted&) {
        stop(RunResult::Ending::out_of_room, leaf.range(),
             fmt::format("the run needs more than {} cells of memory", max_memory_cells));
    }
    return true;
}

void Machine::add_to(const Expr& target, std::int64_t amount) {
    const Cell cell = locate(target);
    const std::uint64_t old = expect(Value::Kind::integer, target, read(target, cell)).integer;
    ++counts_.additions;
    write(target, cell, Value::of(wrapped(old + amount, semantics_.integer_bits)));
}

void Machine::trap(const Expr& place, std::string cause) {
    stop(RunResult::Ending::trap, leaf_->range_of(place), std::move(cause));
}

void Machine::trap_as_tool_does(const Expr& place, std::string cause) {
    result_.is_tools_own_trap = true;
    trap(place, std::move(cause));
}

void Machine::stop(RunResult::Ending ending, Range place, std::string cause) {
    result_.ending = ending;
    result_.place = place;
    result_.cause = std::move(cause);
    throw Stopped{};
}

}  // namespace tipls
