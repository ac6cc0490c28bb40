#pragma once

#include <tsl/robin_map.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/id_pool.hpp"
#include "analysis/base/id_set.hpp"
#include "analysis/language/semantics/function_names.hpp"

namespace tipls {

using VariableSet = IdSet<VariableId>;

/// Stands for all memory that is no variable of the function: allocated cells, records, arrays,
/// `M`, and the variables of other calls. It has no name.
constexpr VariableId heap{0};

/// `M[e]` is the flat memory, unless `M` is a function or a variable that is declared or written.
constexpr std::string_view memory_name = "M";

/// The symbol table of one function. It counts the occurrences of each name as statements come
/// and go, so that it knows without a search when a name has changed its meaning.
class Scope {
public:
    Scope(const FunctionNames& functions, bool is_fragment);

    /// Counts the names of one statement, but not those of its children, and sets their `variable`.
    void add(const Statement& statement);
    void remove(const Statement& statement) { count(statement, -1); }
    /// Notes that a function of this name has come or gone. Returns true if the name occurs here.
    bool invalidate(std::string_view name);
    /// Recomputes meanings after add(), remove() and invalidate(). Returns the names whose existing
    /// mentions must be resolved again.
    VariableSet update();
    /// Sets the `meaning` of the names of one statement.
    void resolve(const Statement& statement) const;

    std::optional<VariableId> find(std::string_view name) const;
    const std::string& name_of(VariableId id) const { return entries_[id].name; }
    /// All ids are below this.
    std::uint32_t limit() const { return entries_.limit(); }
    /// The ids from this one on are free for what has no name. Unlike limit(), it seldom moves.
    VariableId first_spare_id() const { return first_spare_id_; }
    const FunctionNames& functions() const { return functions_; }

    /// The parameters and locals.
    const VariableSet& variables() const { return variables_; }
    /// The variables that some statement assigns to.
    const VariableSet& assigned() const { return assigned_; }
    /// The variables that nothing writes, and that nothing has written at any time since they were
    /// first mentioned. So a broken assignment does not make its target one of these.
    const VariableSet& never_written() const { return never_written_; }
    /// The variables whose address is taken, or through which a field is written.
    const VariableSet& address_taken() const { return address_taken_; }
    /// Whether the name occurs outside declarations.
    bool is_mentioned(VariableId id) const { return entries_[id].mentions > 0; }
    int mentions_of(VariableId id) const { return entries_[id].mentions; }
    /// The occurrences as a field, a label, or the function's own name.
    int words_of(VariableId id) const { return entries_[id].words; }
    int declarations_of(VariableId id) const { return entries_[id].declarations; }
    /// Whether the name occurs in a declaration that does not parse, such as `int x;`.
    bool is_misdeclared(VariableId id) const { return entries_[id].misdeclarations > 0; }
    /// Variables must be declared everywhere but in a fragment without a `var` line.
    bool needs_declarations() const { return !is_fragment_ || declaration_lines_ > 0; }
    /// The same, as of the last update().
    bool needed_declarations() const { return needed_declarations_; }

private:
    struct Entry {
        std::string name;
        int declarations = 0;
        int valid_declarations = 0;  ///< The declarations that parse.
        int misdeclarations = 0;
        int mentions = 0;
        int words = 0;  ///< Occurrences as a field, a label, or the function's own name.
        int assignments = 0;
        int address_uses = 0;
        int memory_uses = 0;  ///< The mentions that have the form `M[e]`.

        // As of the last update().
        Meaning meaning = Meaning::undeclared;
        bool hides_memory = false;
        bool is_misdeclared = false;
        bool was_ever_written = false;
        bool is_new = true;
        bool is_dirty = false;
    };

    struct NameHash : std::hash<std::string_view> {
        using is_transparent = void;
    };

    VariableId intern(std::string_view name);
    void count(const Statement& statement, int change);
    void mark_dirty(VariableId id);
    Meaning meaning_of(const Entry& entry) const;

    const FunctionNames& functions_;
    bool is_fragment_;
    int declaration_lines_ = 0;
    bool needed_declarations_ = false;
    VariableId first_spare_id_{0};
    IdPool<VariableId, Entry> entries_;
    Dense<tsl::robin_map<std::string, VariableId, NameHash, std::equal_to<>>> ids_;
    std::vector<VariableId> dirty_;
    VariableSet variables_;
    VariableSet assigned_;
    VariableSet never_written_;
    VariableSet address_taken_;
};

}  // namespace tipls
