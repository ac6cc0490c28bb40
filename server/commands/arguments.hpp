#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {  // NOLINT(readability-identifier-naming): the library's name.
class App;
}

namespace tipls {

/// Thrown by `Arguments::parse` once it has printed the help or the version.
struct NothingLeftToDo : std::exception {};

/// Where a command declares what it takes; `parse` then fills in each target.
/// This keeps CLI11, which is slow to compile, out of every command's file.
class Arguments {
public:
    /// `words` are those after the command's name.
    Arguments(const std::string& command, const std::string& summary,
              std::vector<std::string> words);
    ~Arguments();

    /// Throws CommandError for a wrong call.
    void parse();

    void flag(const std::string& name, bool& target, const std::string& help);

    void number(const std::string& name, std::optional<std::int64_t>& target, std::int64_t least,
                std::int64_t most, const std::string& help);

    /// The value in `target` is the default.
    void count(const std::string& name, std::size_t& target, std::size_t least, std::size_t most,
               const std::string& help);

    /// An option with any value, such as a list with commas.
    void text(const std::string& name, std::optional<std::string>& target, const std::string& help);
    void text(const std::string& name, std::string& target, const std::string& help);

    /// The value in `target` is the default. It may be empty.
    void choice(const std::string& name, std::string& target,
                const std::vector<std::string>& choices, const std::string& help);

    /// A name without dashes, such as "FILE", is positional.
    void required(const std::string& name, std::string& target, const std::string& help);
    void one_or_more(const std::string& name, std::vector<std::string>& target,
                     const std::string& help);
    void any_number(const std::string& name, std::vector<std::string>& target,
                    const std::string& help);

    /// Makes it a wrong call to give both of these options.
    void exclusive(const std::string& first, const std::string& second);

    /// Text for the end of the help.
    void footer(const std::string& text);

private:
    std::unique_ptr<CLI::App> app_;
    std::vector<std::string> words_;
};

}  // namespace tipls
