#pragma once

#include "server/commands/command.hpp"

namespace tipls {

/// What `tipls` does when it is given no command.
ExitStatus serve_command(Arguments& arguments);

}  // namespace tipls
