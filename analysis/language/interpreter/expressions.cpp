#include <fmt/format.h>

#include <algorithm>

#include "analysis/language/interpreter/machine.hpp"
#include "analysis/language/semantics/use.hpp"
#include "analysis/language/syntax/quote.hpp"

namespace tipls {
namespace {

std::string_view noun_for(Value::Kind kind) {
    switch (kind) {
    case Value::Kind::unwritten:
    case Value::Kind::integer: return "an integer";
    case Value::Kind::pointer: return "a pointer";
    case Value::Kind::record: return "a record";
    case Value::Kind::array: return "an array";
    case Value::Kind::function: return "a function";
    }
    return "";
}

Value truth_value(bool holds) {
    return Value::of(holds ? 1 : 0);
}

bool names_a_cell(const Expr& expr) {
    return is_memory_access(expr) || expr.meaning == Meaning::variable;
}

}  // namespace

Value Machine::evaluate(const Expr& expr) {
    if (stack_top_ - stack_position() > options_.stack_bytes) stop_calling(expr);
    const Value value = compute(expr);
    if (observer_ != nullptr) observer_->on_value(*frame_, expr, value);
    return value;
}

Value Machine::compute(const Expr& expr) {
    switch (expr.kind) {
    case ExprKind::integer:
    case ExprKind::boolean:
    case ExprKind::null:
    case ExprKind::word: return Value::of(literal_value(expr));
    case ExprKind::input: return next_input(expr);
    case ExprKind::name:
        if (expr.meaning == Meaning::function)
            return Value::of(*program_.function_named(expr.text));
        [[fallthrough]];
    case ExprKind::dereference:
    case ExprKind::field:
    case ExprKind::index: return own(read(expr, locate(expr)));
    case ExprKind::parenthesis: return evaluate(expr[0]);
    case ExprKind::unary:
        if (expr.op == Operator::logical_not) return truth_value(!evaluate(expr[0]).is_true());
        return Value::of(wrapped(arithmetic(expr, 0, integer(expr[0])), semantics_.integer_bits));
    case ExprKind::binary: return binary(expr);
    case ExprKind::conditional: return evaluate(expr[evaluate(expr[0]).is_true() ? 1 : 2]);
    case ExprKind::address: {
        const Cell cell = locate(without_parentheses(expr[0]));
        cell.object->is_pointed_to = true;
        return Value::pointer_to(cell);
    }
    case ExprKind::length: {
        const std::int64_t length = std::ssize(array(expr[0]).cells);
        ++counts_.loads;
        return Value::of(length);
    }
    case ExprKind::call: return call(expr);
    case ExprKind::alloc: return make_cell(expr);
    case ExprKind::record: return make_record(expr);
    case ExprKind::array: return make_array(expr);
    case ExprKind::array_fill: return make_filled_array(expr);
    }
    return {};
}

Value Machine::binary(const Expr& expr) {
    const Value left = evaluate(expr[0]);
    if (expr.op == Operator::and_then && !left.is_true()) return truth_value(false);
    if (expr.op == Operator::or_else && left.is_true()) return truth_value(true);
    const Value right = evaluate(expr[1]);
    switch (expr.op) {
    case Operator::eager_and:
    case Operator::and_then: return truth_value(left.is_true() && right.is_true());
    case Operator::eager_or:
    case Operator::or_else: return truth_value(left.is_true() || right.is_true());
    case Operator::equal:
    case Operator::not_equal:
        ++counts_.comparisons;
        return truth_value(are_equal(left, right, semantics_.records_are_values) ==
                           (expr.op == Operator::equal));
    default:
        expect(Value::Kind::integer, expr[0], left);
        expect(Value::Kind::integer, expr[1], right);
        return Value::of(
            wrapped(arithmetic(expr, left.integer, right.integer), semantics_.integer_bits));
    }
}

std::int64_t Machine::arithmetic(const Expr& expr, std::int64_t left, std::int64_t right) {
    // Unsigned numbers wrap around, where signed ones would overflow.
    const std::uint64_t a = left;
    const std::uint64_t b = right;
    switch (expr.op) {
    case Operator::add: ++counts_.additions; return a + b;
    case Operator::negate:
    case Operator::subtract: ++counts_.additions; return a - b;
    case Operator::multiply: ++counts_.multiplications; return a * b;
    case Operator::divide:
    case Operator::remainder:
        if (right == 0) trap(expr, "division by zero");
        ++counts_.divisions;
        if (right == -1) return expr.op == Operator::divide ? 0 - a : 0;
        return expr.op == Operator::divide ? left / right : left % right;
    case Operator::less: ++counts_.comparisons; return left < right;
    case Operator::less_equal: ++counts_.comparisons; return left <= right;
    case Operator::greater: ++counts_.comparisons; return left > right;
    default: ++counts_.comparisons; return left >= right;
    }
}

Value Machine::call(const Expr& expr) {
    const Value called = evaluate(expr[0]);
    const std::vector<Value> arguments = arguments_of(expr);

    const Function& callee = *expect(Value::Kind::function, expr[0], called).function;
    const std::span<const Expr> parameters = callee.parameters();
    if (parameters.size() != arguments.size()) {
        trap(expr, fmt::format("{} takes {}, but is called with {}", quote(callee.name()),
                               counted(parameters.size(), "argument"), arguments.size()));
    }
    if (call_depth_ == max_call_depth) stop_calling(expr);
    if (observer_ != nullptr) observer_->on_call(*frame_, expr, callee);

    Object& variables = memory_.allocate_frame(callee);
    for (std::size_t index = 0; index < arguments.size(); ++index) {
        variables.cells[parameters[index].variable] = arguments[index];
    }
    ++counts_.calls;
    ++call_depth_;
    const Value result = execute(callee, variables);
    --call_depth_;
    if (observer_ == nullptr) memory_.release_frame(variables);
    return result;
}

std::vector<Value> Machine::arguments_of(const Expr& call) {
    std::vector<Value> arguments(call.operands.size() - 1);
    for (std::size_t done = 0; done < arguments.size(); ++done) {
        const std::size_t index =
            semantics_.arguments_right_to_left ? arguments.size() - 1 - done : done;
        arguments[index] = evaluate(call[index + 1]);
    }
    return arguments;
}

void Machine::stop_calling(const Expr& call) {
    stop(RunResult::Ending::out_of_room, leaf_->range_of(call),
         fmt::format("calls are nested {} deep, which is too many; does a recursion never end?",
                     call_depth_));
}

Value Machine::next_input(const Expr& expr) {
    const std::optional<std::int64_t> number = options_.input ? options_.input() : std::nullopt;
    if (!number) trap(expr, "there is no integer left to read");
    if (wrapped(*number, semantics_.integer_bits) != *number) {
        trap(expr,
             fmt::format("the input {} does not fit in {} bits", *number, semantics_.integer_bits));
    }
    return Value::of(*number);
}

Value Machine::make_cell(const Expr& expr) {
    frame_->is_allocating = true;
    const Value content = expr.operands.empty() ? Value::of(0) : evaluate(expr[0]);
    frame_->is_allocating = false;
    const Cell cell{&memory_.allocate(Object::Kind::allocated, frame_->function, &expr, 1)};
    cell.value() = content;
    return Value::pointer_to(cell);
}

Value Machine::make_record(const Expr& expr) {
    Object& record = memory_.allocate(Object::Kind::record, frame_->function, &expr, 0);
    if (semantics_.frees_frames && !frame_->is_allocating) frame_->records.push_back(&record);
    for (std::size_t index = 0; index < expr.operands.size(); index += 2) {
        const Value content = evaluate(expr[index + 1]);
        memory_.field(record, expr[index].text).value() = content;
    }
    return {.kind = Value::Kind::record, .object = &record};
}

Value Machine::make_array(const Expr& expr) {
    const std::size_t size = expr.operands.size();
    Object& made = memory_.allocate(Object::Kind::array, frame_->function, &expr, size);
    for (std::size_t index = 0; index < size; ++index) made.cells[index] = evaluate(expr[index]);
    return {.kind = Value::Kind::array, .object = &made};
}

Value Machine::make_filled_array(const Expr& expr) {
    const std::int64_t size = integer(expr[0]);
    const Value content = evaluate(expr[1]);
    if (size < 0) trap(expr, fmt::format("an array cannot have the negative size {}", size));
    Object& made = memory_.allocate(Object::Kind::array, frame_->function, &expr, size);
    std::ranges::generate(made.cells, [&] { return own(content); });
    return {.kind = Value::Kind::array, .object = &made};
}

Cell Machine::locate(const Expr& place, bool is_store) {
    if (place.meaning == Meaning::variable) return {&frame_->variables, place.variable};
    switch (place.kind) {
    case ExprKind::dereference:
        return expect(Value::Kind::pointer, place[0], evaluate(place[0])).pointee();
    case ExprKind::field: return locate_field(place, is_store);
    case ExprKind::index: return locate_element(place);
    default: trap(place, fmt::format("{} is no variable", quote(place.text)));
    }
}

Cell Machine::locate_field(const Expr& access, bool is_store) {
    // Where records are values, evaluating the `r` of `r.f` would give a copy.
    const Expr& holder = without_parentheses(access[0]);
    const bool in_place = names_a_cell(holder);
    const Value value = in_place ? read(holder, locate(holder)) : evaluate(holder);
    if (in_place && observer_ != nullptr) observer_->on_value(*frame_, holder, value);

    Object& record = *expect(Value::Kind::record, holder, value).object;
    if (is_store) return memory_.field(record, access[1].text);
    const std::optional<Cell> field = find_field(record, access[1].text);
    if (!field) trap(access, fmt::format("this record has no field {}", quote(access[1].text)));
    return *field;
}

Cell Machine::locate_element(const Expr& access) {
    if (is_flat_memory(access)) return memory_.flat_cell(integer(access[1]));
    const Value indexed = evaluate(access[0]);
    const std::int64_t index = integer(access[1]);
    Object& elements = *expect(Value::Kind::array, access[0], indexed).object;
    if (index < 0 || index >= std::ssize(elements.cells)) {
        trap(access, fmt::format("index {} is out of bounds for an array of length {}", index,
                                 elements.cells.size()));
    }
    return {&elements, static_cast<std::uint32_t>(index)};
}

Value Machine::read(const Expr& place, Cell cell) {
    expect_alive(place, cell);
    if (observer_ != nullptr) observer_->on_read(*frame_, place, cell);
    if (place.kind != ExprKind::name || cell.object != &frame_->variables) ++counts_.loads;
    if (cell.value().kind != Value::Kind::unwritten) return cell.value();
    ++result_.unwritten_reads;
    if (semantics_.stops_at_unwritten_read) {
        trap_as_tool_does(
            place, fmt::format("{} is read before anything is assigned to it", quote(place.text)));
    }
    return Value::of(0);
}

void Machine::write(const Expr& place, Cell cell, Value value) {
    expect_alive(place, cell);
    if (semantics_.records_are_values && value.kind == Value::Kind::record) {
        memory_.overwrite(cell, value);
    } else {
        cell.value() = value;
    }
    if (place.kind != ExprKind::name) ++counts_.stores;
    if (observer_ != nullptr) observer_->on_write(*frame_, place, cell);
}

/// The compiled program would go on with whatever the stack holds by now.
void Machine::expect_alive(const Expr& place, Cell cell) {
    if (!cell.object->is_freed) return;
    trap_as_tool_does(place,
                      fmt::format("dangling pointer: {} is on the stack of {}, which has returned",
                                  quote(place.text), quote(cell.object->function->name())));
}

Value Machine::expect(Value::Kind kind, const Expr& expr, Value value) {
    if (value.kind == kind) return value;
    if (!value.is_true()) {
        trap(expr,
             fmt::format("null dereference: {} is null or was never written, but {} is needed",
                         quote(expr.text), noun_for(kind)));
    }
    trap(expr, fmt::format("{} is {}, but {} is needed", quote(expr.text), noun_for(value.kind),
                           noun_for(kind)));
}

std::int64_t Machine::integer(const Expr& expr) {
    return expect(Value::Kind::integer, expr, evaluate(expr)).integer;
}

Object& Machine::array(const Expr& expr) {
    return *expect(Value::Kind::array, expr, evaluate(expr)).object;
}

}  // namespace tipls
