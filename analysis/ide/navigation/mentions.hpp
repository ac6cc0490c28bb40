#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "analysis/language/cfg/program.hpp"
#include "analysis/language/semantics/use.hpp"

namespace tipls::ide {

/// What kind of thing a name stands for. Records have no declared types, so all fields of one
/// name count as the same field.
enum class Role : std::uint8_t { variable, parameter, function, field, label, memory, undeclared };

/// A field is declared by each record literal that has it.
enum class Access : std::uint8_t { declaration, read, write };

/// One place where a name is written.
struct Mention {
    const Function* function = nullptr;  ///< The one that it stands in.
    const Statement* statement = nullptr;
    const Expr* name = nullptr;
    Role role = Role::undeclared;
    Access access = Access::read;
    Use use = Use::value;

    std::string_view text() const { return name->text; }
    Range range() const { return statement->range_of(*name); }
    bool is_variable() const { return role == Role::variable || role == Role::parameter; }
};

/// Those of one statement, its children aside, in source order.
std::vector<Mention> mentions_in(const Function& function, const Statement& statement);

/// Those that touch `range`, in source order.
std::vector<Mention> mentions_touching(const Program& program, Range range);

std::optional<Mention> mention_at(const Program& program, Offset offset);

/// In any role, in source order.
std::vector<Mention> mentions_named(const Function& function, std::string_view name);
std::vector<Mention> mentions_named(const Program& program, std::string_view name);

/// The parameters, locals and labels of a function, in source order. A variable that needs no
/// declaration is represented by its first mention.
std::vector<Mention> declarations_in(const Function& function);

}  // namespace tipls::ide
