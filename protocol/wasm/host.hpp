#pragma once

#include <cstddef>

/// What the WebAssembly module asks of the JavaScript around it. editors/engine/imports.js defines
/// these functions.
extern "C" {

/// How much of its stack the module may use before the JavaScript engine's own stack overflows.
std::size_t host_stack_bytes();

bool host_is_windows();

/// Runs a little JavaScript.
void host_allow_termination();

/// Asks the host to serve LSP once `main` has returned. A negative number stands for none.
void host_serve(int port, double client_process);

/// Asks the host to exit when this process does.
void host_watch_process(double id);

/// Gives the client one message.
void host_send(const char* bytes, std::size_t size);

/// Lets the host hand over the messages that have come while the module is busy. `request_id` is
/// the JSON of the running request's id, or "null" during work that other messages may interrupt.
void host_poll(const char* request_id);
}
