# Uses every released agent option, command, flag and exit code, as a user's script would.
# Prints the commands whose exit code differs. ReleasedSurfaceIT compares the keys of the files
# that are left in keys/ with the lists in the folder of that name beside this script.

exits() {
  local expected=$1
  shift
  "$@" >stdout 2>stderr
  local actual=$?
  [ "$actual" = "$expected" ] || echo "exit code $actual, not $expected: $* ($(head -n 1 stderr))"
}
java() { "$JAVA_HOME/bin/java" "$@"; }
tracer() { java -jar "$AGENT" "$@"; }
trace2xes() { "$TRACE2XES" "$@"; }

# The agent. Listing1 throws and catches, and Hidden has a class that cannot be traced.
labels=app=a,tier=t,node=n,session=s
exits 0 java "-javaagent:$AGENT=out=keys/trace.zip,callsites=true,values,telemetry=1ms,$labels" demo.Listing1
exits 0 java "-javaagent:$AGENT=out=hidden.zip,include=programs.*:demo.*,exclude=*#<clinit>" programs.Hidden
exits 0 java "-javaagent:$AGENT=out=%p-%t.zip,objects=false,telemetry=off,limit=2g,quiet" demo.Listing1
exits 2 java "-javaagent:$AGENT=no-such-option" demo.Listing1
exits 0 java "-javaagent:$AGENT=out=keys/earlier.zip,scope=app,own=none.jar,handoffs=true,values,telemetry=1ms" programs.TwoVersions
exits 0 java "-javaagent:$AGENT=out=later.zip,scope=app,own=none.jar" programs.TwoVersions later
exits 0 java "-javaagent:$AGENT=out=keys/sampled.zip,trigger=@Test,sample=2,mute=9,handoffs=false" programs.TwoVersions
exits 0 java "-javaagent:$AGENT=out=parts/run.zip,scope=all,roll=500m,every=1h,keep=2" programs.TwoVersions
exits 0 test -f parts/run-000001.zip

coproc "$JAVA_HOME/bin/java" programs.Server
server=$COPROC_PID
read -r _ <&"${COPROC[0]}"
exits 0 tracer help
exits 0 tracer list
exits 1 tracer stop "$server"
exits 0 tracer attach "$server" out=attached.zip
exits 0 tracer roll "$server"
exits 0 tracer stop "$server"
exits 1 tracer roll "$server"
exits 2 tracer attach
kill "$server"

# The converter.
exits 0 trace2xes keys/trace.zip keys/standard.xes
exits 0 trace2xes --profile flat --case call keys/trace.zip keys/flat.xes.gz
exits 0 trace2xes --profile=statechart --case object keys/trace.zip keys/statechart.xes
exits 0 trace2xes --case-method 'demo.A#f' keys/trace.zip hidden.zip keys/log.csv
exits 0 trace2xes --case thread keys/trace.zip keys/perfetto.json
exits 0 trace2xes --case run keys/trace.zip page.html
exits 0 trace2xes --profile standard --include 'demo.*' --exclude '*#<init>' --thread main \
  --max-depth 9 --from 0ms --to 999s --max-cases 9 --no-telemetry --strict \
  --app a --tier t --node n --session s keys/trace.zip -
exits 0 trace2xes summary --json --top 3 --strict keys/trace.zip
cp stdout keys/summary.json
exits 0 trace2xes summary --json hidden.zip
cp stdout keys/summary-of-gaps.json
exits 0 trace2xes check keys/trace.zip

exits 0 trace2xes --case request --profile activities keys/earlier.zip keys/requests.xes
exits 0 trace2xes --case test --profile activities --no-follow later.zip keys/tests.csv
exits 0 trace2xes --case request --profile activities --unique keys/earlier.zip keys/requests.parquet
exits 0 trace2xes --case-method 'demo.A#f' keys/trace.zip hidden.zip keys/log.parquet
exits 0 trace2xes --case-method @GET --follow keys/earlier.zip keys/flows.json
exits 0 trace2xes --scope app --skip accessors,constructors,generated,classloading --max-size 200m parts log.xes
exits 0 trace2xes --scope all --skip noise - log.xes <later.zip
exits 0 trace2xes summary later.zip parts

exits 0 trace2xes --case test keys/earlier.zip keys/baseline.calls
exits 0 trace2xes diff --case test --strict keys/baseline.calls keys/earlier.zip
exits 3 trace2xes diff --case test --counts 10 --json --html diff.html keys/earlier.zip later.zip
cp stdout keys/diff.json
exits 1 trace2xes diff missing.zip later.zip
exits 2 trace2xes diff later.zip

unzip -p keys/trace.zip trace | sed '$d' >unfinished
exits 1 trace2xes check unfinished
exits 1 trace2xes --strict unfinished log.xes
exits 0 trace2xes repair unfinished repaired.zip
exits 1 trace2xes missing.zip log.xes
exits 2 trace2xes --no-such-flag keys/trace.zip log.xes
for flag in -h --help -V --version; do
  exits 0 tracer "$flag"
  exits 0 trace2xes "$flag"
done
