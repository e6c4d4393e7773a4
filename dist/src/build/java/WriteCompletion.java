import io.tracer.converter.cli.Main;
import io.tracer.converter.cli.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the completion script for Bash and Zsh to the file that its argument names. */
final class WriteCompletion {
  private WriteCompletion() {}

  public static void main(String[] arguments) throws IOException {
    CommandLine command = Main.commandLine(new Terminal(System.out, System.err, false));
    Files.writeString(Path.of(arguments[0]), AutoComplete.bash(command.getCommandName(), command));
  }
}
