// Tables and JSON as data sets and spreadsheets have them.
#include <fmt/format.h>

#include <string>

#include "support/reading.hpp"

using namespace testing;

namespace {

/// A script that prints what the Python expression gives. P and S are the lines of `puzzles` and `line`.
std::string python(const Shell& shell, const std::string& expression) {
    shell.write("print.py", R"(
import csv, io, json
P, S = open("puzzles").read().split(), open("line").read().split()
def cells(grid, blank=0): return [blank if c == "." else int(c, 36) for c in grid]
def rows(grid, blank=0):
    n = int(len(grid) ** 0.5)
    return [cells(grid[i:i + n], blank) for i in range(0, n * n, n)]
def table(header, body, **options):
    out = io.StringIO()
    csv.writer(out, **options).writerows([header, *body])
    return out.getvalue()
def lines(records): return "\n".join(map(json.dumps, records))
def text(grid, blank): return "\n".join(" ".join(map(str, row)) for row in rows(grid, blank))
pairs = list(zip(P, S))
print()" + expression + ")");
    return "/usr/bin/python3 -I -S print.py";
}

void check_pairs(const Shell& shell, const std::string& options = "") {
    CHECK_EXIT(shell,
               "sudokugen convert saved --puzzles --format csv " + options +
                   " | sed 1d | cut -d, -f2,3 | cmp - <(paste -d, puzzles line)",
               0, "");
}

}  // namespace

TEST_CASE("a puzzle and its solution are one record in every container", "[import]") {
    NEEDS("python3");
    Shell shell;
    with_grids(shell, GENERATE("-n 3", "-n 4"));
    for (
        const char* expression :
        {R"(table(["id", "answer", "quiz"], [[i, s, p] for i, (p, s) in enumerate(pairs)], quoting=csv.QUOTE_ALL))",
         R"(table(["p", "note", "s"], [[rows(p), 'a "b",\nc', rows(s)] for p, s in pairs], delimiter=";"))",
         R"(table(["q", "a"], [["Fill the 9x9 grid:\n" + text(p, "_"), text(s, 0)] for p, s in pairs]))",
         R"(table(["id"] + [f"c{i}" for i in range(2 * len(P[0]))], [[70] + cells(p, "") + cells(s) for p, s in pairs]))",
         R"(table([], [a + [""] + b for p, s in pairs for a, b in zip(rows(p, ""), rows(s))], delimiter="\t"))",
         R"(lines({"x": rows(p, None), "y": s, "meta": {"id": 7, "y": rows(s)}} for p, s in pairs))",
         R"(lines({"chat": [{"text": text(p, "?")}, {"text": text(s, 0)}], "loss": float("nan")} for p, s in pairs))",
         R"(lines([rows(p, -1), rows(s)] for p, s in pairs))",
         R"(json.dumps({"about": {"n": 5}, "data": [{"p": cells(p, ""), "s": cells(s)} for p, s in pairs]}, indent=1))",
         R"(json.dumps({"id": dict(enumerate(range(5))), "s": dict(enumerate(S)), "p": dict(enumerate(P))}))",
         R"(json.dumps({"columns": ["id", "p", "s"], "data": [[7, p, s] for p, s in pairs]}))",
         R"(json.dumps({f"game{i}": {"p": p, "s": s} for i, (p, s) in enumerate(pairs)}))",
         R"("\n".join(str({"puzzle": rows(p, None), "solution": rows(s)}) for p, s in pairs))",
         R"("\n".join(f"puzzle: {p.replace('.', '*')}\nsolution: {s}\n" for p, s in pairs))",
         R"("\n\n".join(text(grid, ".") for pair in pairs for grid in pair))",
         R"("\n".join(f"{p}:1:{s}" for p, s in pairs))"}) {
        CAPTURE(expression);
        check_reads(shell, python(shell, expression));
        check_pairs(shell);
    }
}

