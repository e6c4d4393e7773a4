package com.acme.fleet;

import static org.apache.spark.sql.functions.array_join;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.desc;
import static org.apache.spark.sql.functions.lead;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.nullif;
import static org.apache.spark.sql.functions.percentile_approx;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.struct;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;

/**
 * Mines a folder of logs from {@code trace2xes --unique --profile activities}, in Parquet. Writes
 * three folders of CSV: {@code directly-follows}, {@code variants} and {@code durations}.
 */
public final class MineFleet {
  /** A percentile's rank is off by at most one call in this many. */
  private static final int ACCURACY = 10_000;

  private MineFleet() {}

  public static void main(String[] arguments) {
    if (arguments.length != 2) {
      System.err.println("usage: spark-submit --class com.acme.fleet.MineFleet fleet.jar IN OUT");
      System.exit(2);
    }
    SparkSession spark = SparkSession.builder().appName("mine fleet").getOrCreate();
    Dataset<Row> calls = calls(spark.read().parquet(arguments[0]));
    write(directlyFollows(calls), arguments[1] + "/directly-follows");
    write(variants(calls), arguments[1] + "/variants");
    write(durations(calls), arguments[1] + "/durations");
    spark.stop();
  }

  /** Names a method in full, since its short concept:name can differ from file to file. */
  private static Dataset<Row> calls(Dataset<Row> log) {
    Column method =
        concat_ws(
            ".",
            nullif(col("swevent:callee-package"), lit("")),
            col("swevent:callee-class"),
            col("swevent:callee-method"));
    return log.select(
        col("case:concept:name").as("caseName"),
        col("swevent:nanotime").as("start"),
        method.as("method"),
        col("durationNanos"),
        col("outcome"));
  }

  /** Counts how often one method is the next to start after another, in the same case. */
  private static Dataset<Row> directlyFollows(Dataset<Row> calls) {
    Column next = lead("method", 1).over(Window.partitionBy("caseName").orderBy("start"));
    return calls
        .select(col("method").as("source"), next.as("target"))
        .where(col("target").isNotNull())
        .groupBy("source", "target")
        .agg(count("*").as("times"))
        .orderBy(desc("times"), col("source"), col("target"));
  }

  /** Counts the cases that have the same sequence of methods. */
  private static Dataset<Row> variants(Dataset<Row> calls) {
    Column inOrder = sort_array(collect_list(struct("start", "method"))).getField("method");
    return calls
        .groupBy("caseName")
        .agg(array_join(inOrder, " ").as("variant"))
        .groupBy("variant")
        .agg(count("*").as("cases"))
        .orderBy(desc("cases"), col("variant"));
  }

  /** Leaves out the calls that were still open at the end of their trace. */
  private static Dataset<Row> durations(Dataset<Row> calls) {
    return calls
        .where(col("outcome").notEqual("open"))
        .groupBy("method")
        .agg(
            count("*").as("calls"),
            percentile(0.5).as("p50Nanos"),
            percentile(0.9).as("p90Nanos"),
            percentile(0.99).as("p99Nanos"),
            max("durationNanos").as("maxNanos"))
        .orderBy("method");
  }

  private static Column percentile(double share) {
    return percentile_approx(col("durationNanos"), lit(share), lit(ACCURACY));
  }

  /** Fails if the folder exists, so that no earlier result is lost. */
  private static void write(Dataset<Row> table, String folder) {
    table.write().option("header", true).csv(folder);
  }
}
