import { FakeClock, seededRandom } from "@hvac/core/testing";
import { MemoryRadio } from "@hvac/transports/memory";
import { clientContract } from "../../../test/support/client-contract.js";
import { VmiClient, type VmiChanges } from "../src/index.js";
import { VmiSimulator } from "../src/simulator/index.js";

clientContract<VmiChanges>("VmiClient", () => {
  const clock = new FakeClock();
  const unit = new VmiSimulator({ clock, random: seededRandom(1) });
  const central = new MemoryRadio([unit], { clock });
  const client = new VmiClient({ device: unit.address, central, clock, random: seededRandom(2) });
  const received: string[] = [];
  unit.on("command", ({ name }) => received.push(name));
  return {
    clock,
    client,
    change: { fanSpeed: "high" },
    badChange: { summerLimit: 99 },
    deviceHasChange: () => unit.state.speed === "high",
    clientShowsChange: () => client.state?.fanSpeed === "high",
    changeAtDevice: () => unit.setState({ speed: "high" }),
    requestCount: () => received.length,
    writeCount: () => received.filter((name) => !/^(read|greet)/.test(name)).length,
    setReachable: (isReachable) => void (unit.online = isReachable),
    partial: {
      changes: { fanSpeed: "high", summerLimit: 30 },
      arrange: () => void unit.on("command", ({ name }) => (unit.online &&= name !== "summerLimit")),
      applied: ["fanSpeed"],
    },
    openCount: () => Number(unit.connected),
  };
});
