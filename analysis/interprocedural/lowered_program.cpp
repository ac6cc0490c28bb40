#include "analysis/interprocedural/lowered_program.hpp"

#include <utility>

namespace tipls {

LoweredProgram::LoweredProgram(const Program& program, ConstraintTable& constraints,
                               QueryGraph& queries)
    : program_(program), constraints_(constraints), outlines_(queries), texts_(queries) {
    for (const Function* function : program.functions_and_fragment()) {
        changed_.emplace(function->id(), function);
    }
}

void LoweredProgram::invalidate(const Program::Changed& changed) {
    for (const FunctionId id : changed.removed) {
        changed_.erase(id);
        if (auto entry = entries_.extract(id)) removed_.push_back(std::move(entry.mapped()));
    }
    for (const Function* function : changed.functions) changed_.emplace(function->id(), function);

    const bool stay_local = errors_stay_local(program_.function_names());
    if (std::exchange(errors_stay_local_, stay_local) == stay_local) return;
    for (const Function* function : program_.functions())
        changed_.emplace(function->id(), function);
}

const Lowering& LoweredProgram::lower(const Function& function) {
    std::unique_ptr<Entry>& entry = entries_[function.id()];
    if (!entry) {
        entry = std::make_unique<Entry>(function, constraints_);
        by_object_.emplace(entry->lowering.id(), entry.get());
    }
    Lowering& lowering = entry->lowering;
    if (!changed_.contains(function.id())) return lowering;

    const Outline old = lowering.outline();
    leaves_lowered_ += lowering.update();
    if (lowering.outline() != old) outlines_.note_change(lowering.id());
    ++entry->edits;
    texts_.note_change(lowering.id());
    changed_.erase(function.id());
    return lowering;
}

void LoweredProgram::lower_all(const std::function<void(ConstraintId)>& forget) {
    for (; !removed_.empty(); removed_.pop_back()) {
        check_cancelled();
        const ConstraintId id = removed_.back()->lowering.id();
        forget(id);
        constraints_.release_all(id);
        by_object_.erase(id);
    }
    while (!changed_.empty()) lower(*changed_.begin()->second);
}

ConstraintId LoweredProgram::find(const Function& function) const {
    const auto found = entries_.find(function.id());
    return found != entries_.end() ? found->second->lowering.id() : no_id;
}

const Outline& LoweredProgram::outline_of(ConstraintId function) const {
    outlines_.note_read(function);
    return entry(function).lowering.outline();
}

std::uint64_t LoweredProgram::edits_to(ConstraintId function) const {
    texts_.note_read(function);
    return entry(function).edits;
}

}  // namespace tipls
