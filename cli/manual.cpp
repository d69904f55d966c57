#include "cli/manual.hpp"

#include <algorithm>

#include "cli/commands.hpp"

namespace holomel::cli {
namespace {

/// Text that roff prints as it stands, so that examples can be pasted.
std::string roff(const std::string& text) {
  static const std::map<char, std::string> escapes{
      {'-', "\\-"}, {'\\', "\\e"}, {'\'', "\\(aq"}, {'`', "\\(ga"}, {'^', "\\(ha"}};
  std::string result = text.starts_with('.') ? "\\&" : "";
  for (const char c : text) result += escapes.contains(c) ? escapes.at(c) : std::string(1, c);
  return result;
}

std::string entry(const Flag& flag) {
  const std::string value = flag.value.empty() ? "" : " \\fI" + roff(flag.value) + "\\fR";
  return ".TP\n\\fB" + roff(flag.name) + "\\fR" + value + "\n" + roff(flag.help) + "\n";
}

bool has_flag(const std::vector<Flag>& flags, const Flag& flag) {
  return std::ranges::any_of(flags, [&](const Flag& own) { return own.name == flag.name && own.help == flag.help; });
}

/// The flags that are not a command's own, each with the commands that lack it.
std::string shared_entries() {
  std::string text;
  for (const Flag& flag : flags_of(commands()[0])) {
    if (has_flag(commands()[0].flags, flag)) continue;
    std::string without;
    for (const Command& command : commands()) {
      const std::vector<Flag> flags = flags_of(command);
      if (std::ranges::find(flags, flag.name, &Flag::name) == flags.end()) {
        without += (without.empty() ? "" : ", ") + command.name;
      }
    }
    text += entry(flag) + (without.empty() ? "" : "(not for " + without + ")\n");
  }
  return text;
}

/// The case of a flag that takes a value: a file, one of some words, or anything.
std::string value_case(const Flag& flag) {
  std::string words = flag.value;
  std::ranges::replace(words, '|', ' ');
  const bool choice = words != flag.value && std::ranges::none_of(words, [](char c) { return c >= 'A' && c <= 'Z'; });
  const std::string action = flag.value == "FILE" ? "files=yes" : "words='" + (choice ? words : "") + "'";
  return "        " + flag.name + ") " + action + " ;;\n";
}

}  // namespace

std::string man_page() {
  std::string page = R"(.TH HOLOMEL 1 "" "holomel )" + version() + "\"\n.SH NAME\nholomel \\- " + purpose + R"(
.SH SYNOPSIS
.B holomel
.I command
.RI [ options "] " input
.SH DESCRIPTION
The input is an argument in quotes, \fB\-f\fR \fIFILE\fR, or \fB\-\fR for standard input.
A semicolon separates its parts.
It may be in Holomel's notation or in that of Mathematica, FORM, Maple, Maxima, SymPy and others.
.SH COMMANDS
)";
  for (const Command& command : commands()) {
    page += ".SS " + command.name + "\n" + roff(command.summary) + ".\n.IP\n.EX\n" +
            roff("holomel " + command.name + " " + command.example) + "\n.EE\n";
    for (const Flag& flag : command.flags) page += entry(flag);
  }
  return page + ".SH OPTIONS\n" + shared_entries() + R"(.SH EXIT STATUS
.IP 0
Done.
.IP 1
An identity is false, or the verifier disagrees.
.IP 2
Bad input.
.IP 3
No answer of the asked form exists.
.IP 4
Outside what Holomel supports, or past a limit.
.SH SEE ALSO
The manual in \fIshare/doc/holomel\fR under the prefix of the installation.
)";
}

std::string bash_completion() {
  std::string names;
  std::string cases;
  for (const Command& command : commands()) {
    names += command.name + " ";
    std::string flags;
    cases += "    " + command.name + ")\n      case $previous in\n        -f | --file) files=yes ;;\n";
    for (const Flag& flag : flags_of(command)) {
      flags += flag.name + " ";
      if (!flag.value.empty()) cases += value_case(flag);
    }
    cases += "        *) words='" + flags + "--file --help' ;;\n      esac ;;\n";
  }
  return R"sh(# Completion of holomel for bash.
_holomel() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words= files=
  [ "$COMP_CWORD" -eq 1 ] && words=')sh" +
         names + "--help --version' || case ${COMP_WORDS[1]} in\n" + cases + R"sh(  esac
  if [ -n "$files" ]; then
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "$current")
  else
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  fi
}
complete -F _holomel holomel
)sh";
}

}  // namespace holomel::cli
