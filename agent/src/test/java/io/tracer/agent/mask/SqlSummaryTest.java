package io.tracer.agent.mask;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlSummaryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      select o.id from owners o left join pets p on p.owner = o.id, types t where a in (?) | SELECT owners | SELECT owners pets types
      select (select count(*) from pets), extract(year from born) from "shop"."Owners" | SELECT shop.Owners | SELECT pets shop.Owners
      with young as (select * from pets) delete from visits where pet in (select id from young) | DELETE visits | DELETE pets visits
      insert into pets (a, b) values (?, ?) on conflict (a) do update set a = ?, b = ? | INSERT pets | INSERT pets
      Update `pets` set a = ? where b is distinct from c | UPDATE pets | UPDATE pets
      select * from (select a, b from pets) x order by a, b for update | SELECT pets | SELECT pets
      merge into pets key (id) values (?) | MERGE pets | MERGE pets
      {? = call feed(?)} | CALL feed | CALL feed
      drop table if exists pets | DROP TABLE pets | DROP TABLE pets
      update or ignore pets set a = ? | UPDATE pets | UPDATE pets
      select ? | SELECT | SELECT
      ? | SQL | SQL
      """)
  void namesTheOperationAndItsTables(String masked, String name, String summary) {
    assertThat(new SqlSummary(masked).name()).isEqualTo(name);
    assertThat(new SqlSummary(masked).withAllTables()).isEqualTo(summary);
  }
}
