// Lines in the shapes that programs write. Each stands for 2025-06-18 16:42:SS in UTC, which is the
// epoch 17502649EE, where SS and EE are filled in.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "cli/grep/time/dating.hpp"

namespace kleene::test {
namespace {

using ::testing::ElementsAre;

struct Sample {
  std::string_view program;
  std::string_view line;
};

// clang-format off
constexpr auto text_samples = std::to_array<Sample>({
  {"log4j", "2025-06-18 16:42:SS,117 WARN [pool-2] c.e.Store: slow"},
  {"Go", "2025/06/18 16:42:SS dialing"},
  {"zap", "2025-06-18T18:42:SS.117+0200\twarn\tstore/open.go:41\tslow"},
  {"containerd", "2025-06-18T16:42:SS.117000321Z stdout F began 2019-01-01 00:00:00"},
  {"Serilog", "2025-06-18 11:42:SS.117 -05:00 [WRN] slow"},
  {"Go's time.Time", "2025-06-18 18:42:SS.117 +0200 CEST m=+0.01 slow"},
  {"Java's ZonedDateTime", "2025-06-18T18:42:SS.117+02:00[Europe/Paris] slow"},
  {"PostgreSQL", "2025-06-18 12:42:SS.117 EDT [311] LOG:  checkpoint"},
  {"PostgreSQL in Brazil", "2025-06-18 13:42:SS.117 -03 [311] LOG:  checkpoint"},
  {"MariaDB", "2025-06-18 16:42:SS 0 [Note] InnoDB: started"},
  {"MySQL's slow log", "# Time: 2025-06-18T16:42:SS.117000Z"},
  {"ClickHouse", "2025.06.18 16:42:SS.117000 [ 48 ] {} <Debug> merging"},
  {"DB2", "2025-06-18-11.42.SS.117000-300 I1234E56 LEVEL: Event"},
  {"Oracle's listener", "18-JUN-2025 16:42:SS * service_update * orcl * 0"},
  {"Oracle", "18-JUN-25 04.42.SS.117000 PM +00:00 switch"},
  {"Redis", "41:M 18 Jun 2025 16:42:SS.117 * Saving"},
  {"Redis 3", "41:M 18 Jun 16:42:SS.117 * Saving"},
  {"Cassandra", "INFO  [Service Thread] 2025-06-18 16:42:SS,117 GCInspector.java:284 - paused"},
  {"Maven", "[INFO] 2025-06-18 16:42:SS resolving"},
  {"Elasticsearch", "[2025-06-18T16:42:SS,117][INFO ][o.e.n.Node] started"},
  {"Tomcat", "18-Jun-2025 16:42:SS.117 INFO [main] Catalina.start"},
  {"java.util.logging", "Jun 18, 2025 4:42:SS PM org.example.Store open"},
  {"java.util.logging since 20", "Jun 18, 2025 4:42:SS\u202FPM org.example.Store open"},
  {"WebLogic", "####<Jun 18, 2025 12:42:SS,117 PM EDT> <Info> <JDBC> closed"},
  {"GlassFish", "[#|2025-06-18T18:42:SS.117+0200|INFO|glassfish|started|#]"},
  {"Nextflow", "Jun-18 16:42:SS.117 [main] DEBUG launching"},
  {"Forge", "[18Jun2025 16:42:SS.117] [main/INFO] loading"},
  {"Boost.Log", "[2025-Jun-18 16:42:SS.117000] [info] began"},
  {"Ruby", "W, [2025-06-18T16:42:SS.117000 #311]  WARN -- : slow"},
  {"Rails", "Started POST \"/orders\" for 203.0.113.5 at 2025-06-19 01:42:SS +0900"},
  {"Celery", "[2025-06-18 16:42:SS,117: INFO/MainProcess] ready"},
  {"Gunicorn", "[2025-06-18 16:42:SS +0000] [311] [INFO] booting"},
  {"Django", "[18/Jun/2025 16:42:SS] \"GET / HTTP/1.1\" 200 11"},
  {"Werkzeug", "203.0.113.5 - - [18/Jun/2025 16:42:SS] \"GET / HTTP/1.1\" 200 -"},
  {"Python's manual", "18-Jun-25 16:42:SS - signed in"},
  {"Jupyter", "[I 2025-06-18 16:42:SS.117 ServerApp] saving"},
  {"Gin", "[GIN] 2025/06/18 - 16:42:SS | 200 | 1.2ms | GET /"},
  {"env_logger", "[2025-06-18T16:42:SSZ INFO  store] opened"},
  {"Tauri", "[2025-06-18][16:42:SS][store][INFO] opened"},
  {"Unreal", "[2025.06.18-16.42.SS:117][  0]LogInit: began"},
  {"PHP", "[18-Jun-2025 22:12:SS Asia/Kolkata] PHP Notice:  unset"},
  {"JavaScript's Date", "Wed Jun 18 2025 09:42:SS GMT-0700 (Pacific Daylight Time) began"},
  {"Moment", "June 18th 2025, 4:42:SS pm began"},
  {"HTTP", "Wed, 18 Jun 2025 16:42:SS GMT began"},
  {"git", "Date:   Wed Jun 18 22:27:SS 2025 +0545"},
  {"date", "Wed Jun 18 09:42:SS PDT 2025 began"},
  {"date with a numeric zone", "Wed Jun 18 20:42:SS +04 2025 began"},
  {"date in the US", "Wed Jun 18 04:42:SS PM UTC 2025 began"},
  {"date in Britain", "Wed 18 Jun 17:42:SS BST 2025 began"},
  {"date in full", "Wednesday, June 18, 2025 at 4:42:SS PM began"},
  {"systemd", "Wed 2025-06-18 18:42:SS CEST db1 systemd[1]: Stopped"},
  {"dmesg", "[Wed Jun 18 16:42:SS 2025] sda: attached"},
  {"Apache's error log", "[Wed Jun 18 16:42:SS.117000 2025] [ssl:warn] [pid 311] expired"},
  {"syslog", "Jun 18 16:42:SS db1 cron[311]: ran at 2019-01-01 00:00:00"},
  {"syslog with a priority", "<86>Jun 18 16:42:SS db1 sshd: closed"},
  {"syslog with a year", "Jun 18 16:42:SS 2025 store.cpp:8 opened"},
  {"RFC 5424", "<165>1 2025-06-18T22:12:SS.117+05:30 db1 store - - - opened"},
  {"Cisco IOS", "000123: *Jun 18 12:42:SS.117 EDT: %LINK-3-UPDOWN: down"},
  {"Cisco ASA", "Jun 18 2025 16:42:SS: %ASA-6-302013: built"},
  {"Cisco Nexus", "2025 Jun 18 16:42:SS core1 %ETHPORT-5-IF_UP: up"},
  {"Cisco's clock", "16:42:SS.117 UTC Wed Jun 18 2025 reloaded"},
  {"MikroTik", "jun/18/2025 16:42:SS system,info rebooted"},
  {"FortiGate", "<189>date=2025-06-18 time=16:42:SS devname=\"fw\" action=deny"},
  {"Snort", "06/18-16:42:SS.117000  [**] [1:408:5] ICMP Echo Reply [**]"},
  {"Zabbix", "  311:20250618:1642SS.117 server #0 started"},
  {"monit", "[CEST Jun 18 18:42:SS] info     : 'web' started"},
  {"strace", "311   17502649EE.117000 close(3) = 0"},
  {"PostgreSQL with a user", "2025-06-18 11:42:SS.117 -05 app@shop LOG:  checkpoint"},
  {"PostgreSQL in Bogota", "2025-06-18 11:42:SS COT [311] LOG:  checkpoint"},
  {"a table with a zone", "2025-06-18 11:42:SS\t-0500\tbegan"},
  {"a short year", "18 Jun 25 16:42:SS began"},
  {"a year after a comma", "Jun 18 16:42:SS, 2025 began"},
  {"a clock, then a day", "16:42:SS 18 Jun 2025 began"},
  {"a clock, then a month", "16:42:SS Jun 18 began"},
  {"a clock, then digits", "16:42:SS 06/18/2025 began"},
  {"a dictionary of Python", "{'event': 'began', 'timestamp': '2025-06-18T16:42:SSZ'}"},
  {"klog", "W0618 16:42:SS.117000     311 reflector.go:9] watch closed"},
  {"glog", "I20250618 16:42:SS.117000   311 store.cc:9] opened"},
  {"Chromium", "[311:312:0618/1642SS.117000:ERROR:gpu.cc(9)] lost"},
  {"logcat", "06-18 16:42:SS.117   311   312 W Store: slow"},
  {"an app on Android", "20250618-16:42:SS:117|Steps|311|counted"},
  {"auditd", "type=SYSCALL msg=audit(17502649EE.117:902): arch=c000003e"},
  {"auditd with a node", "node=db1 type=SYSCALL msg=audit(17502649EE.117:902): arch=c000003e"},
  {"Squid", "17502649EE.117     12 203.0.113.5 TCP_HIT/200 310 GET"},
  {"Nagios", "[17502649EE] SERVICE ALERT: db1;load;OK"},
  {"Mosquitto", "17502649EE: Client gone"},
  {"an epoch in ms", "17502649EE117 INFO opened"},
  {"an epoch in µs", "17502649EE117000 INFO opened"},
  {"an epoch in ns", "17502649EE117000321 INFO opened"},
  {"an access log", "203.0.113.5 - ann [18/Jun/2025:12:42:SS -0400] \"GET /?t=2019-01-01T00:00:00 HTTP/1.1\" 200 11"},
  {"an access log behind proxies", "203.0.113.5, 10.0.0.2, 10.0.0.3 - [10.0.0.4] - - [18/Jun/2025:16:42:SS +0000] \"GET /\""},
  {"S3", "0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f0f pictures [18/Jun/2025:16:42:SS +0000] 203.0.113.5"},
  {"a load balancer", "h2 2025-06-18T16:42:SS.117000Z app/front/9 203.0.113.5:3110"},
  {"CloudFront", "2025-06-18\t16:42:SS\tFRA2\t310\t203.0.113.5"},
  {"LTSV", "host:203.0.113.5\ttime:[19/Jun/2025:01:42:SS +0900]\tstatus:200"},
  {"Windows CBS", "2025-06-18 16:42:SS, Info                  CSI    scanned"},
  {"Windows events", "Warning,6/18/2025 4:42:SS PM,Disk,51,None,retried"},
  {"a German program", "18.06.2025 16:42:SS Fehler beim Lesen"},
  {"a Japanese program", "2025年6月18日 16:42:SS 開始"},
  {"Suricata", "18/6/2025 -- 16:42:SS - <Info> - loaded"},
  {"CSV", "\"41\",\"2025-06-18\",\"16:42:SS\",\"opened\""},
  {"Compose", "\x1B[36mstore-1  |\x1B[0m 2025-06-18T16:42:SS.117000321Z opened"},
  {"GitHub's runner", "build\tRun the tests\t2025-06-18T16:42:SS.1170003Z passed"},
  {"OpenStack", "api.log.2019-01-01_00:00:00 2025-06-18 16:42:SS.117 311 INFO served"},
  {"a process and a thread first", "11:12 2025-06-18 16:42:SS opened"},
  {"a pair first", "pid=7 2025-06-18 16:42:SS opened due=2019-01-01T00:00:00Z"},
  {"a counter first", "4711 Jun 18 16:42:SS db1 opened"},
  {"an error number after syslog's clock", "Jun 18 16:42:SS ERROR 2003 (HY000): refused"},
  {"files that were joined", "\uFEFF2025-06-18 16:42:SS opened"},
  {"tracing", "\x1B[2m2025-06-18T16:42:SS.117000Z\x1B[0m \x1B[33m WARN\x1B[0m slow"},
  {"colour within the timestamp", "\x1B[2m2025-06-18\x1B[0m \x1B[2m18:42:SS\x1B[0m \x1B[2m+02:00\x1B[0m slow"},
});

constexpr auto keyed_samples = std::to_array<Sample>({
  {"Python's LogRecord", R"({"name":"store","created":17502649EE.117})"},
  {"structlog", "event='began' level='info' timestamp='2025-06-18T16:42:SS.117Z'"},
  {"zap", R"({"level":"warn","ts":17502649EE.117,"msg":"due 2019-01-01T00:00:00Z"})"},
  {"zap with an exponent", R"({"level":"warn","ts":1.7502649EE117e+09,"msg":"slow"})"},
  {"pino", R"({"level":40,"time":17502649EE117,"pid":1700000000,"msg":"slow"})"},
  {"Bunyan", R"({"name":"store","msg":"a \"time\":\"2019-01-01T00:00:00Z\" {","time":"2025-06-18T16:42:SS.117Z"})"},
  {"Docker", R"({"log":"2025-06-18 18:42:00,000 WARN slow\n","stream":"stderr","time":"2025-06-18T16:42:SS.117000321Z"})"},
  {"Fluentd without a time", R"({"log":"2025-06-18 16:42:SS,117 WARN slow\n","stream":"stderr"})"},
  {"Logstash", R"({"time":12,"message":"slow","@timestamp":"2025-06-18T16:42:SS.117Z"})"},
  {"Serilog", R"({"@t":"2025-06-18T16:42:SS.1170003Z","@mt":"slow"})"},
  {".NET", R"({"Timestamp":"2025-06-18T18:42:SS.117\u002B02:00","Message":"slow"})"},
  {"Monolog", R"({"message":"slow","context":{"time":"2019-01-01 00:00:00"},"datetime":"2025-06-18T16:42:SS.117000+00:00"})"},
  {"nginx", R"({"remote":"203.0.113.5","time_local":"18\/Jun\/2025:18:42:SS +0200"})"},
  {"CloudTrail", R"({"userIdentity":{"session":{"creationDate":"2019-01-01T00:00:00Z"}},"eventTime":"2025-06-18T16:42:SSZ"})"},
  {"MongoDB", R"({"t":{"$date":"2025-06-18T12:42:SS.117-04:00"},"s":"W","msg":"slow"})"},
  {"journald", R"({ "_PID" : "311", "__REALTIME_TIMESTAMP" : "17502649EE117000", "MESSAGE" : "slow" })"},
  {"Log4j", R"({"instant":{"epochSecond":17502649EE,"nanoOfSecond":0},"level":"WARN"})"},
  {"OpenTelemetry", R"({"severityText":"WARN","timeUnixNano":"17502649EE117000321"})"},
  {"Kubernetes' audit log", R"({"kind":"Event","stageTimestamp":"2025-06-18T16:43:00Z","requestReceivedTimestamp":"2025-06-18T16:42:SS.117000Z"})"},
  {"a key of its own", R"({"id":1700000000,"seen":"2025-06-18T16:42:SSZ","tags":["a]","b}"]})"},
  {"a line that is cut off", R"({"ts":"2025-06-18T16:42:SSZ","msg":"slo)"},
  {"JSON behind a prefix", R"(store-1 | {"msg":"due at 2019-01-01 00:00:00","time":"2025-06-18T16:42:SSZ"})"},
  {"logrus", R"(level=warning msg="time=2019-01-01T00:00:00Z" time="2025-06-18T18:42:SS+02:00")"},
  {"Grafana", "logger=store due=2019-01-01T00:00:00Z t=2025-06-18T16:42:SS.117Z level=warn"},
  {"Prometheus", "caller=main.go:9 ts=2025-06-18T16:42:SS.117Z level=warn"},
  {"logfmt with an epoch", "level=warn took=1700000000 ts=17502649EE.117"},
  {"logfmt with a key of its own", "level=warn logged=2025-06-18T16:42:SSZ"},
  {"logfmt behind a prefix", "store-1 | msg=\"very slow\" ts=2025-06-18T16:42:SSZ"},
});
// clang-format on