TEST_CASE("plain pairs read as quoted ones do, damage included", "[import]") {
    const Shell shell;
    const std::string columns = GENERATE("puzzles line", "line puzzles");
    const std::string ending = GENERATE("", "\\r");
    CAPTURE(columns, ending);
    // Quotes keep a row off the fast path. The damage stands at and around the ends of its rounds.
    shell.out("sudokugen generate -n 2 -c 200 --seed 1 >line; tr 13 .0 <line >puzzles; paste -d, " + columns +
              R"( |
        sed '32s/^./x/; 33s/.$/x/; 66s/,./,/; 99s/^.//; 100s/.*//; 133s/,.*/,/; 134s/^....../..,.../' >rows
        mkdir plain quoted
        sed 's/$/)" +
              ending + R"(/' rows >plain/rows.csv
        sed -E 's/[^,]+/"&"/g; s/$/)" +
              ending + R"(/' rows >quoted/rows.csv)");
    for (const std::string command : {"verify", "verify --puzzles", "solve --format csv"}) {
        const auto read_in = [&](const std::string& folder) {
            return shell.run(fmt::format("cd {}; sudokugen {} rows.csv", folder, command));
        };
        const Outcome plain = read_in("plain");
        const Outcome quoted = read_in("quoted");
        CHECK(plain.code == 1);
        CHECK(plain.out == quoted.out);
        CHECK(plain.err == quoted.err);
    }
}

TEST_CASE("JSON of any length reads the same as a short one", "[import]") {
    NEEDS("python3");
    Shell shell;
    shell.out("sudokugen generate -c 15000 --seed 1 >line; tr 1357 .... <line >puzzles");
    for (const char* expression : {R"(json.dumps({"puzzle": P, "rating": [1.5] * len(P), "solution": S}))",
                                   R"(json.dumps([{"p": rows(p), "s": s} for p, s in pairs]))",
                                   R"(table(["p", "s", "note"], [[p, s, "a\nb"] for p, s in pairs]))"}) {
        check_reads(shell, python(shell, expression));
        check_pairs(shell);
    }
}

TEST_CASE("grids may be the items of any list", "[import]") {
    NEEDS("python3");
    Shell shell;
    with_grids(shell);
    for (
        const char* expression :
        {R"(json.dumps({"easy": S[:2], "hard": S[2:]}))",
         R"(json.dumps({"made": 2026, **{f"g{i}": s for i, s in enumerate(S)}}))",
         R"(json.dumps([S[:3], S[3:]]))", R"(lines({"grid": int(s)} for s in S))", R"(str(S))",
         R"("const grids = " + json.dumps([rows(s) for s in S]) + ";")",
         R"(table([f"V{i}" for i in range(1, 10)], [row for s in S for row in rows(s)], quoting=csv.QUOTE_NONNUMERIC))"}) {
        CAPTURE(expression);
        check_reads(shell, python(shell, expression));
    }
}

