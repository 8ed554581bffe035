#include <cstdint>
#include <filesystem>
#include <fstream>
#include <ios>
#include <sstream>
#include <string>
#include <vector>

#include "base/support/buffer.hpp"
#include "fuzz/exercise.hpp"
#include "support/reading.hpp"

using namespace testing;

TEST_CASE("encodings and line ends do not matter", "[import]") {
    NEEDS("iconv");
    Shell shell;
    with_grids(shell);
    for (const std::string encoding : {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "UTF-32BE", "CP1252"}) {
        check_reads(shell, "{ echo 'Grilles complètes'; cat cells; } | iconv -f UTF-8 -t " + encoding);
    }
    for (const char* script :
         {R"(printf '\xEF\xBB\xBF'; cat line)", R"(sed 's/$/\r/' line)", R"(tr '\n' '\r' <rows)",
          "head -c -1 line", R"(sed 's/ /\xC2\xA0/g' cells)", R"(sed 's/1/\xEF\xBC\x91/g' line)",
          R"(sed 's/5/\x1B[1;31m5\x1B[0m/g' cells)"}) {
        check_reads(shell, script);
    }
}

TEST_CASE("separators, frames and brackets do not matter", "[import]") {
    Shell shell;
    with_grids(shell);
    for (
        const char* script :
        {"tr ' ' , <cells",
         "tr ' ' ';' <cells",
         R"(tr ' ' '\t' <cells)",
         "tr ' ' : <cells",
         R"(sed 's/[1-9]/"&",/g' rows)",
         R"(sed 's/[1-9]/&.0 /g' rows)",
         "sed 's/[1-9]/0& /g' rows",
         "sed 's/[1-9]/[&]/g' rows",
         "sed 's/.../& | /g' rows",
         "sed 's/./&,/g; s/.*/[&]/' line",
         "sed 's/./&,/g; s/..*/{&},/' rows",
         "sed 's|.........|&/|g' line",
         "sed 's/./& \\& /g; s/$/ \\\\\\\\ \\\\hline/' rows",
         "sudokugen convert line --format pretty | sed 's/|/│/g; s/-/─/g; s/+/┼/g'",
         "sudokugen convert line --format pretty | tr + .",
         "grep . rows",
         "sed G rows",
         "grep . rows | sed '0~3G'",
         R"(sed 's/.*/"&",/' line | tr -d '\n' | sed 's/.*/[&]/')",
         R"(paste -d' ' puzzles line | awk '{ printf "{\"id\": %d, \"puzzle\": \"%s\", \"solution\": \"%s\"},", NR, $1, $2 }')"}) {
        check_reads(shell, script);
    }
}

TEST_CASE("titles, comments, headers and extra columns are passed over", "[import]") {
    Shell shell;
    with_grids(shell);
    for (const char* script :
         {"echo 'Result of run 12, 2026-01-05 10:30:00'; echo; cat line; echo 'Total: 5 grids'",
          "echo 5; cat line",
          "echo '2026-12-19 14:35:57'; cat rows",
          "echo '# 1234 5678'; sed 's|$| // checked 123|' line",
          "cat -n line",
          "sed 's/$/.0/' line",
          "sed 's/^/Grid 7: /' line",
          "awk 'NR % 10 == 1 { print \"Grid 0\" ++n } NF' rows",
          "awk 'NR % 10 == 1 { print ++n \".\" } 1' rows",
          "echo quiz,answer; paste -d, puzzles line",
          "paste -d: line <(seq 5) puzzles",
          "echo id,solution,level; paste -d, <(seq 8 12) line <(seq 5) | sed 's/$/,very hard/'",
          "seq -s, 0 80; sed 's/./&,/g' line",
          "paste -d, <(seq 0 4) <(sed 's/./&,/g' line) <(seq 5)",
          "paste -d '' puzzles line | tr . 0 | sed 's/./&,/g'",
          "echo ',0,1,2,3,4,5,6,7,8'; grep . cells | awk '{ print NR - 1 \",\" $0 }'",
          "echo 'A B C D E F G H I'; cat cells",
          "awk 'NR % 10 == 1 { print \"1 2 3 4 5 6 7 8 9\" } 1' cells",
          "awk 'NF { printf \"%c | %s\\n\", 64 + NR % 10, $0 }' cells",
          "yes 'This preface goes on and on.' | head -2000; cat line"}) {
        check_reads(shell, script);
    }
}

TEST_CASE("the alphabet and the box shape are worked out", "[import]") {
    Shell shell;
    with_grids(shell, "-n 4");
    for (const char* script :
         {"tr 1-9A-G 0-9A-F <line", "tr 1-9A-G a-p <rows", "tr A-G a-g <cells",
          "echo Some big grids; tr 1-9A-G A-P <line",
          R"(sudokugen convert line --format raw | tr '\1-\20' '\0-\17' | od -An -v -tu1)"}) {
        check_reads(shell, script);
    }
    for (const std::string box : {"2x3", "3x2", "2x8", "4x3", "9x4"}) {
        const std::string generate = "sudokugen generate -c 9 --seed 1 --box " + box;
        CHECK(shell.out(generate + " | sudokugen convert - --format pretty") ==
              shell.out(generate + " --format pretty"));
    }
    // Sixteen lines of sixteen symbols, both ways.
    CHECK(shell.out("sudokugen generate -n 2 -c 16 | sudokugen verify -") == "16 valid, 0 invalid\n");
    CHECK(shell.out("sudokugen generate -n 4 --format grid | sudokugen verify -") == "1 valid, 0 invalid\n");
    CHECK(shell.out("printf '1234\\n3412\\n2143\\n4321\\n' | sudokugen verify -") == "1 valid, 0 invalid\n");
}

TEST_CASE("an ambiguous file names the option that settles it", "[import]") {
    Shell shell;
    with_grids(shell);
    shell.out("tac line | paste -d, - line >two; tr 1-9 WORDSUKXY <line >word");
    CHECK_EXIT(shell, "sudokugen verify two", 2, "--column");
    CHECK_EXIT(shell, "sudokugen verify two --column 3", 2, "from 1 to 2");
    CHECK_EXIT(shell, "sudokugen convert two --column 2 | cmp - line", 0, "");
    for (const std::string file : {"rows", "cells"}) {
        CHECK_EXIT(shell, "f=" + file + "; paste <(tr 12 21 <$f) $f >two; sudokugen verify two", 2,
                   "--column");
        CHECK_EXIT(shell, "sudokugen convert two --column 2 | cmp - line", 0, "");
        check_reads(shell, "f=" + file + "; paste <(tr 1357 0000 <$f) $f");
    }
    CHECK(shell.out("sudokugen verify word") == "5 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen convert word", 2, "--from-alphabet");
    CHECK_EXIT(shell, "sudokugen convert word --from-alphabet WORDSUKXY | cmp - line", 0, "");

    shell.out(
        "sudokugen generate --box 2x3 -c 3000 --seed 1 >wide; sudokugen verify wide --box 3x2 >faults || "
        "true; "
        "awk -F: 'FILENAME == \"faults\" { bad[$2] } FILENAME == \"wide\" && !(FNR in bad) { print; exit }' "
        "faults wide >both");
    CHECK(shell.out("sudokugen verify both") == "1 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen convert both --format rank", 2, "--box");
    CHECK_EXIT(shell, "sudokugen convert both --format rank --box 3x2", 0, "");
}

TEST_CASE("an invalid grid is reported by line, number and house", "[import]") {
    Shell shell;
    with_grids(shell);
    check_reports(shell, R"(echo Title; sed '3s/^\(.\)\(.\)/\2\1/' line)",
                  "saved:4: grid 3: column 1 repeats", "4 valid, 1 invalid");
    check_reports(shell, "sed '12s/1/2/' rows", "saved:11: grid 2: row 2 repeats 2", "4 valid, 1 invalid");
    check_reports(shell, "cat puzzles", "is blank", "0 valid, 5 invalid");
    check_reports(shell, "for i in 1 2 3 4 5 6 7 8 9; do echo 123456789123456789 | cut -c$i-$((i + 8)); done",
                  "box 1 repeats", "0 valid, 1 invalid");
    check_reports(shell, "sudokugen generate -c 9000 | sed '8765s/9/8/'",
                  "saved:8765: grid 8765: row 1 repeats 8", "8999 valid, 1 invalid");
    check_reports(shell, "sudokugen convert line --format raw | head -c -3",
                  "saved: grid 5: the file ends after 78 of its 81", "4 valid, 1 invalid");
}

TEST_CASE("a damaged grid is never skipped as a title", "[import]") {
    Shell shell;
    with_grids(shell);
    const std::string one_bad = "4 valid, 1 invalid";
    check_reports(shell, "sed '1s/.$//' line", "saved:1: grid 1: the line has 80 cells where a grid has 81",
                  one_bad);
    check_reports(shell, "sed '2s/4/x/' line", "saved:2: grid 2: 'x' is not one of the digits", one_bad);
    check_reports(shell, "sed '2s/4/four/' line", "saved:2: grid 2", one_bad);
    check_reports(shell, "sed '3s/$/7/' line", "has 82 cells", one_bad);
    check_reports(shell, "sed '1s/^\\(......\\).*/\\1/' line", "saved:1:", one_bad);
    for (int kept = 1; kept < 81; kept += kept < 5 ? 1 : 15)
        check_reports(shell, "head -c " + std::to_string(4 * 82 + kept) + " line", "saved:5:", one_bad);
    check_reports(shell, "paste -d, <(seq 5) puzzles line | sed '4s/[1-9]*$//'", "saved:4: grid 4", one_bad);
    check_reports(shell, "sudokugen convert line --format csv | head -c -82", "saved:6:", one_bad);
    check_reports(shell, "sudokugen convert line --format jsonl | head -c -170", "saved:5:", one_bad);
    check_reports(shell, "sed '2{N;s/\\n/ /}' line", "saved:2: grid 2", "3 valid, 1 invalid");
    check_reports(shell, "sed 13d rows", "saved:11: grid 2: it ends after 8 of its 9 rows", one_bad);
    check_reports(shell, "sed '13s/.$//' rows", "saved:13: grid 2: the line has 8 cells where a row has 9",
                  one_bad);
    check_reports(shell, "sed '1s/4/NaN/' cells", "saved:1: grid 1: the line has", one_bad);
    check_reports(shell, "sed 's/$/,9.58348E+80/' puzzles", "spreadsheet rounded", "0 valid, 0 invalid");
    check_reports(shell, "sed '11,19y/123/xxx/' rows", "saved:11: grid 2", one_bad);
    check_reports(shell, "sed '11,19y/123/xxx/' cells", "saved:11: grid 2", one_bad);
    check_reports(shell, "sed '11,19s/1/-1/' cells", "saved:11: grid 2", one_bad);
    check_reports(shell, R"(sed '2s/.\{60\}$/ [was truncated]/' line)", "saved:2: grid 2", one_bad);
    check_reports(shell, "sudokugen convert line --format csv | sed '2s/,.*/,/'", "saved:2: grid 1", one_bad);
    check_reports(shell, "sudokugen generate -n 4 -c 4; sudokugen generate -n 2", "saved:5: grid 5", one_bad);
    check_reports(shell, "head -n -2 cells", "it ends after 7 of its 9 rows", one_bad);
}

TEST_CASE("one changed byte is reported or changes no grid", "[import]") {
    const Shell shell;
    const std::string format = GENERATE("line", "grid", "pretty", "csv", "jsonl");
    const std::string text = shell.out("sudokugen generate --box 2x3 -c 3 --seed 1 --format " + format);
    const auto read = [&](const std::string& bytes) {
        shell.write("changed", bytes);
        std::vector<std::uint8_t> cells;
        const auto collect = [&](const sudokugen::Batch& batch) {
            cells.insert(cells.end(), batch.bytes.begin(), batch.bytes.end());
        };
        sudokugen::read_grids(shell.path("changed"), collect, {}, {.threads = 1});
        return cells;
    };
    const std::vector<std::uint8_t> expected = read(text);
    const std::string replacements = "1x 0\n#,.[{]\"-\xFF";
    for (std::size_t i = 0; i < 2 * text.size(); ++i) {
        std::string changed = text;
        changed[i / 2] = replacements[(i + i / 14) % replacements.size()];
        CAPTURE(changed);
        try {
            const bool is_unchanged = read(changed) == expected;
            CHECK(is_unchanged);
        } catch (const sudokugen::Error& error) {
            CHECK(error.kind() <= sudokugen::ErrorKind::usage);
        }
    }
}

TEST_CASE("comment marks in data do not hide a grid", "[import]") {
    Shell shell;
    with_grids(shell);
    for (const char* script : {R"(sed 's/^/"Hard #2",/' line)", "sed 's/^/1.5,/; 2s|^1.5|#N/A|' line",
                               "sed 's/^/#1 /' line", "sed 's/^/Puzzle #1,/' line"})
        check_reads(shell, script);
    CHECK_EXIT(shell, "(sed 's/^/#/; 1q' line; cat line) | sudokugen convert - | cmp - line", 0,
               "line 1: what looks like a grid");
    check_reports(shell, "sed '2s/^./#/' line", "saved:2: grid 2", "4 valid, 1 invalid");
}

TEST_CASE("prose with long numbers and numeric labels are titles", "[import]") {
    Shell shell;
    with_grids(shell);
    for (const char* script :
         {"echo sudokugen: seed 2272852401505453; cat rows; echo 5 puzzles generated in 0.017528 seconds.",
          "sed 's/^$/9/; 1i 9' rows", "echo 3 3; cat line", "echo 9 9; cat cells",
          "sed 's|^$|2/5|; 1i 101' rows", "sudokugen convert line --format csv; echo Total,5",
          "sed 's/.*/Solution: &./' line"})
        check_reads(shell, script);
}

TEST_CASE("JSON may carry other fields and puzzles", "[import]") {
    NEEDS("python3");
    Shell shell;
    with_grids(shell);
    shell.write("save.py", R"(
import json, sys
pairs = list(zip(open("puzzles").read().replace(".", "0").split(), open("line").read().split()))
rows = lambda grid: [grid[i:i + 9] for i in range(0, 81, 9)]
cells = lambda grid: [[int(c) for c in row] for row in rows(grid)]
print([json.dumps([{"puzzle": p, "solution": s, "clues": "25"} for p, s in pairs], indent=1),
       json.dumps([{"value": cells(p), "solution": cells(s)} for p, s in pairs]),
       json.dumps([rows(s) for _, s in pairs]),
       "\n".join(json.dumps({"grid": cells(s), "date": "2024-01-05", "rating": -1.5}) for _, s in pairs)][int(sys.argv[1])])
)");
    for (const char kind : {'0', '1', '2', '3'})
        check_reads(shell, std::string("/usr/bin/python3 save.py ") + kind);
    check_reports(shell, "sudokugen convert line --format jsonl | head -c -185",
                  "cut off inside a JSON object", "4 valid, 0 invalid");
    check_reports(shell, R"(sudokugen convert line --format jsonl | sed '2s/\[.*\]/null/')",
                  "saved:2: grid 2", "4 valid, 1 invalid");
}

TEST_CASE("a file with no grids is an error", "[import]") {
    const Shell shell;
    for (const char* script : {"true", "echo", "echo '# 123'", "echo Result of run 12", "echo index,solution",
                               "echo Grid 1", "sudokugen generate -c 0 --format packed"}) {
        check_reports(shell, script, "no grids", "0 valid, 0 invalid");
    }
    CHECK_EXIT(shell, "sudokugen generate | sudokugen convert - -n 4", 1, "no grids found with 4x4 boxes");
}

TEST_CASE("endless or oversized input is refused at once", "[import]") {
    const Shell shell;
    CHECK_EXIT(shell, "sudokugen convert -n 3 <(printf '65025 '; yes 1 | tr '\\n' ' ')", 1,
               "too many for a grid");
    CHECK_EXIT(shell, "sudokugen convert /dev/zero", 1, "not text");
    CHECK_EXIT(shell, "sudokugen convert <(tr '\\0' 1 </dev/zero)", 1, "past the limit");
    CHECK_EXIT(shell, "sudokugen convert <(yes '1 2 3' | tr '\\n' ' ')", 1, "too many for a grid");
    CHECK_EXIT(shell, "printf '\\1\\2' >tiny.raw; sudokugen convert tiny.raw -n 255", 1,
               "ends after 2 of its 8456501250 bytes");
}

TEST_CASE("duplicates are found across files and formats", "[import]") {
    Shell shell;
    with_grids(shell);
    CHECK(shell.out("sudokugen verify line --duplicates") == "0 duplicates\n5 valid, 0 invalid\n");
    const testing::Outcome outcome = shell.run(
        "sudokugen generate -c 3 --start 4 --seed 1 -o more.sdg; sudokugen verify --duplicates rows "
        "more.sdg");
    CHECK(outcome.code == 1);
    CHECK(outcome.out ==
          "more.sdg: grid 1: duplicate of grid 5 (rows:41)\n1 duplicates\n8 valid, 0 invalid\n");
    CHECK(contains(shell.run("sudokugen generate -n 2 -c 9000 | sudokugen verify - --duplicates").out,
                   "\n8712 duplicates\n"));
}

TEST_CASE("inputs that the fuzzer found stay harmless", "[import]") {
    CHECK(fuzz::exercise(sudokugen::detail::as_bytes("@1234341221434321")) == 1);
    // The only grid comes after the first sample.
    CHECK(fuzz::exercise(sudokugen::detail::as_bytes("@\x1E# preface\n\x1E"
                                                     "1234341221434321")) == 1);
    for (const auto& entry :
         std::filesystem::directory_iterator(SUDOKUGEN_SOURCE_DIR "/tests/fuzz/findings")) {
        CAPTURE(entry.path());
        std::ostringstream bytes;
        bytes << std::ifstream(entry.path(), std::ios::binary).rdbuf();
        CHECK_NOTHROW(fuzz::exercise(sudokugen::detail::as_bytes(bytes.str())));
        CHECK_NOTHROW(fuzz::exercise_parsers(sudokugen::detail::as_bytes(bytes.str())));
    }
}
