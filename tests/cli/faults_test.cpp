// Each fault ends in a message, leaves no half-written file, and keeps the result.
#include <gmock/gmock.h>

#include <csignal>
#include <thread>

#include "testing/process.hpp"

namespace certicut {
namespace {

using namespace test;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class FaultTest : public ::testing::Test, public Workshop {
 protected:
  FaultTest() { here("certicut generate torus --side 8 --weights -9:9 -o g"); }
};

TEST_F(FaultTest, AFullDiskKeepsTheOldFilesAndTheResult) {
  for (const std::string option : {"--certificate", "--vectors", "--report", "--solution"}) {
    write("old", "old");
    const Outcome outcome =
        here("ulimit -f 1; certicut solve g -q --relaxation basic " + option + " old");
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.err, HasSubstr("old: "));
    EXPECT_THAT(outcome.out, HasSubstr("bound"));
    EXPECT_EQ(contents(path("old")), "old");
    EXPECT_THAT(names(), ElementsAre("g", "old"));
  }
  const Outcome full = here("certicut cut g -q --solution s >/dev/full");
  EXPECT_EQ(full.status, 3);
  EXPECT_THAT(full.err, HasSubstr("No space left"));
  EXPECT_EQ(json("certicut verify g --solution s")["accepted"], true);
}

TEST_F(FaultTest, AnUnwritablePathIsFoundBeforeTheInputIsRead) {
  for (const std::string arguments : {"solve missing --certificate", "solve missing --vectors",
                                      "cut missing --report", "exact missing --checkpoint"}) {
    const Outcome outcome = here("certicut " + arguments + " nowhere/f");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("nowhere/f: cannot be written"));
  }
}

TEST_F(FaultTest, AClosedPipeIsReportedAndTheFilesAreWritten) {
  const std::string closed = "exec 3> >(true); wait $!; ";
  const Outcome outcome = here(closed + "certicut cut g -q --solution s >&3");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr("Broken pipe"));
  EXPECT_EQ(json("certicut verify g --solution s")["accepted"], true);
  const Outcome unheard = here(closed + "certicut cut g 2>&3");
  EXPECT_EQ(unheard.status, 0);
  EXPECT_THAT(unheard.out, HasSubstr("cut"));
}

TEST_F(FaultTest, ASecondSignalEndsAWriteAndPrintsTheResult) {
  // Nobody reads the pipe, so the write does not end by itself.
  const Process process = start(
      "mkfifo pipe; exec certicut solve g --time-limit 500 --relaxation basic --solution s "
      "--certificate pipe");
  process.await("%");
  process.signal(SIGINT);
  while (contents(path("s")).empty()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
  std::this_thread::sleep_for(std::chrono::milliseconds(400));
  process.signal(SIGINT);
  const Outcome outcome = process.wait();
  EXPECT_EQ(outcome.status, 128 + SIGINT);
  EXPECT_THAT(outcome.err, HasSubstr("interrupted again"));
  EXPECT_THAT(outcome.out, HasSubstr("status     interrupted"));
  EXPECT_THAT(names(), ElementsAre("g", "pipe", "s"));
}

// The sanitizers need terabytes of address space.
#ifndef __SANITIZE_ADDRESS__
TEST_F(FaultTest, HugePromisesAreRefusedWithinAGigabyte) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"f", "? 1\n1 2 1\n"},
      {"f.graph", "? 1\n2\n1\n"},
      {"f.mtx", "%%MatrixMarket matrix coordinate real general\n? ? 1\n1 2 1\n"},
      {"f.col", "p edge ? 1\ne 1 2\n"},
      {"f.dat-s", "?\n1\n?\n1\n"},
      {"f.sparse", "? 1\n1 2 1\n"},
      {"f.qubo", "p qubo 0 ? ? 1\n0 1 1\n"},
      {"f.dat", "? 1\nA\n1 1 1\nb\nF\nc\n"},
      {"f.qplib", "f\nQBN\nminimize\n?\n0\n"}};
  for (auto [name, text] : files) {
    while (text.find('?') != std::string::npos) text = replaced(text, "?", "1000000000000");
    write(name, text);
    const Outcome outcome = here("ulimit -v 1000000; certicut solve " + name);
    EXPECT_EQ(outcome.status, 2) << text;
    EXPECT_THAT(outcome.err, HasSubstr("1000000000000")) << text;
  }
}

TEST_F(FaultTest, TooLittleMemoryGivesAMessageAndWhatWasFound) {
  here("certicut generate torus --side 70 --weights -9:9 -o g");
  const Outcome outcome = here(
      "ulimit -v 500000; certicut solve g -q --threads 1 --rank 256 --solution s --certificate c");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr("memory"));
  EXPECT_THAT(outcome.out, HasSubstr("status     out_of_memory"));
  EXPECT_EQ(json("certicut verify g --solution s --certificate c")["accepted"], true);
}
#endif

}  // namespace
}  // namespace certicut
