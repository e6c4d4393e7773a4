package io.tracer.converter.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists the options in {@code --help} by what a user wants to do. */
final class OptionGroups {
  private static final List<Group> GROUPS =
      List.of(
          new Group("Choose what a case is", "--case --case-method --follow --follow-for"),
          new Group("Shape the log for your tool", "--profile"),
          new Group(
              "Keep only what matters",
              "--scope --skip --include --exclude --max-depth --thread --from --to"),
          new Group("Pick a diagram", "--variant --case-name"),
          new Group("Make the log smaller", "--max-size --max-cases --no-telemetry"),
          new Group(
              "Combine traces of several programs or machines",
              "--link --unique --app --tier --node --session"));

  private record Group(String purpose, String names) {}

  private OptionGroups() {}

  /** Applies to the command and to those of its subcommands that shape a log. */
  static CommandLine install(CommandLine command) {
    if (command.getCommandSpec().findOption("--case") != null) {
      command
          .getHelpSectionMap()
          .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionGroups::render);
    }
    command.getSubcommands().values().forEach(OptionGroups::install);
    return command;
  }

  private static String render(Help help) {
    List<OptionSpec> ungrouped = new ArrayList<>(help.commandSpec().options());
    StringBuilder groups = new StringBuilder();
    for (Group group : GROUPS) {
      List<OptionSpec> members = new ArrayList<>();
      for (String name : group.names.split(" ", -1)) {
        OptionSpec option = help.commandSpec().findOption(name);
        if (ungrouped.remove(option)) {
          members.add(option);
        }
      }
      groups.append(members.isEmpty() ? "" : section(help, group.purpose, members));
    }
    String others = section(help, "Other options", ungrouped);
    // A subcommand's own options are what its reader came for.
    return help.commandSpec().parent() == null
        ? groups + others
        : section(help, "Options", ungrouped) + groups;
  }

  private static String section(Help help, String heading, List<OptionSpec> options) {
    return help.createHeading("%n" + heading + ":%n")
        + help.optionListExcludingGroups(
            options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
  }
}
