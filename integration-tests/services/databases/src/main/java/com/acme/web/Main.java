package com.acme.web;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;

/** Does the same work on each database whose URL it is given, behind a pool. */
public final class Main {
  interface Pets {
    @Select("select name from pets where id = #{id}")
    String nameOf(int id);
  }

  private Main() {}

  public static void main(String[] urls) throws Exception {
    for (String url : urls) {
      try (HikariDataSource pool = new HikariDataSource()) {
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(1);
        pool.getConnection().close();
        work(pool);
      }
    }
  }

  static void work(DataSource pool) throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("create table pets (id int primary key, name varchar(40)) -- hushcomment");
      connection.setAutoCommit(false);
      try (PreparedStatement insert =
          connection.prepareStatement("insert into pets values (?, ?)")) {
        for (int id = 1; id <= 3; id++) {
          insert.setInt(1, id);
          insert.setString(2, "hushname");
          insert.addBatch();
        }
        insert.executeBatch();
      }
      connection.commit();
      statement.addBatch("update pets set name = 'hush''1' where id in (1, 2)");
      statement.addBatch("update pets set name = 'hush2' where id in (3)");
      statement.executeBatch();
      try {
        statement.executeQuery("select nothing from nowhere");
      } catch (SQLException expected) {
        connection.rollback();
      }
    }
    Configuration configuration =
        new Configuration(new Environment("test", new JdbcTransactionFactory(), pool));
    configuration.addMapper(Pets.class);
    try (SqlSession session =
        new SqlSessionFactoryBuilder().build(configuration).openSession(true)) {
      System.out.println(session.getMapper(Pets.class).nameOf(2));
    }
  }
}
