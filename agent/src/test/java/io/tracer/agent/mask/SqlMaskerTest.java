package io.tracer.agent.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
      MYSQL | select trim(leading '0' from "hush"), "t"."a" from "t" | select trim(leading ? from ?), "t"."a" from "t"
      SQLITE | select 1 from t where a is distinct from "hush" | select ? from t where a is distinct from ?
      SQLITE | insert into "t" ("a", "b") values ("hush", ?) | insert into "t" ("a", "b") values (?, ?)
      SQLITE | create table t (a default hush, b default current_time) | create table t (a default ?, b default current_time)
      POSTGRESQL | update "t" set "n" = "n" + 1 where a = "hush" or b in ("hush") | update "t" set "n" = "n" + ? where a = ? or b in (?)
      POSTGRESQL | create table t (a int check (a = b)) with (k = hush) | create table t (a int check (a = b)) with (k = ?)
      DUCKDB | select n // 2, 'a' from t, read_csv(hush, sep = hush) where f(a) | select n // ?, ? from t, read_csv(?, sep = ?) where f(a)
      H2 | select $$hush$$ from t // hush | select ? from t
      SQL_SERVER | exec @r = dbo.sp_addlogin hush, @pw = hush, ? output | exec @r = dbo.sp_addlogin ?, @pw = ?, ? output
      SQL_SERVER | {call add_login(hush, ?)} | {call add_login(?, ?)}
      OTHER | select a from t where id = a23e4567-e89b-12d3-a456-426614174000 | select a from t where id = ?
      SQL_SERVER | select [it's] from t where b = N'x' | select [it's] from t where b = ?
      ORACLE | select q'[it's]' from dual | select ? from dual
      CLICKHOUSE | create table t (a Int8) engine = MySQL(host, hush) | create table t (a Int8) engine = MySQL(?, ?)
      """)
  void masks(DatabaseSystem system, String sql, String masked) {
    assertThat(SqlMasker.mask(sql, system).text()).isEqualTo(masked);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      HSQLDB | CREATE USER ann PASSWORD hush | CREATE USER
      ORACLE | alter user u identified by hush | ALTER USER
      ORACLE | create table t (a int encrypt identified by hush) | CREATE TABLE t
      DUCKDB | SET key="hush" | SET
      DUCKDB | select a from t; set key=hush | SELECT t
      DUCKDB | create or replace secret s (key_id hush) | CREATE SECRET
      DUCKDB | select * from t pivot (sum(a) for b in (hush)) | SELECT t
      SQLITE | pragma key = hush | PRAGMA
      SQLITE | create virtual table t using m(hush) | CREATE
      POSTGRESQL | create function f() returns int return hush | CREATE FUNCTION f
      POSTGRESQL | ~select a from t -- why\r, 'a\nhush'~ | SELECT t
      POSTGRESQL | select a from t /* a /* b */ hush */ | SELECT t
      POSTGRESQL | select a from t where b = ‘hush’ | SELECT t
      POSTGRESQL | select a from t # hush | SELECT t
      MARIADB | ~update t set n = n--1, a = 'a\nhush'~ | UPDATE t
      MYSQL | select a from t where b = 'x\\' or c = 'hush' | SELECT t
      MYSQL | select a from t /*! where b = '*/ hush' */ | SELECT t
      SQL_SERVER | select a from t exec sp_addlogin ann, hush | SELECT t
      CLICKHOUSE | insert into t format CSV hush,hush | INSERT t
      H2 | insert into t values (1, 'O'Hara', 'hush', 'D'Arcy') | INSERT t
      H2 | insert into t values ('dogs' and cats ', ' hush ', ' the cats ' ') | INSERT t
      H2 | insert into t values ('dogs'', '%hush%', ''tis') | INSERT t
      H2 | select 'O'Hara', 'a from hush b', 'D'Arcy' | SELECT
      OTHER | ~select a from t where n // 2 = 'a\nhush'~ | SELECT t
      OTHER | select a from t where b = 'x' and c = 'hush | SELECT t
      OTHER | hush | SQL
      """)
  void keepsTheSummaryAlone(DatabaseSystem system, String sql, String summary) {
    SafeSql safe = SqlMasker.mask(sql, system);

    assertThat(safe.text()).isNull();
    assertThat(safe.summary().withAllTables()).isEqualTo(summary);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select o1_0.id,o1_0.password from owners o1_0 left join pets p1_0 on o1_0.id=p1_0.owner_id"
            + " where o1_0.last_name like ? escape '\\' order by p1_0.name fetch first ? rows only",
        "/* load Owner */ select case when a.id is not null then 1 end clazz_, 'Dog' kind from a",
        "select s1_0.format, format(a, 'x') from settings s1_0 where s1_0.kind in ('A') for update",
        "select \"o\".\"id\" from \"shop\".\"owners\" as \"o\" where \"o\".\"id\" = ?",
        "select `o`.`id` from `owners` o where o.born > {ts '2020-01-01'} - interval '1' day",
        "insert into owners (city,id) values (?,default) on conflict (id) do update set a = excluded.a",
        "merge into t as t using (select cast(? as int) id) as s on (t.id=s.id) when matched then delete",
        "with young as (select * from pets) select count(*) from young where name||'x' is not null;",
        "call next value for owners_seq",
        "select nextval('owners_seq')",
        "{? = call feed(?, ?)}",
        "create table pets (id bigint generated by default as identity, password varchar(9) default 'x'"
            + " not null, kind enum ('A'), primary key (id)) engine=InnoDB default charset=utf8",
        "alter table if exists pets add constraint FK6teg4kcjcnjhduguft56wcfoa foreign key (a) references b",
        "create sequence owners_seq start with 1 increment by 50",
        "create schema shop",
        "drop table if exists pets cascade"
      })
  void anOrmsStatementKeepsItsTextOnEveryDatabase(String sql) {
    String expected = sql.replaceAll("/\\*.*\\*/ ", "").replaceAll("'[^']*'|\\b\\d+\\b", "?");

    assertThat(SYSTEMS)
        .allSatisfy(
            each ->
                assertThat(SqlMasker.mask(sql, each).text()).as("%s", each).isEqualTo(expected));
  }

  /** Values are pasted between quotes as they are, apostrophes and all. */
  @Test
  void strayApostrophesUncoverNoOtherValue() {
    String[] names = {"O'Hara", "dogs'", "'tis", "the dogs' bowl", "5' (tall)", "a' b 'c", "l'été"};
    String[] secrets = {"hush", " hush ", "%hush%", "(hush)", "/a/hush/", "{hush}", "a hush, b"};
    for (String first : names) {
      for (String secret : secrets) {
        for (String last : names) {
          for (String form :
              List.of(
                  "insert into t values ('%s', '%s', '%s')",
                  "update t set a = '%s', b = '%s' where c = '%s'")) {
            String sql = form.formatted(first, secret, last);
            assertThat(allKeptOf(sql, DatabaseSystem.H2)).as(sql).doesNotContain(SECRET);
          }
        }
      }
    }
  }

  static String allKeptOf(String sql, DatabaseSystem system) {
    SafeSql safe = SqlMasker.mask(sql, system);
    return safe.summary().withAllTables() + " " + safe.summary().name() + " " + safe.text();
  }

  /** The masker is told the right dialect or none, and never which mode the server is in. */
  @Test
  void noStringOrCommentOfAnyDialectShowsThrough() {
    Random random = new Random(22);
    for (int run = 0; run < 30_000; run++) {
      DatabaseSystem system = SYSTEMS.get(random.nextInt(SYSTEMS.size() - 1));
      boolean backslashes =
          (system.isMySql() || system == DatabaseSystem.POSTGRESQL) && random.nextBoolean();
      StringBuilder sql = new StringBuilder("select a from t where");
      for (int terms = 1 + random.nextInt(4); terms > 0; terms--) {
        sql.append(" b = ").append(hidingPlace(system, backslashes, random)).append(" and");
      }

      String masked =
          allKeptOf(sql.toString(), random.nextInt(3) == 0 ? DatabaseSystem.OTHER : system);

      assertThat(masked)
          .as("%s on %s", sql, system)
          .startsWith("SELECT t")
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

      assertThat(SqlMasker.mask(sql.toString(), system).summary().name())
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
      case 2 -> "c " + (system.isMySql() ? "#" : "-- ") + text.replace("\n", "") + "\n";
      case 3 -> isPostgres ? "$tag$" + text + "$tag$" : "7";
      case 4 -> isPostgres ? "E'" + escaped.replace("'", "\\'") + "'" : "7";
      case 5 ->
          system == DatabaseSystem.ORACLE
              ? "q'{" + text + "}'"
              : system.bracketsNames() ? "[it's]" : "7";
      case 6 ->
          system.isMySql()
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
