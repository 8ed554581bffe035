// A message carries the settings that it names apart from its text.
#include <string>

#include "base/support/message.hpp"

#include "support/reading.hpp"

using namespace sudokugen;
using namespace testing;

TEST_CASE("only a pattern and the messages in it name settings", "[support]") {
    const Message inner = detail::message("{{{}}} needs `limit`", "`force`");
    const Message outer = detail::message("`Recipe::seed` {1:>4}: {0}; `other`, {0}", inner, 7);
    CHECK(outer.text == "`Recipe::seed`    7: {`force`} needs `limit`; `other`, {`force`} needs `limit`");
    CHECK(outer.worded(&Setting::option) ==
          "--seed    7: {`force`} needs --limit; `other`, {`force`} needs --limit");
    CHECK(inner.worded(&Setting::keyword) == "{`force`} needs limit");
}

TEST_CASE("an error, a problem and a doubt keep their text, and carry their settings", "[support]") {
    const Shell shell;
    shell.write("`limit`.txt", "1234341221434..1\n");
    const std::string name = shell.path("`limit`.txt");
    Message thrown;
    try {
        read_grid(name, 0);
    } catch (const Error& error) {
        thrown = error.message();
        CHECK(thrown.text == error.what());
    }
    CHECK(contains(thrown.text, "is blank; for puzzles, use `ReadOptions::puzzles`"));
    CHECK(thrown.worded(&Setting::keyword).starts_with(name + ":1: grid 1: row 4"));
    CHECK(contains(thrown.worded(&Setting::keyword), "use puzzles=True ("));

    shell.write("`limit`.rank", "7\n");
    std::string doubt;
    Message remark;
    read_grid(shell.path("`limit`.rank"), 0,
              {.on_doubt = [&](const std::string& text) { doubt = text; },
               .on_remark = [&](const Message& what, bool /*is_doubt*/) { remark = what; }});
    CHECK(doubt.ends_with("give `ReadOptions::shape`"));
    CHECK(remark.text == doubt);
    REQUIRE(remark.mentions.size() == 1);
    CHECK(remark.mentions[0].setting.name == "ReadOptions::shape");
}

TEST_CASE("the command reports a file under its own name, backticks and all", "[support]") {
    const Shell shell;
    CHECK_EXIT(shell, "sudokugen verify '`limit`.txt'", 3, "cannot open `limit`.txt: ");
    shell.write("`limit`.txt", "1234341221434..1\n");
    CHECK_EXIT(shell, "sudokugen generate -o '`limit`.txt'", 2, "`limit`.txt exists; use --force to");
    CHECK_EXIT(shell, "sudokugen convert '`limit`.txt'", 1,
               "`limit`.txt:1: grid 1: row 4, column 2 is blank; for puzzles, use --puzzles");
    CHECK(shell.run("sudokugen verify '`limit`.txt'").out.starts_with("`limit`.txt:1: grid 1"));
    shell.write("`force`.rank", "7\n");
    CHECK_EXIT(shell, "sudokugen convert '`force`.rank'", 0, "`force`.rank: reading these ranks");
}