TEST_CASE("a JSON record may have lists of any kind, and must be well formed", "[import]") {
    Shell shell;
    with_grids(shell);
    const auto with = [](const std::string& member) {
        return fmt::format(R"(sed 's/.*/{{{}, "grid": "&"}}/' line)", member);
    };
    for (const char* member :
         {R"("a": [[1, 2], "x"])", R"("a": [{"b": [1]}, [2], []])", R"("a" : [1] , "b" : {})",
          R"("a\\"]": "}\\\\")", R"("a": [[], {}], "b": -Infinity)"})
        check_reads(shell, with(member));
    for (const char* change : {"s/:/,/", "s/, / /", "s/1,/,/", "s/}$//", "s/$/}/", "s/\"a\"/a/"})
        check_reports(shell, with(R"("a": 1)") + " | sed '3" + change + "'",
                      "saved:3: grid 3: the record is no valid JSON", "4 valid, 1 invalid");
    check_reports(shell, with(R"("a": 1)") + R"( | sed '3s/}/, "grid": 1}/')",
                  "saved:3: grid 3: the record repeats a key", "4 valid, 1 invalid");
}

TEST_CASE("a list may follow a long run of white space", "[import]") {
    Shell shell;
    with_grids(shell);
    check_reads(shell, "printf '%70000s' ''; sudokugen convert line --format json");
}

TEST_CASE("a list on one line may have text around it", "[import]") {
    NEEDS("python3");
    Shell shell;
    with_grids(shell);
    check_reads(shell, python(shell, R"py("const grids = " + json.dumps(S) + ";")py"));
    check_reads(shell,
                python(shell, R"py("```json\n" + json.dumps([{"g": rows(s)} for s in S]) + "\n```")py"));
}

TEST_CASE("joined tables may repeat their header and byte-order mark", "[import]") {
    Shell shell;
    shell.out(
        "sudokugen generate -c 500 --seed 1 -o part.csv; sudokugen convert part.csv >one; cat one one >line");
    check_reads(shell, R"(for _ in 1 2; do printf '\xEF\xBB\xBF'; cat part.csv; done)");
}

TEST_CASE("the markup of a small table is not part of its grid", "[import]") {
    Shell shell;
    shell.out("sudokugen generate -n 2 --seed 3 >line; sudokugen convert line --format grid >rows");
    check_reads(shell, R"(sed 's/./& \& /g; s/& $/\\\\ \\hline/' rows)");
    check_reads(shell, "echo '|:-:|:-:|:-:|:-:|'; sed 's/./| & /g; s/$/|/' rows");
}

TEST_CASE("a column can be chosen by name", "[import]") {
    NEEDS("python3");
    Shell shell;
    with_grids(shell);
    for (const char* expression :
         {R"(table(["puzzle", "Lösung", "result"], zip(P, S[::-1], S)))",
          R"(lines({"puzzle": p, "Lösung": a, "result": b} for p, a, b in zip(P, S[::-1], S)))"}) {
        check_reads(shell, python(shell, expression), "--column result");
        CHECK_EXIT(shell, "sudokugen verify saved", 2, "--column: Lösung (2), result (3)");
        CHECK_EXIT(shell, "sudokugen verify saved --column id", 2,
                   "choose from puzzle (1), Lösung (2), result (3)");
        CHECK_EXIT(shell, "sudokugen convert saved --column Lösung | tac | cmp - line", 0, "");
        check_pairs(shell, "--column result");
    }
    check_reads(shell, python(shell, R"(json.dumps({"train": S[::-1], "test": S}))"), "--column test");
    CHECK_EXIT(shell, "sudokugen verify saved --column dev", 2, "train, test");
}

TEST_CASE("no row of a table or record of JSON is dropped in silence", "[import]") {
    NEEDS("python3");
    Shell shell;
    with_grids(shell);
    const std::string table = "{ echo name,solution; sed 's/^/a,/' line; } | ";
    for (const std::string value : {"", "N/A", "see above", "12"}) {
        for (const std::string line : {"2", "4", "6"})
            check_reports(shell, fmt::format("{}sed '{}s|,.*|,{}|'", table, line, value),
                          "saved:" + line + ": grid", "4 valid, 1 invalid");
    }
    check_reports(shell, table + "sed '3{N;s/\\n/,/}'", "saved:3: grid 2: the row has 4 fields",
                  "3 valid, 1 invalid");
    check_reports(shell, "paste -d: puzzles line | sed '4s/:.*/:125/'",
                  "saved:4: grid 4: the line has no solution in it", "4 valid, 1 invalid");
    check_reports(shell, python(shell, R"(json.dumps({"grids": S[:2] + [None] + S[3:]}, indent=1))"),
                  "saved:5: grid 3", "4 valid, 1 invalid");
    check_reports(shell, python(shell, R"(lines([{"grid": s} for s in S] + [{"id": 6}]))"), "saved:6: grid 6",
                  "5 valid, 1 invalid");
    check_reports(shell, "sudokugen generate -c 900 --format jsonl | sed '800s/:/;/'",
                  "saved:800: grid 800: the record is no valid JSON", "899 valid, 1 invalid");
    check_reports(shell, "sudokugen convert line --format json | sed '$d'", "cut off", "5 valid, 0 invalid");
    check_reports(shell, "cat line; sudokugen generate --box 2x3",
                  "saved:6: grid 6: the sizes are mixed: this grid is 6x6, and the one on line 1 is 9x9",
                  "5 valid, 1 invalid");
}

TEST_CASE("what is left of a cut record is no label", "[import]") {
    Shell shell;
    with_grids(shell);
    check_reports(shell, "sudokugen convert line --format csv | sed '4s/,.*//'", ":4: grid 3",
                  "4 valid, 1 invalid");
    check_reports(shell, R"(awk '{ print NR ". " (NR == 3 ? ".387." : $0) }' line)", ":3: grid 3",
                  "4 valid, 1 invalid");
    check_reports(shell, R"sh(printf '["%s", "%.30s' $(head -2 line))sh", "cut off", "1 valid, 1 invalid");
}

TEST_CASE("rounded puzzles do not give way to their solutions", "[import]") {
    const Outcome outcome = Shell().run(
        R"(printf 'p,s\n1.00404100140400E+15,1234341221434321\n' | sudokugen convert - --puzzles)");
    CHECK(outcome.code == 1);
    CHECK(contains(outcome.err, "rounded"));
}

TEST_CASE("a large grid that is wholly wrong is an invalid grid", "[import]") {
    const Shell shell;
    for (const std::string format : {"line", "grid", "csv", "jsonl"}) {
        const std::string grid = "sudokugen generate -n 7 --seed 1 --format " + format;
        check_reports(shell, grid + " | sed -E 's/\\b1([0-9])\\b/2\\1/g'", "grid 1: row 1 repeats",
                      "0 valid, 1 invalid");
        check_reports(shell, grid + " | sed -E 's/\\b1([0-9])\\b/9\\1/g'", "is not one of the digits 1 to 49",
                      "0 valid, 1 invalid");
    }
    check_reports(shell, "seq -s ' ' 9; sudokugen generate --format grid --seed 1 | sed '1d; s/./& /g'",
                  "repeats", "0 valid, 1 invalid");
}

TEST_CASE("messages and output are the same on any threads", "[import][threads]") {
    const Shell shell;
    for (const std::string format : {"line", "grid", "csv", "jsonl", "json"}) {
        CAPTURE(format);
        CHECK(shell.out("sudokugen generate -c 20000 --seed 1 --format " + format + R"( >good
            for j in 1 5; do sudokugen convert good -j $j --format packed --compress | cksum; done | uniq | wc -l
            sed '0~997s/\(.*\)5/\14/; 0~1499s/\(.*\)6/\1/' good >bad
            sudokugen verify bad -j 1 >one || true
            sudokugen verify bad -j 5 | cmp - one || true
            dd if=bad bs=999 status=none | sudokugen verify - -j 2 | sed 's/^standard input/bad/' | cmp - one || true
            awk 'END { print $1 + $3, ($3 >= 20) }' one)") == "1\n20000 1\n");
    }
}

TEST_CASE("size and nesting past the limits are refused in little memory", "[import]") {
    const Shell shell;
#ifdef SUDOKUGEN_SANITIZED
    const std::string verify = "sudokugen convert - -j 1";
#else
    const std::string verify = "(ulimit -v 200000; sudokugen convert - -j 1)";
#endif
    const auto endless = [&](const std::string& start, const std::string& unit) {
        return verify + " < <(printf '" + start + "'; yes '" + unit + "' | tr -d '\\n')";
    };
    CHECK_EXIT(shell, endless("", "["), 1, "nested more than 64 deep");
    CHECK_EXIT(shell, endless("", "{\"a\":"), 1, "nested more than 64 deep");
    CHECK_EXIT(shell, endless("{\"a\":\"", "x"), 1, "past the limit");
    CHECK_EXIT(shell, endless("id,\"", "x"), 1, "past the limit");
    shell.out("sudokugen generate -c 2000 --format jsonl >start");
    CHECK_EXIT(shell, verify + " < <(cat start; yes [ | tr -d '\\n')", 1, "past the limit");
}

TEST_CASE("JSON lines may open with a description, and change their key", "[import]") {
    NEEDS("python3");
    const testing::Shell shell;
    shell.out("sudokugen generate -c 2 --seed 1 --format jsonl >two");
    CHECK(shell.out(R"({ echo '{"name":"set","version":1}'; cat two; } | sudokugen verify -)") ==
          "2 valid, 0 invalid\n");
    CHECK(shell.out("{ cat two; sed s/grid/board/ two; } | sudokugen verify -") == "4 valid, 0 invalid\n");
    CHECK(shell.run(R"({ echo '{"index":7}'; cat two; } | sudokugen verify -)").code == 1);
}
