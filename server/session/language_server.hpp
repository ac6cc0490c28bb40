#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "server/features/feature.hpp"
#include "server/session/configuration.hpp"
#include "server/session/diagnostic_channel.hpp"
#include "server/session/inbox.hpp"
#include "server/session/publisher.hpp"
#include "server/session/sheet_publisher.hpp"
#include "server/workspace/course_status.hpp"

namespace tipls {

/// What exists for one client between `initialize` and `shutdown`, and what each message does.
class LanguageServer {
public:
    LanguageServer(lsp::Connection& connection, const Inbox& inbox, Audience audience,
                   const Json& initialize_params);

    const Json& capabilities() const { return registry_.capabilities; }

    /// The bytes in an open program, or else 0.
    std::size_t size_of(std::string_view uri);

    /// Each throws what the message's handler throws.
    JsonText answer(const std::string& method, const Json& params);
    void take_notification(const std::string& method, const Json& params);
    void take_response(const lsp::Message& response);

    bool has_idle_work() const {
        return channel_.needs_refresh() || sheets_.has_work() || publisher_.has_work();
    }
    /// Does one piece of the idle work. May throw Cancelled.
    void do_idle_work();

    void refresh_settings();

private:
    JsonText pull_diagnostics(const Json& params);
    void open(const lsp::DidOpenParams& opened);
    void change(const lsp::DidChangeParams& changed);
    void close(const std::string& uri);
    /// Makes the edit, publishes unless a newer one is waiting, and notes what all that cost.
    void take_edit(std::string_view uri, std::int64_t version, Work before,
                   const std::function<void()>& edit);
    /// Every change to a program or a sheet goes through here. Returns false if `read` throws; then
    /// the document is closed, and the client has been told.
    bool try_to_read(std::string_view uri, std::int64_t version, const std::function<void()>& read);

    lsp::Connection& connection_;
    const Inbox& inbox_;
    lsp::ClientCapabilities client_;
    Registry registry_{client_};
    Workspace workspace_;
    Configuration configuration_;
    DiagnosticChannel channel_{connection_, client_};
    Publisher publisher_{channel_, client_, workspace_};
    SheetPublisher sheets_{connection_, client_, workspace_, channel_};
    CourseAnnouncer announcer_{connection_, client_};
};

}  // namespace tipls
