// Every command, option and help topic of the workbench. A new command gets a row in `all_commands`
// and a file in commands/.
#include "workbench/manual.hpp"

#include <algorithm>
#include <array>

#include "workbench/commands/commands.hpp"

namespace kleene::workbench {
namespace {

using cli::Option;

// These make a command of a library function that takes one automaton, or two.
template <Automaton (*function)(const Automaton&, const Work&)>
int unary(CommandContext& context) {
  return construct(context, function);
}

template <Automaton (*function)(const Automaton&, const Automaton&, const Work&)>
int binary(CommandContext& context) {
  return construct(context, function);
}

constexpr Format fa = Format::fa;

constexpr auto all_commands = std::to_array<Command>({
    {{"show", "X", "the automaton as a transition table; Thompson's for an expression"},
     run_show,
     Format::table},
    {{"remove-epsilon", "X", "an NFA without ε-moves"}, unary<remove_epsilon>, fa},
    {{"determinize", "X", "a DFA, by the subset construction"}, unary<determinize>, fa},
    {{"reduce", "X", "a smaller NFA, by bisimulation"}, unary<reduce>, fa},
    {{"minimize", "X", "the minimal complete DFA"}, run_minimize, fa, {"method"}},
    {{"classes", "X", "the Nerode classes, and a suffix that separates each pair"}, run_classes},
    {{"accepts", "X WORD...", "whether X accepts each word"}, run_accepts},
    {{"empty", "X", "whether X accepts no word"}, run_empty},
    {{"equiv", "X Y", "whether X and Y accept the same words"}, run_equiv},
    {{"subset", "X Y", "whether Y accepts every word that X does"}, run_subset},
    {{"isomorphic", "X Y", "whether X and Y differ only in the names of states"}, run_isomorphic},
    {{"union", "X Y", "the words of either"}, binary<unite>, fa},
    {{"intersect", "X Y", "the words of both"}, binary<intersect>, fa},
    {{"difference", "X Y", "the words of X that are not in Y"}, binary<subtract>, fa},
    {{"complement", "X", "all other words over the alphabet"}, unary<complement>, fa},
    {{"concat", "X Y", "a word of X and then a word of Y"}, binary<concatenate>, fa},
    {{"star", "X", "any number of words of X"}, unary<star>, fa},
    {{"reverse", "X", "the words read backwards"}, unary<reverse>, fa},
    {{"image", "X", "the images of the words under --map"}, run_image, fa, {"map"}},
    {{"preimage", "X", "the words whose images under --map are in X"}, run_preimage, fa, {"map"}},
    {{"regex", "X", "a short expression for the automaton"}, run_regex, {}, {"method"}},
    {{"simplify", "X", "an equivalent expression that is no longer"}, run_simplify},
    {{"words", "X", "the first words by length, and how many there are"}, run_words, {}, {"count"}},
    {{"pump", "X WORD", "the word's split by the pumping lemma"}, run_pump},
    {{"compare", "PATTERN FILE", "time the NFA, the lazy DFA, the minimal DFA and auto on a file"},
     run_compare,
     {},
     {"plot", "memory-budget"}},
});

constexpr auto listings = [] {
  std::array<cli::Command, all_commands.size()> list;
  std::ranges::transform(all_commands, list.begin(), &Command::listing);
  return list;
}();

constexpr auto input = std::to_array<Option>({
    {'E', "extended-regexp", "", "expressions are POSIX extended ones"},
    {'P', "perl-regexp", "", "expressions are Perl's"},
    {'a', "alphabet", "LETTERS",
     "the alphabet, as in abc or [a-z]; by default the letters that the operands use"},
    {0, "loose-labels", "",
     "in JFLAP files, read 0,1 and 0-9 and [a-zA-Z] as choices, and λ as the empty word"},
    {0, "symbols", "FILE", "the symbol table of an AT&T file whose labels are numbers"},
});

constexpr auto output = std::to_array<Option>({
    {'s', "steps", "", "show the working, as a textbook would"},
    {'t', "to", "FORMAT",
     "write the automaton as fa, table, dot, svg, png, jff, att, symbols or json",
     "fa table dot svg png jff att symbols json"},
    {'o', "output", "FILE", "write to FILE, in the format that its ending names"},
    {0, "json", "", "answer in JSON"},
});

constexpr auto command_options = std::to_array<Option>({
    {0, "method", "METHOD",
     "minimize: hopcroft (the default), table, lists or moore. regex: shortest (the default), "
     "recurrence or elimination",
     "hopcroft table lists moore shortest recurrence elimination"},
    {0, "map", "MAP", "image, preimage: the homomorphism, as in a=ccc,b=,c=ab"},
    {'n', "count", "NUM", "words: how many to list (20)"},
    {0, "plot", "FILE", "compare: also draw the chart, as SVG"},
    {0, "memory-budget", "SIZE", "compare: the most that a DFA may take (16M)"},
});

constexpr auto limits = std::to_array<Option>({
    {0, "max-states", "NUM", "the most states that an automaton may have (5000000)"},
    {0, "max-file-size", "SIZE", "the most bytes to read from a file; K, M or G may follow (256M)"},
});

constexpr auto about = std::to_array<Option>({
    {'h', "help", "", "print this help"},
    {'V', "version", "", "print the version"},
    {0, "generate", "KIND", "print the manual page (man), or completions for bash, zsh or fish",
     "man bash zsh fish"},
});

constexpr auto groups = std::to_array<cli::OptionGroup>({
    {"Input", input},
    {"Output", output},
    {"For one command", command_options},
    {"Limits", limits},
    {"About", about},
});

constexpr auto topics = std::to_array<cli::Topic>({
    {"Operands",
     "X and Y are expressions, files whose names end in .fa, .jff, .jflap, .att or\n"
     ".json, or - for standard input. In an expression + is union, * is star, & is\n"
     "intersection and ~ is complement; ε or \\e is the empty word, ∅ or \\0 the empty\n"
     "set, and Σ or . any letter. A WORD of ε is the empty word."},
    {"The .fa format",
     "A command that yields an automaton prints it as .fa, so commands chain in pipes.\n"
     "A label is ε, a word, a class such as [0-9], or a list such as a,b.\n\n"
     "  alphabet: a b\n"
     "  start: q0\n"
     "  accept: q1\n"
     "  q0 a,b q0\n"
     "  q0 a q1"},
    {"Examples",
     "  kleene equiv '(a+b)*' '(a*b)*a*'\n"
     "  kleene minimize --method=table --steps exercise.jff\n"
     "  kleene complement '(a+b)*ab(a+b)*' | kleene regex -\n"
     "  kleene minimize -P '\\d+(\\.\\d+)?' -o number.svg"},
    {"Exit status", "The exit status is 0 for yes or success, 1 for no, and 2 after an error."},
});

}  // namespace

std::span<const Command> commands() { return all_commands; }

const cli::Manual& manual() {
  static constexpr cli::Manual whole{"kleene",
                                     "build, compare and draw finite automata",
                                     "COMMAND [OPTION]... OPERAND...",
                                     listings,
                                     groups,
                                     topics};
  return whole;
}

}  // namespace kleene::workbench
