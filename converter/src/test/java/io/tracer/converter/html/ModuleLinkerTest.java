package io.tracer.converter.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ModuleLinkerTest {
  private static String link(String main, String a, String b) throws IOException {
    return ModuleLinker.link("main.js", Map.of("main.js", main, "a.js", a, "b.js", b)::get);
  }

  @Test
  void eachModuleComesOnceAndAfterItsImports() throws IOException {
    String script =
        link(
            "import { a } from \"./a.js\";\nimport {\n  b,\n  c,\n} from \"./b.js\";\nrun();",
            "import { b } from \"./b.js\";\nexport const a = b;",
            "import * as d3 from \"d3\";\nexport function b() {}\nexport class c {}\nlet own;");

    assertThat(script)
        .containsSubsequence("globalThis.d3", "return { b, c };", "const a = b;", "run();")
        .containsOnlyOnce("function b()")
        .doesNotContain("import", "export");
  }

  @Test
  void aCycleIsRefused() {
    assertThatThrownBy(
            () ->
                link(
                    "import { a } from \"./a.js\";",
                    "import { b } from \"./b.js\";",
                    "import { a } from \"./a.js\";"))
        .hasMessageEndingWith("main.js > a.js > b.js > a.js");
  }

  @Test
  void aNameThatIsNotExportedIsRefused() {
    assertThatThrownBy(() -> link("import { a } from \"./a.js\";", "const a = 1;", ""))
        .hasMessage("main.js imports a, which a.js does not export");
  }

  @Test
  void anExportThatCouldChangeIsRefused() {
    assertThatThrownBy(() -> link("export let a = 1;", "", "")).hasMessageEndingWith("let a = 1;");
  }
}
