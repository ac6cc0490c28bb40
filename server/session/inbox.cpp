#include "server/session/inbox.hpp"

namespace tipls {
namespace {

using Kind = lsp::Message::Kind;

/// The document whose text this message replaces or drops, if any.
std::string document_edited_by(const lsp::Message& message) {
    const bool is_edit =
        message.kind == Kind::notification &&
        (message.method == "textDocument/didChange" || message.method == "textDocument/didClose");
    const lsp::Json& uri = lsp::member(message.payload, "textDocument.uri");
    return is_edit && uri.is_string() ? uri.get<std::string>() : std::string();
}

}  // namespace

lsp::RpcError cancellation() {
    return {lsp::ErrorCode::request_cancelled, "the request was cancelled"};
}

void Inbox::push(lsp::Message message) {
    const bool is_notification = message.kind == Kind::notification;
    if (is_notification && message.method == "exit") return close();
    const std::string edited = document_edited_by(message);
    {
        const std::lock_guard lock(mutex_);
        if (closed_) return;
        if (is_notification && message.method == "$/cancelRequest") {
            return cancel(lsp::member(message.payload, "id"));
        }
        if (!edited.empty()) ++waiting_edits_[edited];
        if (activity_.idle) interrupt_ = true;
        messages_.push_back(std::move(message));
    }
    changed_.notify_all();
}

void Inbox::cancel(const lsp::Json& id) {
    if (id.is_null()) return;
    if (id == activity_.request_id) interrupt_ = true;
    for (lsp::Message& message : messages_) {
        if (message.kind == Kind::request && message.id == id) {
            message.kind = Kind::invalid;
            message.error = cancellation();
        }
    }
}

void Inbox::close() {
    {
        const std::lock_guard lock(mutex_);
        closed_ = true;
        if (activity_.idle) interrupt_ = true;
    }
    changed_.notify_all();
}

bool Inbox::is_closed() const {
    const std::lock_guard lock(mutex_);
    return closed_;
}

std::optional<lsp::Message> Inbox::pop() {
    const std::lock_guard lock(mutex_);
    activity_ = {.idle = messages_.empty()};
    interrupt_ = closed_ && activity_.idle;
    if (activity_.idle) return std::nullopt;

    if (messages_.size() == capacity) changed_.notify_all();
    lsp::Message message = std::move(messages_.front());
    messages_.pop_front();
    if (message.kind == Kind::request) {
        activity_.request_id = message.id;
    } else if (const std::string edited = document_edited_by(message); !edited.empty()) {
        if (--waiting_edits_[edited] == 0) waiting_edits_.erase(edited);
    }
    return message;
}

bool Inbox::is_empty() const {
    const std::lock_guard lock(mutex_);
    return messages_.empty();
}

void Inbox::wait_for_room() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return messages_.size() < capacity; });
}

void Inbox::wait_for_message(Clock::time_point deadline) {
    std::unique_lock lock(mutex_);
    changed_.wait_until(lock, deadline, [&] { return !messages_.empty() || closed_; });
}

bool Inbox::exhausted() const {
    const std::lock_guard lock(mutex_);
    return closed_ && messages_.empty();
}

bool Inbox::supersedes(const std::string& uri) const {
    const std::lock_guard lock(mutex_);
    return waiting_edits_.contains(uri);
}

lsp::Json Inbox::running_request() const {
    const std::lock_guard lock(mutex_);
    return activity_.request_id;
}

}  // namespace tipls