std::string at_second(std::string_view sample, int second) {
  std::string line(sample);
  for (const auto& [blank, value] : {std::pair{"EE", second + 20}, std::pair{"SS", second}}) {
    if (const std::size_t at = line.find(blank); at != std::string::npos)
      return line.replace(at, 2, std::to_string(value));
  }
  ADD_FAILURE() << "no blank in " << sample;
  return line;
}

void expect_read(const Sample& sample) {
  SCOPED_TRACE(sample.program);
  for (const std::string ending : {"\n", "\r\n"}) {
    std::string log = "a title without a date" + ending;
    for (const int second : {10, 11, 12}) log.append(at_second(sample.line, second)).append(ending);
    log.append("\tdue 2019-01-01 00:00:00").append(ending);
    const Dating dating = date_lines(log);
    EXPECT_EQ(dating.refusal, std::nullopt);
    EXPECT_THAT(dating.times, ElementsAre("-", "16:42:10", "16:42:11", "16:42:12", "-"));
  }
}

TEST(Programs, TextLogsAreRead) {
  for (const Sample& sample : text_samples) expect_read(sample);
}

TEST(Programs, JsonAndLogfmtAreRead) {
  for (const Sample& sample : keyed_samples) expect_read(sample);
}

TEST(Programs, ABannerInAnotherLayoutFixesNothing) {
  const auto check = [](const Sample& sample) {
    std::string log = "2025-06-18 09:00:00 starting\n2025-06-18 09:00:01 no quota is set\n";
    for (const int second : {10, 11, 12, 13}) log += at_second(sample.line, second) + "\n";
    EXPECT_THAT(date_lines(log).times,
                ElementsAre("09:00:00", "09:00:01", "16:42:10", "16:42:11", "16:42:12", "16:42:13"))
        << sample.program;
  };
  for (const Sample& sample : text_samples) check(sample);
  for (const Sample& sample : keyed_samples) check(sample);
}

TEST(Programs, ALineMayBeCutOffAnywhere) {
  const auto check = [](const Sample& sample) {
    const std::string line = at_second(sample.line, 10);
    for (std::size_t size = 1; size < line.size(); ++size) {
      const std::vector<char> exact(line.data(),
                                    line.data() + size);  // so that a sanitizer sees an overrun
      const Dating dating = date_lines({exact.data(), size});
      EXPECT_EQ(dating.times.size(), dating.refusal ? 0U : 1U) << sample.program;
    }
  };
  for (const Sample& sample : text_samples) check(sample);
  for (const Sample& sample : keyed_samples) check(sample);
}

}  // namespace
}  // namespace kleene::test
