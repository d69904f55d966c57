// The program: arguments in, one report out.
#include <CLI/CLI.hpp>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "cli/commands.hpp"

namespace holomel::cli {
namespace {

constexpr int bad_input = 2;

struct Invocation {
  const Command* command = nullptr;
  std::vector<std::string> inputs;
  std::string file;
  std::map<std::string, CLI::Option*> flags;
};

void declare(CLI::App& app, const Command& command, Invocation& call) {
  CLI::App* parser = app.add_subcommand(command.name, command.summary);
  parser->footer("Example:\n  holomel " + command.name + " " + command.example);
  parser->add_option("input", call.inputs, "The input, or - for standard input");
  parser->add_option("-f,--file", call.file, "Read the input from a file")->type_name("FILE");
  for (const std::vector<Flag>* flags : {&command.flags, &common_flags()}) {
    for (const Flag& flag : *flags) {
      CLI::Option* option =
          flag.value.empty() ? parser->add_flag(flag.name) : parser->add_option(flag.name)->type_name(flag.value);
      call.flags[flag.name] = option->description(flag.help)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }
  }
  call.command = &command;
}

/// An input may start with a minus sign, which the parser would take for an option; such inputs are set aside.
std::vector<std::string> set_aside_inputs(std::vector<std::string>& arguments, const Command& command) {
  const auto takes_value = [&](const std::string& name) {
    const auto matches = [&](const Flag& flag) { return flag.name == name && !flag.value.empty(); };
    return name == "-f" || name == "--file" || std::ranges::any_of(command.flags, matches) ||
           std::ranges::any_of(common_flags(), matches);
  };
  std::vector<std::string> inputs;
  std::vector<std::string> options{arguments[0]};
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    if (takes_value(argument) && i + 1 < arguments.size()) {
      options.push_back((argument == "-f" ? "--file" : argument) + "=" + arguments[i + 1]);
      ++i;
    } else if (argument != "--") {
      const bool is_option =
          argument == "-h" || argument == "-f" || (argument.starts_with("--") && std::isalpha(argument[2]) != 0);
      (is_option ? options : inputs).push_back(argument);
    }
  }
  arguments = std::move(options);
  return inputs;
}

std::string read_input(const Invocation& call) {
  if (call.inputs.size() + (call.file.empty() ? 0 : 1) != 1) {
    throw BadInput("give one input: an argument in quotes, -f FILE, or - for standard input");
  }
  const std::string& source = call.file.empty() ? call.inputs[0] : call.file;
  if (call.file.empty() && source != "-") return source;
  std::ifstream file;
  if (source != "-") file.open(source, std::ios::binary);
  if (source != "-" && (!file || std::filesystem::is_directory(source)))
    throw BadInput("cannot read the file " + source);
  std::ostringstream text;
  text << (source == "-" ? std::cin.rdbuf() : file.rdbuf());
  return std::move(text).str();
}

int execute(const Invocation& call) {
  Request request{read_input(call), {}};
  for (const auto& [name, option] : call.flags) {
    for (const std::string& value : option->results()) request.flags.emplace(name, value);
  }
  const Report report = run(*call.command, request);
  std::cout << (request.has("--json") ? report.json() + "\n" : report.text()) << std::flush;
  if (!report.complaint.empty()) std::cerr << "holomel: " << report.complaint << "\n";
  return report.status;
}

int run_program(std::vector<std::string> arguments) {
  CLI::App app("Mellin transforms of holonomic functions in nested sums, and the way back", "holomel");
  app.set_version_flag("--version", "holomel " + version());
  app.require_subcommand(1);
  const auto chosen = std::ranges::find(commands(), arguments.empty() ? "" : arguments[0], &Command::name);
  Invocation call;
  std::vector<std::string> inputs;
  if (chosen == commands().end()) {
    if (!arguments.empty() && !arguments[0].starts_with("-"))
      throw BadInput("unknown command " + arguments[0] + "; see holomel --help");
    for (const Command& command : commands()) app.add_subcommand(command.name, command.summary);
  } else {
    declare(app, *chosen, call);
    inputs = set_aside_inputs(arguments, *chosen);
  }
  try {
    std::ranges::reverse(arguments);
    app.parse(arguments);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : bad_input;
  }
  if (call.command == nullptr) throw BadInput("the command comes first; see holomel --help");
  call.inputs = std::move(inputs);
  return execute(call);
}

}  // namespace
}  // namespace holomel::cli

int main(int argc, char** argv) {
  try {
    return holomel::cli::run_program({argv + 1, argv + argc});
  } catch (const holomel::Error& error) {
    std::cerr << "holomel: " << error.what() << "\n";
    return error.status();
  }
}
