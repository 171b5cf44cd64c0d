// The program as a user runs it.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "testing/process.hpp"

namespace certicut {
namespace {

using namespace test;
using Json = nlohmann::json;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class CommandTest : public ::testing::Test {
 protected:
  CommandTest() {
    EXPECT_EQ(here("certicut generate torus --side 8 --weights -9:9 -o g").status, 0);
  }

  std::string in_scratch(const std::string& command) const {
    return fmt::format("cd '{}'; {}", scratch.path(""), command);
  }
  Outcome here(const std::string& command) const { return run(in_scratch(command)); }

  Json json(const std::string& command) const {
    const Outcome outcome = here(command + " --json --quiet");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.err, "");
    return Json::parse(outcome.out);
  }

  Scratch scratch;
};

TEST_F(CommandTest, SolveReportsWhatVerifyConfirms) {
  const Json result = json("certicut solve g --relaxation basic --solution s --certificate c");
  EXPECT_EQ(result["status"], "finished");
  EXPECT_EQ(result["sense"], "max");
  EXPECT_EQ(result["vertices"], 512);
  EXPECT_EQ(result["edges"], 1536);
  EXPECT_EQ(result["proof"]["kind"], "deterministic");
  EXPECT_EQ(result["proof"]["failure_probability"], 0);
  EXPECT_EQ(result["warnings"], Json::array());
  EXPECT_GT(result["seconds"], 0);
  const double objective = result["objective"];
  EXPECT_DOUBLE_EQ(result["gap"], (result["bound"].get<double>() - objective) / objective);
  const Json checked = json("certicut verify g --solution s --certificate c");
  EXPECT_EQ(checked["accepted"], true);
  EXPECT_EQ(checked["objective"], result["objective"]);
  EXPECT_EQ(checked["bound"], result["bound"]);
  EXPECT_THAT(scratch.names(), ElementsAre("c", "g", "s"));
}

TEST_F(CommandTest, BoundAndCutGiveOnlyTheirHalf) {
  const Json bound = json("gzip <g | certicut bound - --relaxation basic --proof probabilistic");
  EXPECT_TRUE(bound["objective"].is_null() && bound["gap"].is_null());
  EXPECT_EQ(bound["proof"]["kind"], "probabilistic");
  EXPECT_LE(bound["proof"]["failure_probability"], 1e-12);
  const Json cut = json("certicut cut g --solution s");
  EXPECT_TRUE(cut["bound"].is_null() && cut["proof"].is_null());
  EXPECT_LT(cut["objective"], bound["bound"]);
  EXPECT_EQ(json("certicut cut g --start s --time-limit 0")["objective"], cut["objective"]);
}

TEST_F(CommandTest, ProgressGoesToStandardError) {
  const Outcome outcome = here("certicut solve " + in_tree("data/petersen.txt"));
  EXPECT_THAT(outcome.err, HasSubstr("rudy format, Max-Cut (maximise), 10 vertices, 15 edges"));
  EXPECT_THAT(outcome.err, HasSubstr("iterations"));
  EXPECT_THAT(outcome.out, HasSubstr("status     optimal\ncut        12\nbound      12\n"));
}

TEST_F(CommandTest, VerifyRejectsWithStatusOne) {
  json("certicut solve g --relaxation basic --solution s --certificate c");
  here("certicut generate torus --side 8 --weights -9:9 --seed 2 -o other");
  scratch.write("c2", replaced(contents(scratch.path("c")), "bound ", "bound 1"));
  scratch.write("s2", replaced(contents(scratch.path("s")), "objective ", "objective 1"));
  for (const std::string arguments :
       {"other --certificate c", "other --solution s", "g --certificate c2", "g --solution s2",
        "g --certificate s"}) {
    const Outcome outcome = here("certicut verify " + arguments);
    EXPECT_EQ(outcome.status, 1) << arguments;
    EXPECT_THAT(outcome.out, HasSubstr("rejected"));
  }
}

TEST_F(CommandTest, WrongUsageAndInputGiveStatusTwo) {
  scratch.write("bad", "3 2\n1 2 1\n2 x 1\n");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "name a command"},
      {"solve", "FILE"},
      {"solve missing", "missing: cannot be opened"},
      {"solve .", "directory"},
      {"solve bad", "bad:3: vertex 'x'"},
      {"solve g --rank 0", "rank is 0"},
      {"solve g --seed -1", "--seed"},
      {"solve g --time-limit nan", "time-limit"},
      {"solve g --method best", "speedp"},
      {"solve g --solution nowhere/s", "cannot be written"},
      {"solve g --solution ./g", "is the input"},
      {"solve g --solution a --certificate a", "twice"},
      {"verify g", "--solution"},
      {"verify g --certificate missing", "cannot be opened"},
      {"generate random --vertices 5", "--edges"},
      {"generate torus --side 2", "at least 3"},
  };
  for (const auto& [arguments, message] : cases) {
    const Outcome outcome = here("certicut " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_EQ(outcome.out, "");
  }
}

TEST_F(CommandTest, AFailedWriteKeepsTheOldFileAndTheResult) {
  scratch.write("c", "old");
  const Outcome outcome = here("ulimit -f 4; certicut bound g -q --certificate c");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.out, HasSubstr("bound"));
  EXPECT_EQ(contents(scratch.path("c")), "old");
  EXPECT_THAT(scratch.names(), ElementsAre("c", "g"));
}

TEST_F(CommandTest, SignalsAndTimeLimitsLeaveAValidResult) {
  for (const int signal : {SIGINT, SIGTERM}) {
    const Process process(
        in_scratch("exec certicut solve g --relaxation basic --time-limit 500 --json --solution s "
                   "--certificate c"));
    process.await("%");
    process.signal(signal);
    const Outcome outcome = process.wait();
    EXPECT_EQ(outcome.status, 128 + signal);
    const Json result = Json::parse(outcome.out);
    EXPECT_EQ(result["status"], "interrupted");
    EXPECT_EQ(json("certicut verify g --solution s --certificate c")["gap"], result["gap"]);
  }
  const Json result = json("certicut solve g --time-limit 0.05 --solution s --certificate c");
  EXPECT_EQ(result["status"], "time_limit");
  EXPECT_EQ(json("certicut verify g --solution s --certificate c")["gap"], result["gap"]);
}

TEST_F(CommandTest, ConvertWritesRudyText) {
  EXPECT_EQ(here("printf 'b a 2.5\\na c -1\\n' | certicut convert - -").out,
            "3 2\n1 2 2.5\n2 3 -1\n");
  EXPECT_EQ(here("certicut convert g g.csv").status, 2);
}

TEST_F(CommandTest, GenerateIsSeededAndTheSamplesComeFromIt) {
  EXPECT_EQ(here("certicut generate torus --side 20 --dimensions 2 --weights -1:1 --nonzero").out,
            contents(in_tree("data/spin-glass-20x20.txt")));
  EXPECT_EQ(here("certicut generate random --vertices 60 --density 0.5").out,
            contents(in_tree("data/random-60.txt")));
  EXPECT_EQ(json("certicut generate torus --side 4x6 | certicut solve -")["objective"], 48);
}

}  // namespace
}  // namespace certicut
