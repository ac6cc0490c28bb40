#include "analysis/language/interpreter/observer.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "analysis/language/cfg/program.hpp"
#include "tests/support/trial.hpp"

namespace tipls::testing {
namespace {

struct Diary : RunObserver {
    void before_node(const Frame& frame) override {
        if (frame.node == entry_node) text += fmt::format("enter {}; ", frame.function.name());
        if (frame.node == exit_node) text += "leave; ";
    }
    void on_read(const Frame& /*frame*/, const Expr& place, Cell cell) override {
        text += fmt::format("read {} at {}; ", place.text, name_of(cell));
    }
    void on_write(const Frame& /*frame*/, const Expr& place, Cell cell) override {
        text += fmt::format("write {} at {}; ", place.text, name_of(cell));
    }
    void on_call(const Frame& /*frame*/, const Expr& call, const Function& callee) override {
        text += fmt::format("{} calls {}; ", call.text, callee.name());
    }

    static std::string name_of(Cell cell) {
        const Object& object = *cell.object;
        if (object.site != nullptr) return std::string(object.site->text);
        return fmt::format("{}.{}", object.function->name(),
                           object.function->scope().name_of(cell.variable()));
    }

    std::string text;
};

TEST_CASE("an observer sees calls, reads and writes, with the origin of each cell") {
    Diary diary;
    run_trial(Program("set(p) { *p = alloc 1; return 0; }"
                      "main() { var x; return set(&x) + *x; }"),
              {}, &diary);
    CHECK(diary.text ==
          "enter main; set(&x) calls set; enter set; read p at set.p; write *p at main.x; leave; "
          "read x at main.x; read *x at alloc 1; leave; ");
}

}  // namespace
}  // namespace tipls::testing
