#include "analysis/whole_program/object_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/syntax/characters.hpp"

namespace tipls {
namespace {

std::string line_and_column(const Text& text, Offset offset) {
    const std::uint32_t line = text.line_of(offset);
    const std::string before = text.slice({text.line(line).begin, offset});
    return fmt::format("{}:{}", line + 1, count_characters(before) + 1);
}

}  // namespace

std::string name_object(WholeProgram& whole, const Function& seen_from, StepId object) {
    if (object == LinkedSteps::flat_memory) return "M";
    const LinkedSteps& steps = whole.points_to().steps();
    const Step& step = steps[object];
    const bool is_elements = steps[object - 1].kind == Step::Kind::array;
    if (step.kind == Step::Kind::field || is_elements) {
        return name_object(whole, seen_from, is_elements ? object - 1 : step.a) +
               (is_elements ? "[]" : fmt::format(".{}", steps.name(step.number)));
    }

    const FunctionIndex index = steps.owner_of(object);
    const Function& owner = whole.function_at(index);
    if (step.kind == Step::Kind::function) return std::string(owner.name());
    if (step.kind == Step::Kind::variable) {
        const std::string& name = owner.scope().name_of(step.number);
        return &owner == &seen_from ? name : fmt::format("{}::{}", owner.name(), name);
    }
    const Range place = whole.lowering_of(owner).makers.at(object - steps.first_of(index)).range();
    const char* kind = step.kind == Step::Kind::record  ? "record"
                       : step.kind == Step::Kind::array ? "array"
                                                        : "alloc";
    return fmt::format("{}@{}", kind, line_and_column(owner.tree().text(), place.begin));
}

std::vector<std::string> name_objects(WholeProgram& whole, const Function& seen_from,
                                      const IdSet& objects) {
    std::vector<std::string> named;
    (objects - IdSet{LinkedSteps::null, LinkedSteps::integer}).for_each([&](StepId object) {
        named.push_back(name_object(whole, seen_from, object));
    });
    std::ranges::sort(named);
    return named;
}

}  // namespace tipls
