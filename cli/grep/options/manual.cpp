#include "grep/options/manual.hpp"

#include <array>

namespace kleene::grep {
namespace {

using cli::Option;
using enum Option::Use;

constexpr auto pattern_options = std::to_array<Option>({
    {'E', "extended-regexp", "", "patterns are POSIX extended expressions"},
    {'F', "fixed-strings", "", "patterns are plain strings"},
    {0, "fixed-regexp", "", "patterns are plain strings", "", hidden},
    {'G', "basic-regexp", "", "patterns are POSIX basic expressions (the default)"},
    {'P', "perl-regexp", "", "patterns are Perl expressions"},
    {'X', "", "DIALECT", "patterns are those of grep, egrep, fgrep or perl", "", hidden},
    {'e', "regexp", "PATTERNS", "search for PATTERNS; may be repeated"},
    {'f', "file", "FILE", "search for each line of FILE"},
    {'i', "ignore-case", "", "let capital and small letters match each other"},
    {'y', "", "", "the same as -i", "", hidden},
    {0, "no-ignore-case", "", "undo -i"},
    {'w', "word-regexp", "", "a match must not touch a letter, digit or underscore"},
    {'x', "line-regexp", "", "a match must be a whole line"},
    {'v', "invert-match", "", "select the lines that would not be selected"},
    {'m', "max-count", "NUM", "leave each file after NUM selected lines"},
});

constexpr auto output_options = std::to_array<Option>({
    {'c', "count", "", "print how many lines of each file are selected"},
    {'l', "files-with-matches", "", "print the names of files with a selected line"},
    {'L', "files-without-match", "", "print the names of the other files"},
    {'o', "only-matching", "", "print each match that is not empty on a line of its own"},
    {'q', "quiet", "", "print nothing, and stop at the first selected line"},
    {0, "silent", "", "the same as --quiet"},
    {'s', "no-messages", "", "say nothing about files that cannot be read, or their encoding"},
    {'n', "line-number", "", "put its number before each line"},
    {'b', "byte-offset", "", "put its offset before each line or match"},
    {'u', "unix-byte-offsets", "", "does nothing", "", hidden},
    {'H', "with-filename", "", "put the file's name before each line"},
    {'h', "no-filename", "", "leave the name out, even for several files"},
    {0, "label", "LABEL", "call standard input LABEL"},
    {'T', "initial-tab", "", "start the text of each line at a tab stop"},
    {'Z', "null", "", "end each file name with a NUL"},
    {0, "color", "WHEN", "colour the output: always, never, or (auto) on a terminal",
     "always never auto", optional_value},
    {0, "colour", "WHEN", "colour the output: always, never, or (auto) on a terminal",
     "always never auto", optional_value},
    {0, "line-buffered", "", "write lines as soon as they are found"},
});

constexpr auto context_options = std::to_array<Option>({
    {'A', "after-context", "NUM", "print NUM lines after each selected one"},
    {'B', "before-context", "NUM", "print NUM lines before each selected one"},
    {'C', "context", "NUM", "do both; -NUM says the same"},
    {0, "group-separator", "TEXT", "print TEXT between groups of lines, and not --"},
    {0, "no-group-separator", "", "print nothing between them"},
});

constexpr auto file_options = std::to_array<Option>({
    {'r', "recursive", "", "search directories, in the order of their names"},
    {'R', "dereference-recursive", "", "do so, and follow the symbolic links in them"},
    {'d', "directories", "ACTION", "read, recurse into or skip directories", "read recurse skip"},
    {'D', "devices", "ACTION", "read or skip devices, FIFOs and sockets", "read skip"},
    {0, "include", "GLOB", "search only files whose names match GLOB"},
    {0, "exclude", "GLOB", "skip files whose names match GLOB"},
    {0, "exclude-from", "FILE", "the same for each line of FILE"},
    {0, "exclude-dir", "GLOB", "skip directories whose names match GLOB"},
    {0, "binary-files", "TYPE", "take files with a NUL as binary, as text, or as without-match",
     "binary text without-match"},
    {'a', "text", "", "take all files as text, and guess no encoding"},
    {'I', "", "", "take files with a NUL as having no match"},
    {'z', "null-data", "", "lines end with a NUL"},
    {'U', "binary", "", "search the bytes as they are stored, exactly as GNU grep does"},
});

constexpr auto log_options = std::to_array<Option>({
    {0, "and", "PATTERN", "a line must match PATTERN too; may be repeated"},
    {0, "not", "PATTERN", "a line must not match PATTERN; may be repeated"},
    {0, "record-start", "PATTERN", "select records, which start at the lines that match PATTERN"},
    {0, "records", "", "select records, which start at the lines that have a timestamp"},
    {0, "since", "TIME", "select only from TIME on"},
    {0, "until", "TIME", "select only before TIME"},
    {0, "time-format", "FORMAT", "timestamps look like FORMAT, as for strptime; %f is a fraction"},
    {0, "time-field", "PATH", "the time is under this key of JSON or logfmt, as in job.ended", "",
     plain, "time-fi"},
    {0, "time-zone", "ZONE", "times that name no zone are in ZONE, such as Asia/Kolkata or +05:30",
     "", plain, "time-z"},
    {0, "replace", "TEMPLATE", "print each match as TEMPLATE, with $0, $1, ${name} and $$"},
    {0, "tally", "NUM", "print how often each line of output occurs, or the top NUM", "",
     optional_value},
    {0, "json", "", "print JSON Lines, as ripgrep does"},
    {0, "max-columns", "NUM", "print NUM characters of a long line, around its first match"},
    {0, "encoding", "NAME", "files without a byte-order mark are in this encoding of iconv"},
    {0, "containers", "", "with -r, search the members of zip and tar files too", "", plain,
     "conta"},
    {0, "strip-ansi", "", "remove colours and other terminal escape sequences before matching", "",
     plain, "str"},
    {0, "stats", "", "print figures about the search to standard error"},
});

constexpr auto engine_options = std::to_array<Option>({
    {0, "course", "", "patterns are in the notation of automata theory, where + is union"},
    {0, "boolean", "", "in patterns, & is intersection and ~(...) complement"},
    {0, "engine", "NAME", "search with auto (the default), nfa, lazy or dfa", "auto nfa lazy dfa"},
    {0, "no-filter", "", "let the automaton read every byte"},
    {0, "explain", "", "print the plan, the automata's sizes and the time layout; do not search"},
    {'j', "threads", "NUM", "use NUM threads; by default one for each usable core, up to 16"},
    {0, "access", "HOW", "map large files, copy their blocks, or try which is faster (auto)",
     "auto map copy"},
    {0, "buffer-size", "SIZE", "start with blocks of SIZE bytes (256K)"},
    {0, "memory-budget", "SIZE", "let a DFA take SIZE bytes (16M)"},
    {0, "max-line", "SIZE", "let a line or record have SIZE bytes (512M)"},
    {0, "max-steps", "NUM", "let back-references take NUM steps on a line (250000000)", "",
     Option::Use::plain, "max-s"},
    {0, "max-tally", "SIZE", "let a tally take SIZE bytes (512M)"},
    {0, "generate", "KIND", "print the manual page, or completions for a shell",
     "man bash zsh fish"},
});

constexpr auto about_options = std::to_array<Option>({
    {'V', "version", "", "print the version and the vector instructions in use"},
    {0, "help", "", "print this help"},
});

constexpr auto groups = std::to_array<cli::OptionGroup>({
    {"Patterns", pattern_options},
    {"Output", output_options},
    {"Context", context_options},
    {"Files", file_options},
    {"Logs", log_options, true},
    {"Engine and limits", engine_options, true},
    {"About", about_options},
});

constexpr auto topics = std::to_array<cli::Topic>({
    {"Input",
     "Each line of PATTERNS is a pattern. A FILE of - is standard input, which is also searched "
     "when no FILE is named; with -r it is the current directory.\n\n"
     "Files in gzip, zstd, xz, bzip2, lz4, lzma or compress, in UTF-16, with a byte-order mark or "
     "with CRLF line endings are searched as the text that they hold. In a UTF-8 locale, bytes "
     "that are not valid UTF-8 are read as Windows-1252.\n\n"
     "Each member of a zip or tar is searched under a name such as b.zip{app/a.log}, and --include "
     "and --exclude choose among them. -c, -l and -L speak of the whole file. Such files in a "
     "directory, and a tar with -a, are opened only with --containers.\n\n"
     "With records, times, --tally or --json, a run of 16 or more NULs is passed over. -U turns "
     "all of this off."},
    {"Times",
     "TIME is 2015-10-18, '2015-10-18 18:05', a timestamp pasted from a log, 10:00, today, "
     "yesterday, "
     "now, @EPOCH, or an age such as 15m, 1h30m or '2 days ago'. A time without a zone is "
     "local.\n\n"
     "Where a file's timestamps stand, and how they are spelled, is decided from its first lines; "
     "--explain shows it. A line without a timestamp has that of the line before."},
    {"Examples",
     "  kgrep -c 'Failed password' auth.log\n"
     "  kgrep --records --since=2h NullPointerException app.log\n"
     "  kgrep -E 'from ([0-9.]+)' -o --replace='$1' --tally=10 auth.log*"},
    {"Environment",
     "LC_ALL, LC_CTYPE and LANG choose between UTF-8 and plain bytes. TZ is the local time zone. "
     "GREP_COLORS sets the colours, as for GNU grep. With POSIXLY_CORRECT, options end at the "
     "first "
     "operand.",
     false},
    {"Exit status",
     "0 if a line was selected, 1 if none was, and 2 after an error. With -q, a selected line "
     "outweighs an error."},
});

}  // namespace

const cli::Manual& manual() {
  static constexpr cli::Manual whole{"kgrep",
                                     "search logs and other text for patterns",
                                     "[OPTION]... PATTERNS [FILE]...",
                                     {},
                                     groups,
                                     topics};
  return whole;
}

}  // namespace kleene::grep
