package io.tracer.agent.step;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlMaskerTest {
  private static final List<DatabaseSystem> SYSTEMS = List.of(DatabaseSystem.values());
  private static final String SECRET = "hush";
  private static final String[] HAZARDS = {
    "'", "\"", "`", "\\", "--", "/*", "*/", "#", "$$", "$a$", "[", "]", "\n", "(", ")", ",", " ",
    "//", "é", SECRET, SECRET
  };

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      POSTGRESQL | select a1 from t2 where b = 'it''s' and c > -1.5e-3 or d = 0xff | select a1 from t2 where b = ? and c > -? or d = ?
      POSTGRESQL | select "a b" /* why */ from t where c = $1 and d = $x$ ' $x$ -- so | select "a b" from t where c = $1 and d = ?
      POSTGRESQL | select E'a\\'b', data #> x from t where a is true and b = false | select ?, data #> x from t where a is true and b = ?
      POSTGRESQL | select 1 from t where a like ? escape '\\' order by a | select ? from t where a like ? escape ? order by a
      POSTGRESQL | select a from t where b in (1, 2, 'c') and d IN (?,?) and e in (f, g) | select a from t where b in (?) and d IN (?) and e in (f, g)
      POSTGRESQL | select a from t where (b, c) in ((1, 2), (3, 4)) and d in (select 1, 2) | select a from t where (b, c) in ((?, ?)) and d in (select ?, ?)
      H2 | insert into t values (1, 'a'), (2, 'b'), (3, now()) | insert into t values (?, ?), (?, now())
      MYSQL | select `a` from "t" where b = "text" # so | select `a` from "t" where b = ?
      MYSQL | select a from t where b = 'x\\' or c = 'y' | select a from t where b = ?
      SQL_SERVER | select [it's] from t where b = N'x' | select [it's] from t where b = ?
      ORACLE | select q'[it's]' from dual | select ? from dual
      ORACLE | alter user u identified by word | alter user u identified by ?
      OTHER | select a from t where b = 'x' and c = 'open | select a from t where b = ?
      """)
  void masks(DatabaseSystem system, String sql, String masked) {
    assertThat(SqlMasker.mask(sql, system)).isEqualTo(masked);
  }

  /** The masker is told the right dialect or none, and never which mode the server is in. */
  @Test
  void noStringOrCommentOfAnyDialectShowsThrough() {
    Random random = new Random(22);
    for (int run = 0; run < 30_000; run++) {
      DatabaseSystem system = SYSTEMS.get(random.nextInt(SYSTEMS.size() - 1));
      boolean backslashes =
          (system.hashBeginsComment() || system == DatabaseSystem.POSTGRESQL)
              && random.nextBoolean();
      StringBuilder sql = new StringBuilder("select a from t where");
      for (int terms = 1 + random.nextInt(4); terms > 0; terms--) {
        sql.append(" b = ").append(hidingPlace(system, backslashes, random)).append(" and");
      }

      String masked =
          SqlMasker.mask(sql.toString(), random.nextInt(3) == 0 ? DatabaseSystem.OTHER : system);

      assertThat(masked)
          .as("%s on %s", sql, system)
          .startsWith("select a from t where")
          .doesNotContain(SECRET, "7");
    }
  }

  @Test
  void anyTextIsMaskedAndSummedUpWithoutAnException() {
    Random random = new Random(23);
    String[] words = {
      "in", "values", "select", "from", "with", "call", "create", "table", "q", "e", "1", "?", ".",
      "$", "escape"
    };
    for (int run = 0; run < 20_000; run++) {
      StringBuilder sql = new StringBuilder();
      for (int tokens = random.nextInt(12); tokens > 0; tokens--) {
        sql.append(
            random.nextBoolean()
                ? words[random.nextInt(words.length)]
                : HAZARDS[random.nextInt(HAZARDS.length)]);
      }
      DatabaseSystem system = SYSTEMS.get(run % SYSTEMS.size());

      assertThat(new SqlSummary(SqlMasker.mask(sql.toString(), system)).name())
          .as("%s", sql)
          .isNotBlank();
    }
  }

  private static String hidingPlace(DatabaseSystem system, boolean backslashes, Random random) {
    StringBuilder content = new StringBuilder();
    for (int parts = random.nextInt(6); parts > 0; parts--) {
      content.append(HAZARDS[random.nextInt(HAZARDS.length)]);
    }
    String text = content.toString();
    String escaped = text.replace("\\", "\\\\");
    boolean isPostgres = system == DatabaseSystem.POSTGRESQL;
    return switch (random.nextInt(9)) {
      case 0 -> "7.7e7";
      case 1 -> "c /* " + text.replace("*", "") + (isPostgres ? " /* */ " + SECRET : "") + " */";
      case 2 -> "c " + (system.hashBeginsComment() ? "#" : "-- ") + text.replace("\n", "") + "\n";
      case 3 -> isPostgres ? "$tag$" + text + "$tag$" : "7";
      case 4 -> isPostgres ? "E'" + escaped.replace("'", "\\'") + "'" : "7";
      case 5 ->
          system == DatabaseSystem.ORACLE
              ? "q'{" + text + "}'"
              : system.bracketsNames() ? "[it's]" : "7";
      case 6 ->
          system.hashBeginsComment()
              ? '"'
                  + (backslashes ? escaped.replace("\"", "\\\"") : text.replace("\"", "\"\""))
                  + '"'
              : "7";
      default ->
          "'"
              + (backslashes
                  ? escaped.replace("'", random.nextBoolean() ? "\\'" : "''")
                  : text.replace("'", "''"))
              + "'";
    };
  }
}
