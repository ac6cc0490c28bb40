#include "server/commands/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <utility>

#include "server/commands/command.hpp"

namespace tipls {
namespace {

std::int64_t number_between(std::int64_t least, std::int64_t most, const std::string& option,
                            const std::string& word) {
    const std::optional<std::int64_t> value = parse_integer(word);
    if (value && least <= *value && *value <= most) return *value;
    throw CLI::ValidationError(
        fmt::format("{} takes a whole number from {} to {}, not '{}'", option, least, most, word));
}

std::string help_row(const CLI::Option& option) {
    std::string head = option.get_name(option.get_positional(), !option.get_positional());
    if (option.get_type_size() > 0 && !option.get_type_name().empty())
        head += " " + option.get_type_name();
    if (option.get_expected_max() > 1) head += " ...";
    if (option.get_required()) head += " REQUIRED";
    if (!option.get_excludes().empty()) head += " Excludes:";
    for (const CLI::Option* other : option.get_excludes()) head += " " + other->get_name();
    return fmt::format("  {:<27} {}\n", head, option.get_description());
}

/// CLI11's own layout changes with its version, and packaging/completion.bash reads this one.
std::string help_for(const CLI::App& app) {
    std::string usage = app.get_name() + " [OPTIONS]";
    std::string positionals;
    std::string options;
    for (const CLI::Option* option : app.get_options()) {
        (option->get_positional() ? positionals : options) += help_row(*option);
        if (!option->get_positional()) continue;
        const std::string name = option->get_name() + (option->get_expected_max() > 1 ? "..." : "");
        usage += option->get_required() ? " " + name : " [" + name + "]";
    }
    std::string help = fmt::format("{}\nUsage: {}\n\n", app.get_description(), usage);
    if (!positionals.empty()) help += "Positionals:\n" + positionals + "\n";
    help += "Options:\n" + options + "\n";
    return app.get_footer().empty() ? help : help + app.get_footer() + "\n";
}

}  // namespace

Arguments::Arguments(const std::string& command, const std::string& summary,
                     std::vector<std::string> words)
    : app_(std::make_unique<CLI::App>(summary, command)), words_(std::move(words)) {
    app_->allow_windows_style_options(false);
    app_->option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

Arguments::~Arguments() = default;

void Arguments::parse() {
    try {
        std::ranges::reverse(words_);  // CLI11 takes them from the back.
        app_->parse(words_);
    } catch (const CLI::CallForHelp&) {
        print_output(help_for(*app_));
        flush_output();
        throw NothingLeftToDo();
    } catch (const CLI::ParseError& error) {
        std::string message = error.what();
        // Newer versions of CLI11 put the command in front of some messages.
        const std::string prefix = app_->get_name() + ": ";
        if (message.starts_with(prefix)) message.erase(0, prefix.size());
        throw CommandError(fmt::format("{}\nSee '{} --help'.", message, app_->get_name()));
    }
}

void Arguments::flag(const std::string& name, bool& target, const std::string& help) {
    app_->add_flag(name, target, help);
}

void Arguments::number(const std::string& name, std::optional<std::int64_t>& target,
                       std::int64_t least, std::int64_t most, const std::string& help) {
    const auto store = [=, &target](const std::string& word) {
        target = number_between(least, most, name, word);
    };
    app_->add_option_function<std::string>(name, store, help)->type_name("N");
}

void Arguments::count(const std::string& name, std::size_t& target, std::size_t least,
                      std::size_t most, const std::string& help) {
    const auto store = [=, &target](const std::string& word) {
        target = number_between(least, most, name, word);
    };
    const std::string full_help = fmt::format("{} (default: {})", help, target);
    app_->add_option_function<std::string>(name, store, full_help)->type_name("N");
}

void Arguments::text(const std::string& name, std::string& target, const std::string& help) {
    app_->add_option(name, target, help);
}

void Arguments::text(const std::string& name, std::optional<std::string>& target,
                     const std::string& help) {
    const auto store = [&target](const std::string& word) { target = word; };
    app_->add_option_function<std::string>(name, store, help);
}

void Arguments::choice(const std::string& name, std::string& target,
                       const std::vector<std::string>& choices, const std::string& help) {
    const auto store = [=, &target](const std::string& word) {
        target = word;
        if (std::ranges::count(choices, word) > 0) return;
        throw CLI::ValidationError(
            fmt::format("{} takes one of {}, not '{}'", name, fmt::join(choices, ", "), word));
    };
    const std::string usual = target.empty() ? "" : fmt::format(" (default: {})", target);
    const std::string full_help = fmt::format("{}: {}{}", help, fmt::join(choices, ", "), usual);
    app_->add_option_function<std::string>(name, store, full_help)->type_name("NAME");
}

void Arguments::required(const std::string& name, std::string& target, const std::string& help) {
    app_->add_option(name, target, help)->required()->type_name("");
}

void Arguments::one_or_more(const std::string& name, std::vector<std::string>& target,
                            const std::string& help) {
    any_number(name, target, help);
    app_->get_option(name)->required();
}

void Arguments::any_number(const std::string& name, std::vector<std::string>& target,
                           const std::string& help) {
    app_->add_option(name, target, help)->take_all()->type_name("");
}

void Arguments::exclusive(const std::string& first, const std::string& second) {
    app_->get_option(first)->excludes(second);
}

void Arguments::footer(const std::string& text) {
    app_->footer(text);
}

}  // namespace tipls
